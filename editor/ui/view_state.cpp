#include "ui/view_state.hpp"

namespace talus {

bool* flagOf(Action action, Session& session, ViewState& state) {
    Project& project = session.project();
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
    case Action::Outliner:
        return &session.preferences.layout.outliner;
    case Action::Inspector:
        return &session.preferences.layout.inspector;
    case Action::MarkEdge:
        return &state.marksEdge;
    case Action::Walkable:
        return &project.look.walkable.shown;
    case Action::Plan:
        return &state.plan;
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

std::optional<Drawer> drawerOf(Action action) {
    if (action == Action::Graph) return Drawer::Graph;
    if (action == Action::Library) return Drawer::Library;
    return action == Action::Warnings ? std::optional(Drawer::Warnings) : std::nullopt;
}

std::optional<BrushKind> brushOf(Action action) {
    constexpr auto kBrushes =
        std::to_array<std::pair<Action, BrushKind>>({{Action::RaiseTool, BrushKind::Raise},
                                                     {Action::LowerTool, BrushKind::Lower},
                                                     {Action::SmoothTool, BrushKind::Smooth},
                                                     {Action::FlattenTool, BrushKind::Flatten},
                                                     {Action::StampTool, BrushKind::Stamp},
                                                     {Action::PaintTool, BrushKind::Material},
                                                     {Action::PlantTool, BrushKind::Plant}});
    for (const auto& [tool, brush] : kBrushes) {
        if (tool == action) return brush;
    }
    return std::nullopt;
}

bool isOn(Action action, Session& session, ViewState& state) {
    if (const std::optional<Drawer> drawer = drawerOf(action))
        return session.preferences.layout.drawer == drawer;
    if (const std::optional<BrushKind> brush = brushOf(action))
        return state.sculpting && session.brush.kind == brush;
    if (action == Action::SelectTool)
        return state.tool == Tool::Select && !state.sculpting && !state.drawingPath;
    if (action == Action::RulerTool) return state.tool == Tool::Ruler;
    if (action == Action::PlainGrid) return state.method == GridMethod::PlainEveryCell;
    if (isTool(action)) return state.drawingPath && state.pathTool == action;
    if (action == Action::Wireframe) return state.view == View::Wireframe;
    if (action == Action::FreezeLod) return state.frozenLod.has_value();
    const bool* flag = flagOf(action, session, state);
    return flag != nullptr && *flag;
}

}  // namespace talus
