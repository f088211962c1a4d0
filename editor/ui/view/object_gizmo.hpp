#pragma once

#include "ui/view/shape_handles.hpp"
#include "ui/view_state.hpp"

namespace talus::ui {

/// The user's objects on the land: the pins of markers, picking, and the knobs that move, turn,
/// scale and lift the selected ones.
class ObjectGizmo {
public:
    ObjectGizmo(Workspace& workspace, ViewState& state) : workspace_(workspace), state_(state) {}

    void draw(const HandleScene& scene);

    /// The nearest object under a pixel, if any.
    std::optional<ListEntry> objectAt(glm::dvec2 pixel, const HandleScene& scene) const;

private:
    void drawPins(const HandleScene& scene) const;
    /// What the knobs around the first selected object ask for in this frame.
    std::optional<ObjectMove> drawKnobs(const ObjectOptions& object, const HandleScene& scene);
    /// Takes what has been dragged from the library, once it is let go.
    void takeDrop(const HandleScene& scene);

    Workspace& workspace_;
    ViewState& state_;
    ShapeHandles knobs_;
    std::optional<ObjectOptions> grabbed_;  ///< As it was when the drag began.
};

}  // namespace talus::ui
