#pragma once

#include <glm/vec2.hpp>

#include <cstddef>

#include "talus/gpu/gl_object.hpp"

namespace talus::gpu {

/// How texels are stored on the GPU, and how the data handed to `upload` is laid out.
struct Format {
    GLint internal = 0;
    GLenum channels = 0;
    GLenum type = 0;
    int bytesPerTexel = 0;
};

constexpr Format kR8{GL_R8, GL_RED, GL_UNSIGNED_BYTE, 1};
constexpr Format kRgb8{GL_RGB8, GL_RGB, GL_UNSIGNED_BYTE, 4};
constexpr Format kRgba8{GL_RGBA8, GL_RGBA, GL_UNSIGNED_BYTE, 4};
constexpr Format kSrgba8{GL_SRGB8_ALPHA8, GL_RGBA, GL_UNSIGNED_BYTE, 4};
constexpr Format kRgba16{GL_RGBA16, GL_RGBA, GL_UNSIGNED_SHORT, 8};
constexpr Format kRgba16F{GL_RGBA16F, GL_RGBA, GL_FLOAT, 8};
constexpr Format kRg16F{GL_RG16F, GL_RG, GL_FLOAT, 4};
/// A software driver reads these texels in half the time of half floats.
constexpr Format kRgb9E5{GL_RGB9_E5, GL_RGB, GL_FLOAT, 4};
constexpr Format kRgb16F{GL_RGB16F, GL_RGB, GL_FLOAT, 8};

constexpr Format kR32F{GL_R32F, GL_RED, GL_FLOAT, 4};
constexpr Format kRg32F{GL_RG32F, GL_RG, GL_FLOAT, 8};
constexpr Format kRgba32F{GL_RGBA32F, GL_RGBA, GL_FLOAT, 16};
constexpr Format kRgba32Ui{GL_RGBA32UI, GL_RGBA_INTEGER, GL_UNSIGNED_INT, 16};
constexpr Format kDepth32F{GL_DEPTH_COMPONENT32F, GL_DEPTH_COMPONENT, GL_FLOAT, 4};

constexpr Format kDepthStencil{GL_DEPTH32F_STENCIL8, GL_DEPTH_STENCIL,
                               GL_FLOAT_32_UNSIGNED_INT_24_8_REV, 8};

struct TextureShape {
    Format format{};
    glm::ivec2 size{};
    GLenum filter = GL_LINEAR;  ///< For minifying. A mipmap filter allocates the whole chain.
    GLenum wrap = GL_CLAMP_TO_EDGE;
    GLenum target = GL_TEXTURE_2D;  ///< Or GL_TEXTURE_2D_ARRAY or GL_TEXTURE_3D.
    int layers = 1;
};

/// A rectangle of one level and layer of a texture.
struct TexelRegion {
    glm::ivec2 first{};
    glm::ivec2 size{};
    int level = 0;
    int layer = 0;
    int rowStride = 0;  ///< Texels between rows of the data; 0 if they follow each other.
};

class Texture {
public:
    Texture() = default;
    explicit Texture(const TextureShape& shape, const void* texels = nullptr);

    void upload(const TexelRegion& region, const void* texels) const;
    void generateMipmaps() const;
    /// Up to 16 taps along a slanting pixel, if the driver can.
    void filterAnisotropically() const;
    void bind() const { glBindTexture(shape_.target, name_.name()); }

    GLuint name() const { return name_.name(); }

    glm::ivec2 size() const { return shape_.size; }
    int layers() const { return shape_.layers; }
    std::size_t bytes() const { return bytes_; }

private:
    TextureName name_;
    TextureShape shape_;
    std::size_t bytes_ = 0;
};

}  // namespace talus::gpu
