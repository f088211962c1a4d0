#include "talus/gpu/render_target.hpp"

#include <array>

namespace talus::gpu {

void RenderTarget::begin(glm::ivec2 size, const Texture* depth, const Texture* second) {
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer_.name());
    if (texture_.size() != size) {
        texture_ = Texture({format_, size, filter_, wrap_});
        glFramebufferTexture(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, texture_.name(), 0);
    }
    glFramebufferTexture(GL_FRAMEBUFFER, GL_DEPTH_STENCIL_ATTACHMENT, depth ? depth->name() : 0, 0);
    glFramebufferTexture(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT1, second ? second->name() : 0, 0);
    constexpr std::array<GLenum, 2> kOutputs{GL_COLOR_ATTACHMENT0, GL_COLOR_ATTACHMENT1};
    glDrawBuffers(second ? 2 : 1, kOutputs.data());
    glViewport(0, 0, size.x, size.y);
}

void RenderTarget::readBottomUp(Format layout, void* pixels) const {
    glBindFramebuffer(GL_READ_FRAMEBUFFER, framebuffer_.name());
    glPixelStorei(GL_PACK_ALIGNMENT, 1);
    glReadPixels(0, 0, texture_.size().x, texture_.size().y, layout.channels, layout.type, pixels);
}

}  // namespace talus::gpu
