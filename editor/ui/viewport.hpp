#pragma once

#include <deque>

#include "talus/gpu/context.hpp"
#include "talus/render/renderer.hpp"

namespace talus {

/// Keeps the 3D picture up to date at the least cost: it draws only when something changed, at a
/// lower resolution while a slow renderer is on the move, and then once more in full.
class Viewport {
public:
    struct Statistics {
        FrameStats frame;
        std::int64_t triangles = 0;
        glm::ivec2 size{};
        std::deque<float> recentMilliseconds;
    };

    /// Uploads `drawable` over the next frames.
    void show(DrawablePtr drawable) { renderer_.queueTerrain(std::move(drawable)); }

    /// Shows a brush's work at once.
    void showEdit(DrawablePtr drawable, const Touched& touched) {
        renderer_.updateTerrain(std::move(drawable), touched);
        edited_ = true;
    }

    Result<> update(Frame frame);

    /// False while a later `update` has work to do even if nothing changes.
    bool settled() const { return !renderer_.uploading() && !coarse_; }

    /// The current frame at another size, and perhaps another quality.
    Result<Grid<Color>> capture(glm::ivec2 size, std::optional<Quality> quality);

    /// In pixels, at full resolution.
    glm::ivec2 size() const { return frame_ ? frame_->size : glm::ivec2(1); }

    /// The terrain on screen; null before the first.
    const DrawableTerrain* terrain() const { return renderer_.terrain(); }
    const Renderer& renderer() const { return renderer_; }
    const gpu::Capabilities& capabilities() const { return capabilities_; }
    const Statistics& statistics() const { return statistics_; }

private:
    Result<> draw(int reduction);

    gpu::Capabilities capabilities_ = gpu::capabilities();
    Renderer renderer_;
    std::optional<Frame> frame_;
    Stopwatch sinceChange_;
    bool coarse_ = false;
    bool edited_ = false;
    int movingReduction_ = capabilities_.software ? 2 : 0;
    Statistics statistics_;
};

}  // namespace talus
