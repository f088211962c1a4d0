#pragma once

#include "talus/graph/handles.hpp"
#include "ui/view/handle_scene.hpp"

namespace talus::ui {

/// Knobs on the land that move, scale and turn a shape, in the 3D view or from above.
class ShapeHandles {
public:
    void draw(const Handles& handles, const HandleScene& scene);

    /// Draws a knob at world x and z. While it is dragged, returns where it is dragged to: over the
    /// ground, or else on the level where the drag began.
    std::optional<glm::dvec2> knob(const char* label, glm::dvec2 world, const HandleScene& scene,
                                   bool overGround = false);

private:
    /// The ground moves with the shape, so a drag keeps to the level at which it began.
    double level_ = 0;
    glm::dvec2 grip_{};      ///< From the knob to the pointer.
    std::string_view held_;  ///< The label of the knob that is being dragged.
};

}  // namespace talus::ui
