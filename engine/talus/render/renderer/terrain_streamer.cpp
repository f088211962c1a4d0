#include "talus/render/renderer/terrain_streamer.hpp"

#include "talus/core/out_of_memory.hpp"
#include "talus/core/parallel.hpp"
#include "talus/gpu/context.hpp"

namespace talus {

void TerrainStreamer::setWorld(const TerrainOptions& options, const TerrainInputs& inputs) {
    job_.cancelled = true;
    next_ = {};  // this waits for the worker
    job_.cancelled = false;
    newest_.reset();
    source_.setWorld(options, inputs);
}

Result<> TerrainStreamer::update(Renderer& renderer, glm::dvec3 eye) {
    constexpr std::size_t kUploadBytesPerFrame = std::size_t{24} << 20;
    const glm::dvec2 here(eye.x, eye.z);
    if (!newest_) {
        TALUS_ASSIGN(newest_, source_.around(eye, {gpu::capabilities().maxTextureSize}));
        renderer.setTerrain(newest_);
        lastEye_ = here;
    }
    if (!newest_->terrain.endless()) return {};
    if (!renderer.uploading() && next_.valid() &&
        next_.wait_for(std::chrono::seconds(0)) == std::future_status::ready) {
        TALUS_ASSIGN(newest_, next_.get());
        renderer.queueTerrain(newest_);
    }
    renderer.continueUpload(kUploadBytesPerFrame);
    // The maps are built for where the eye will be when they arrive.
    constexpr double kFramesAhead = 4;
    const glm::dvec2 lead = kFramesAhead * (here - std::exchange(lastEye_, here));
    const double furthest = Clipmap::furthestLead(newest_->terrain);
    const glm::dvec2 ahead = here + glm::clamp(lead, -furthest, furthest);
    const glm::dvec3 focus(ahead.x, eye.y, ahead.y);
    if (next_.valid() || TerrainSource::suits(newest_->terrain, focus)) return {};
    next_ = std::async(std::launch::async, [this, focus] {
        // On one core, which leaves the others to the frame.
        Result<DrawablePtr> drawable;
        serially([&] {
            drawable = catchBadAlloc([&] { return source_.around(focus, {}, Progress(job_)); });
        });
        return drawable;
    });
    return {};
}

}  // namespace talus
