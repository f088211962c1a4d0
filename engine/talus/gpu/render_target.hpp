#pragma once

#include <utility>

#include "talus/core/grid.hpp"
#include "talus/gpu/texture.hpp"

namespace talus::gpu {

/// A colour texture that passes draw into, reallocated when its size changes.
class RenderTarget {
public:
    explicit RenderTarget(Format format, GLenum filter = GL_LINEAR, GLenum wrap = GL_CLAMP_TO_EDGE)
        : format_(format), filter_(filter), wrap_(wrap) {}

    /// Directs drawing here and sets the viewport. `depth` (kDepthStencil) and `second`, which
    /// receives fragment output 1, must have that size.
    void begin(glm::ivec2 size, const Texture* depth = nullptr, const Texture* second = nullptr);

    /// A change of format discards the picture.
    void setFormat(Format format) {
        if (std::exchange(format_, format).internal != format.internal) texture_ = {};
    }

    /// Reads the pixels back, top row first. `layout` must describe a T.
    template <class T>
    Grid<T> read(Format layout) const {
        Grid<T> pixels(texture_.size().x, texture_.size().y);
        readBottomUp(layout, pixels.begin());
        pixels.flipRows();
        return pixels;
    }

    const Texture& texture() const { return texture_; }

private:
    void readBottomUp(Format layout, void* pixels) const;

    Format format_;
    GLenum filter_;
    GLenum wrap_;
    Texture texture_;
    FramebufferName framebuffer_ = FramebufferName::create();
};

}  // namespace talus::gpu
