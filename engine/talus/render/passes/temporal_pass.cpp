#include "talus/render/passes/temporal_pass.hpp"

#include <glm/ext/matrix_transform.hpp>

namespace talus {

int TemporalPass::advance(TemporalMode temporalMode) {
    if (temporalMode == TemporalMode::Off || temporalMode == TemporalMode::Restart) frames_ = 0;
    index_ = frames_ == 0 ? 0 : index_ + 1;
    return index_;
}

Result<> TemporalPass::draw(const PassContext& context, const gpu::Texture& picture,
                            const gpu::Texture& surfaceBuffer, gpu::RenderTarget& target) {
    constexpr int kMostWhileMoving = 5;
    const Frame& frame = context.frame;
    const glm::ivec2 size = picture.size();
    std::swap(means_[0], means_[1]);
    const gpu::Texture& earlier = means_[1].texture();
    const bool moving = frames_ > 0 && frame.temporalMode == TemporalMode::Reproject;
    if (earlier.size() != size && !moving) frames_ = 0;
    if (moving) frames_ = std::min(frames_, kMostWhileMoving);

    target.begin(size);
    means_[0].begin(size, nullptr, &target.texture());
    TALUS_ASSIGN(
        const gpu::Program* program,
        context.useScreenShader(moving ? "post/follow_frames.frag" : "post/average_frames.frag",
                                {{"uPicture", &picture},
                                 {"uEarlier", frames_ > 0 ? &earlier : &picture},
                                 {"uSurfaceBuffer", &surfaceBuffer}}));
    program->set("uShare", 1.0F / static_cast<float>(++frames_));
    program->set("uSamplesPerSide", context.samples);
    program->set("uEarlierClipFromEye",
                 glm::mat4(glm::translate(cameraClipFromEye(camera_, 1.0 * size.x / size.y, 1, {}),
                                          frame.camera.position - camera_.position)));
    context.drawScreen();
    camera_ = frame.camera;
    return {};
}

}  // namespace talus
