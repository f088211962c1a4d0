#pragma once

#include <deque>

#include "model/resolution_scaler.hpp"
#include "talus/gpu/context.hpp"
#include "talus/gpu/counter.hpp"
#include "talus/io/export/maps/still_writer.hpp"
#include "talus/render/renderer/renderer.hpp"

namespace talus {

/// Keeps the 3D picture up to date at the least cost: it draws only when something changed, at a
/// lower resolution while a slow renderer is on the move, and then a few more times in full, each
/// of which refines the picture.
class Viewport {
public:
    struct Statistics {
        FrameStats frame;
        std::int64_t framesDrawn = 0;
        std::int64_t triangles = 0;
        glm::ivec2 size{};
        std::deque<float> recentMilliseconds;
    };

    /// See Renderer::linkAhead.
    void linkAhead(gpu::ContextSource sharedContext) {
        renderer_.linkAhead(std::move(sharedContext));
    }

    /// Uploads `drawable` over the next frames.
    void show(DrawablePtr drawable) { renderer_.queueTerrain(std::move(drawable)); }

    /// Shows a brush's work at once.
    void showEdit(DrawablePtr drawable, const Touched& touched) {
        renderer_.updateTerrain(std::move(drawable), touched);
        edited_ = true;
    }

    /// Waves and clouds that move are not movement: a view at rest is drawn in full. It is refined
    /// only while they are not `animating`.
    Result<> update(Frame frame, bool animating);

    /// Call once the window has been swapped. It learns what frames cost without waiting for the
    /// GPU, and so what resolution holds `frameRate`.
    void frameShown(int frameRate);

    /// False while a later `update` has work to do even if nothing changes.
    bool settled(bool animating) const {
        return !renderer_.uploading() && !edited_ && !coarse_ && (animating || refined());
    }
    /// Whether the statistics still wait for the GPU.
    bool measuring() const { return clock_.pending(); }

    /// What the last frame took, if it was drawn in full; otherwise 0.
    double fullFrameMilliseconds() const {
        return coarse_ || statistics_.recentMilliseconds.empty()
                   ? 0
                   : statistics_.recentMilliseconds.back();
    }

    /// The current frame at another size, and perhaps another quality, as `format` needs it.
    Result<Still> capture(glm::ivec2 size, std::optional<Quality> quality, StillFormat format);

    /// In pixels, at full resolution.
    glm::ivec2 size() const { return frame_ ? frame_->size : glm::ivec2(1); }

    /// The terrain on screen; null before the first.
    const DrawableTerrain* terrain() const { return renderer_.terrain(); }
    const Renderer& renderer() const { return renderer_; }
    const gpu::Capabilities& capabilities() const { return capabilities_; }
    const Statistics& statistics() const { return statistics_; }

private:
    Result<> draw(double scale, TemporalMode temporalMode);
    bool refined() const;

    gpu::Capabilities capabilities_ = gpu::capabilities();
    Renderer renderer_;
    std::optional<Frame> frame_;
    Stopwatch sinceChange_;
    bool coarse_ = false;
    int refinements_ = 0;
    bool edited_ = false;  ///< The picture is out of date, though the frame is the same.

    ResolutionScaler scaler_{capabilities_.software ? 0.5 : 1};
    gpu::Counter clock_{GL_TIME_ELAPSED};
    std::optional<Stopwatch> sinceDraw_;  ///< Until that frame has been shown.
    bool moved_ = false;
    Statistics statistics_;
};

}  // namespace talus
