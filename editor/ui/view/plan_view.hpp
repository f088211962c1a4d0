#pragma once

#include "talus/lod/drawable_terrain.hpp"
#include "ui/view_area.hpp"
#include "ui/widgets/thumbnail.hpp"

namespace talus::ui {

/// The land on show, from straight above with north up, in place of the 3D view. It pans and zooms.
class PlanView {
public:
    /// Returns the ground under the pointer, if any.
    std::optional<glm::dvec3> draw(const DrawableTerrain& drawable, const ViewArea& area);

    void frame() { *this = {}; }

    /// Between world x and z and the window, as last drawn.
    glm::dvec2 toScreen(glm::dvec2 world) const {
        return middle_ + (world - centre_) * pixelsPerMetre_;
    }
    glm::dvec2 toWorld(glm::dvec2 pixel) const {
        return centre_ + (pixel - middle_) / pixelsPerMetre_;
    }

private:
    Thumbnail picture_;
    std::weak_ptr<const void> drawnFor_;
    glm::dvec2 pan_{};  ///< In widths of the map.
    double zoom_ = 1;
    glm::dvec2 middle_{};
    glm::dvec2 centre_{};
    double pixelsPerMetre_ = 1;
};

}  // namespace talus::ui
