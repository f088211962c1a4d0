#pragma once

#include "talus/gpu/shader_library.hpp"

namespace talus {

struct FrameStats;
struct PassContext;

/// Another way to turn the base patch into triangles. The renderer needs none; `study/` has some to
/// compare it with.
class SurfacePipeline {
public:
    virtual ~SurfacePipeline() = default;

    /// Draws the land into the bound target.
    virtual Result<> draw(const PassContext& context, std::string_view fragmentShader,
                          FrameStats& stats) const = 0;

    /// Null, unless it makes heights of its own. Every pass then uses these shaders, in which
    /// `heightAt` gives them, and only the simple shading is drawn.
    virtual gpu::ShaderLibrary* shadersWithOwnHeights() const = 0;

    /// Sets whatever those shaders need.
    virtual void bind(const gpu::Program& program) const = 0;
};

}  // namespace talus
