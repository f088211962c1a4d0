#include "ui/view_state.hpp"

namespace talus {

bool* flagOf(Action action, Project& project, ViewState& state) {
    switch (action) {
    case Action::Lighting:
        return &project.look.render.lighting;
    case Action::Texturing:
        return &project.look.render.texturing;
    case Action::Terrain:
        return &project.look.render.terrain;
    case Action::Sky:
        return &project.look.sky.enabled;
    case Action::Walk:
        return &state.walking;
    case Action::Statistics:
        return &state.statistics;
    case Action::Benchmarks:
        return &state.benchmarks;
    case Action::History:
        return &state.history;
    case Action::Bookmarks:
        return &state.bookmarks;
    case Action::Map:
        return &state.map;
    case Action::Graph:
        return &state.graph;
    case Action::TopDown:
        return &state.topDown;
    case Action::Tour:
        return &state.tour;
    case Action::Help:
        return &state.help;
    case Action::About:
        return &state.about;
    default:
        return nullptr;
    }
}

bool isOn(Action action, Project& project, ViewState& state) {
    if (action == Action::Wireframe) return state.view == View::Wireframe;
    if (action == Action::FreezeLod) return state.frozenLod.has_value();
    const bool* flag = flagOf(action, project, state);
    return flag != nullptr && *flag;
}

}  // namespace talus
