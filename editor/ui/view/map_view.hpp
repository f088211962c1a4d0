#pragma once

#include "ui/view/plan_view.hpp"

namespace talus::ui {

/// A small plan with the camera on it, over the land's figures. It fills the current window.
class MapView {
public:
    /// A click on the map takes the camera there.
    void draw(Workspace& workspace, const DrawableTerrain* shown);

private:
    PlanPicture picture_;
};

/// Such as "4.39 m a cell".
std::string cellText(glm::dvec2 metres, glm::ivec2 samples);

}  // namespace talus::ui
