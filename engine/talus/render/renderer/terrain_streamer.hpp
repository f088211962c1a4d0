#pragma once

#include <future>

#include "talus/lod/terrain_source.hpp"
#include "talus/render/renderer/renderer.hpp"

namespace talus {

/// Keeps a renderer supplied with land. Around a moving camera, an endless or streamed world is
/// built on a worker thread.
class TerrainStreamer {
public:
    TerrainStreamer() = default;
    explicit TerrainStreamer(const TerrainOptions& options, const TerrainInputs& inputs = {}) {
        source_.setWorld(options, inputs);
    }
    TerrainStreamer(const TerrainStreamer&) = delete;
    TerrainStreamer& operator=(const TerrainStreamer&) = delete;
    ~TerrainStreamer() { job_.cancelled = true; }

    void setWorld(const TerrainOptions& options, const TerrainInputs& inputs);

    /// Call once a frame, before drawing. Only the first call in a world waits for the land.
    Result<> update(Renderer& renderer, glm::dvec3 eye);

private:
    TerrainSource source_;
    DrawablePtr newest_;  ///< It may still be on its way to the GPU.
    glm::dvec2 lastEye_{};
    JobState job_;
    std::future<Result<DrawablePtr>> next_;
};

}  // namespace talus
