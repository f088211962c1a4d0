#pragma once

#include "talus/graph/handles.hpp"
#include "ui/graph/top_down_view.hpp"

namespace talus::ui {

/// Knobs on the land that move, scale and turn a shape, in the 3D view or from above.
class ShapeHandles {
public:
    struct Scene {
        const Terrain& terrain;
        const Camera& camera;
        const ViewArea& area;
        const TopDownView* topDown;  ///< Null in 3D.
    };

    void draw(const Handles& handles, const Scene& scene);

private:
    /// Draws a knob at world x and z. While it is dragged, returns where it is dragged to.
    std::optional<glm::dvec2> knob(const char* label, glm::dvec2 world, const Scene& scene);

    /// The ground moves with the shape, so a drag keeps to the level at which it began.
    double level_ = 0;
    glm::dvec2 grip_{};      ///< From the knob to the pointer.
    std::string_view held_;  ///< The label of the knob that is being dragged.
};

}  // namespace talus::ui
