#pragma once

#include <future>

#include "talus/lod/clipmap.hpp"
#include "talus/render/renderer.hpp"

namespace talus {

/// Keeps a renderer supplied with an endless or streamed world around a moving camera, from a
/// worker thread.
class TerrainStreamer {
public:
    explicit TerrainStreamer(TerrainOptions options, TerrainInputs inputs = {})
        : clipmap_(std::move(options), std::move(inputs)) {}
    TerrainStreamer(const TerrainStreamer&) = delete;
    TerrainStreamer& operator=(const TerrainStreamer&) = delete;
    ~TerrainStreamer() { job_.cancelled = true; }

    /// Call once a frame, before drawing. Only the first call waits for the land.
    Result<> update(Renderer& renderer, glm::dvec3 eye);

private:
    Clipmap clipmap_;
    DrawablePtr newest_;  ///< It may still be on its way to the GPU.
    glm::dvec2 lastEye_{};
    JobState job_;
    std::future<Result<DrawablePtr>> next_;
};

}  // namespace talus
