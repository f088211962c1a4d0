#include "talus/gpu/texture.hpp"

#include <glm/common.hpp>

#include <algorithm>

namespace talus::gpu {
namespace {

void setRowStride(int texels) {
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    glPixelStorei(GL_UNPACK_ROW_LENGTH, texels);
}

}  // namespace

Texture::Texture(const TextureShape& shape, const void* texels)
    : name_(TextureName::create()), shape_(shape) {
    bind();
    const GLenum target = shape.target;
    const auto set = [&](GLenum name, GLenum value) {
        glTexParameteri(target, name, static_cast<GLint>(value));
    };
    set(GL_TEXTURE_MIN_FILTER, shape.filter);
    set(GL_TEXTURE_MAG_FILTER, shape.filter == GL_NEAREST ? GL_NEAREST : GL_LINEAR);
    for (const GLenum axis : {GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T, GL_TEXTURE_WRAP_R}) {
        set(axis, shape.wrap);
    }

    const bool mipmapped = shape.filter != GL_NEAREST && shape.filter != GL_LINEAR;
    const Format& format = shape.format;
    glm::ivec2 size = shape.size;
    int layers = shape.layers;
    setRowStride(0);
    for (int level = 0;; ++level) {
        const void* data = level == 0 ? texels : nullptr;
        if (target == GL_TEXTURE_2D) {
            glTexImage2D(target, level, format.internal, size.x, size.y, 0, format.channels,
                         format.type, data);
        } else {
            glTexImage3D(target, level, format.internal, size.x, size.y, layers, 0, format.channels,
                         format.type, data);
        }
        bytes_ += static_cast<std::size_t>(size.x) * size.y * layers * format.bytesPerTexel;
        if (!mipmapped || size == glm::ivec2(1)) break;
        size = glm::max(size / 2, 1);
        if (target == GL_TEXTURE_3D) layers = std::max(layers / 2, 1);
    }
}

void Texture::upload(const TexelRegion& region, const void* texels) const {
    bind();
    setRowStride(region.rowStride);
    const Format& format = shape_.format;
    if (shape_.target == GL_TEXTURE_2D) {
        glTexSubImage2D(shape_.target, region.level, region.first.x, region.first.y, region.size.x,
                        region.size.y, format.channels, format.type, texels);
    } else {
        glTexSubImage3D(shape_.target, region.level, region.first.x, region.first.y, region.layer,
                        region.size.x, region.size.y, 1, format.channels, format.type, texels);
    }
    setRowStride(0);
}

void Texture::filterAnisotropically() const {
    constexpr float kMostTaps = 16;
    if (talus_GLAD_GL_EXT_texture_filter_anisotropic == 0) return;
    float most = 1;
    glGetFloatv(GL_MAX_TEXTURE_MAX_ANISOTROPY_EXT, &most);
    bind();
    glTexParameterf(shape_.target, GL_TEXTURE_MAX_ANISOTROPY_EXT, std::min(most, kMostTaps));
}

void Texture::generateMipmaps() const {
    bind();
    glGenerateMipmap(shape_.target);
}

}  // namespace talus::gpu
