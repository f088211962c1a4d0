#pragma once

#include <imgui.h>

#include "talus/lod/drawable_terrain.hpp"
#include "ui/view/plan_picture.hpp"
#include "ui/view_area.hpp"
#include "ui/workspace.hpp"

namespace talus::ui {

/// The land from straight above with north up, in place of the 3D view. It pans and zooms.
class PlanView {
public:
    /// Takes the pointer, but for the left button if a tool has that.
    void steer(const Heightfield& field, const ViewArea& area, bool leftIsTaken);

    /// `brushAt` is world x and z while a stroke is under way.
    void draw(Workspace& workspace, const DrawableTerrain& shown, const ViewArea& area,
              std::optional<glm::dvec2> brushAt);

    void frame() {
        pan_ = {};
        zoom_ = 1;
    }

    /// Whether the pointer is on it, with no window in between.
    bool hovered() const { return hovered_; }

    /// Between world x and z and the window.
    glm::dvec2 toScreen(glm::dvec2 world) const {
        return middle_ + (world - centre_) * pixelsPerMetre_;
    }
    glm::dvec2 toWorld(glm::dvec2 pixel) const {
        return centre_ + (pixel - middle_) / pixelsPerMetre_;
    }

private:
    void drawGrid(glm::dvec2 low, glm::dvec2 high) const;
    void drawScale(const ViewArea& area) const;
    double gridMetres() const;

    PlanPicture whole_;  ///< Coarse. It shows where a drag has gone beyond the next.
    PlanPicture inView_;
    std::optional<glm::dvec2> lastBrushAt_;
    bool hovered_ = false;
    bool panning_ = false;
    glm::dvec2 pan_{};  ///< In widths of the map.
    double zoom_ = 1;
    glm::dvec2 middle_{};
    glm::dvec2 centre_{};
    double pixelsPerMetre_ = 1;
};

/// Draws where the camera is on a plan, and which way it looks.
void drawCameraMark(ImDrawList& list, glm::dvec2 pixel, const Camera& camera);

}  // namespace talus::ui
