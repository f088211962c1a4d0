#include "talus/render/terrain_streamer.hpp"

#include "talus/core/out_of_memory.hpp"
#include "talus/core/parallel.hpp"

namespace talus {

Result<> TerrainStreamer::update(Renderer& renderer, glm::dvec3 eye) {
    constexpr std::size_t kUploadBytesPerFrame = std::size_t{8} << 20;
    const glm::dvec2 focus(eye.x, eye.z);
    if (!started_) {
        TALUS_ASSIGN(DrawablePtr first, clipmap_.around(focus));
        renderer.setTerrain(std::move(first));
        started_ = true;
    }
    if (next_.valid() && next_.wait_for(std::chrono::seconds(0)) == std::future_status::ready) {
        TALUS_ASSIGN(DrawablePtr drawable, next_.get());
        renderer.queueTerrain(std::move(drawable));
    }
    renderer.continueUpload(kUploadBytesPerFrame);
    if (next_.valid() || renderer.uploading() ||
        Clipmap::isCentred(renderer.terrain()->terrain, focus))
        return {};
    next_ = std::async(std::launch::async, [this, focus] {
        // On one core, which leaves the others to the frame.
        Result<DrawablePtr> drawable;
        serially(
            [&] { drawable = surviving([&] { return clipmap_.around(focus, Progress(job_)); }); });
        return drawable;
    });
    return {};
}

}  // namespace talus
