#pragma once

#include "talus/lod/drawable_terrain.hpp"
#include "talus/terrain/sculpt/canvas.hpp"

namespace talus {

/// A drawable terrain under the brush: it recomputes only what a stroke has touched.
class LiveTerrain {
public:
    /// `drawable` must be bounded and not reduced, and built with `edits`.
    LiveTerrain(const DrawableTerrain& drawable, const HandEdits& edits,
                Strokes strokes = Strokes::Land);

    Canvas& canvas() { return canvas_; }

    /// Catches up with the canvas, and returns what Renderer::updateTerrain needs to upload.
    /// Ambient occlusion, shadows and trees catch up only once the stroke has `ended`.
    Touched refresh(bool ended);

    DrawablePtr drawable() const { return drawable_; }

private:
    void refreshSkyVisibility(Window stroke);

    Canvas canvas_;
    std::shared_ptr<DrawableTerrain> drawable_;
    std::optional<Window> stroke_;
};

}  // namespace talus
