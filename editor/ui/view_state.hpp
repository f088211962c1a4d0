#pragma once

#include "talus/project/project.hpp"
#include "talus/render/frame.hpp"
#include "talus/render/study/study.hpp"
#include "ui/actions.hpp"

namespace talus {

/// How the user is looking at the project. None of it is saved with the project.
struct ViewState {
    View view = View::Shaded;
    std::optional<Camera> frozenLod;
    GridMethod method = GridMethod::Tessellated;
    bool walking = false;
    bool cloudsHidden = false;  ///< Framing the terrain has taken the camera above them.
    bool forceDraft = false;
    bool animate = false;
    double time = 0;  ///< Seconds.
    bool statistics = false;
    bool benchmarks = false;
    bool help = false;
    bool about = false;
    bool history = false;
    bool bookmarks = false;
    bool map = false;
    bool graph = false;
    bool topDown = false;
    bool tour = false;
    int tourStage = 0;
    bool sculpting = false;
    std::string placing;  ///< The path of the node whose settings are shown, and so its handles.
    bool drawingPath = false;  ///< A click on the land adds a point to the path of that node.
    std::string chosenPath;    ///< The node that the Paths tab has chosen, if any.
    std::string strokeTarget;  ///< The path of the node that the Sculpt tab has chosen, if any.
    std::optional<glm::dvec3> underPointer;  ///< The ground there.
};

/// The flag that an action switches, or null if it is not such an action.
bool* flagOf(Action action, Project& project, ViewState& state);

/// Whether a menu shows the action ticked.
bool isOn(Action action, Project& project, ViewState& state);

}  // namespace talus
