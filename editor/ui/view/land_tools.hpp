#pragma once

#include "ui/view/object_gizmo.hpp"
#include "ui/view/path_handles.hpp"
#include "ui/view/shape_handles.hpp"
#include "ui/view_state.hpp"

namespace talus::ui {

/// All that is done or drawn on the land itself, in 3D and on the plan alike: selecting, handles,
/// the brush's outline and the ruler.
class LandTools {
public:
    LandTools(Workspace& workspace, ViewState& state) : workspace_(workspace), state_(state) {}

    /// Moves the plan, if that is on show. Returns the ground under the pointer, if any.
    std::optional<glm::dvec3> steer(const ViewArea& area, bool leftIsTaken);

    struct Stroke {
        glm::dvec2 start{};  ///< World x and z.
        glm::dvec2 now{};
    };

    /// After the 3D view. `shown` has the stroke that is under way, if there is one.
    void draw(const DrawableTerrain& shown, const ViewArea& area, std::optional<Stroke> stroke);

    void framePlan() { plan_.frame(); }

private:
    HandleScene sceneOf(const Terrain& terrain, const ViewArea& area) const;
    void drawBrush(const HandleScene& scene, std::optional<Stroke> stroke) const;
    void drawRuler(const HandleScene& scene);
    /// True if a handle has the pointer.
    bool drawHandles(const HandleScene& scene);
    void selectByClick(const HandleScene& scene);

    Workspace& workspace_;
    ViewState& state_;
    PlanView plan_;
    ShapeHandles shapeHandles_;
    PathHandles pathHandles_;
    ObjectGizmo objects_{workspace_, state_};
    ViewClick click_;
    std::string pathText_;  ///< What `path_` was read from.
    Polyline path_;
    std::optional<std::pair<glm::dvec3, glm::dvec3>> ruler_;
    bool measuring_ = false;
};

}  // namespace talus::ui
