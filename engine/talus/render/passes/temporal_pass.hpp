#pragma once

#include "talus/render/resources/pass_context.hpp"

namespace talus {

/// Blends each frame with those before it: see TemporalMode.
class TemporalPass {
public:
    /// The place in the sequence of sample points for a frame that is about to be drawn.
    int advance(TemporalMode temporalMode);

    /// Adds `picture`, and draws the mean so far into `target`.
    Result<> draw(const PassContext& context, const gpu::Texture& picture,
                  const gpu::Texture& surfaceBuffer, gpu::RenderTarget& target);

private:
    std::array<gpu::RenderTarget, 2> means_{gpu::RenderTarget(gpu::kRgba16F),
                                            gpu::RenderTarget(gpu::kRgba16F)};
    int index_ = 0;
    int frames_ = 0;  ///< That the last mean counts for.
    Camera camera_;   ///< Of the last frame.
};

}  // namespace talus
