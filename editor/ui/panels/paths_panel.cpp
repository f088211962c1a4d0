#include "talus/graph/editing.hpp"
#include "talus/graph/handles.hpp"
#include "talus/graph/kinds/landscape_kinds.hpp"
#include "ui/panels/panels.hpp"

namespace talus::ui {
namespace {

/// A ridge line joins those that already set the rate of the uplift.
Node& addRidge(Project& project) {
    Nodes& graph = project.terrain.graph;
    Node& ridge = graph.emplace_back(Node::of(freeId(graph, "ridge"), "mask.path"));
    for (const Setting& setting : settingsIn(ridge.options)) {
        if (setting.key == "reach")
            *std::get<double*>(setting.field) = std::round(project.terrain.world.size / 3);
    }
    insertAt(firstNode<UpliftNode>(graph)->inputs[0], ridge);
    return ridge;
}

}  // namespace

void pathDrawingRow(ViewState& state) {
    if (accentButton(state.drawingPath ? "Finish drawing" : "Add points", -FLT_MIN,
                     state.drawingPath))
        state.drawingPath = !state.drawingPath;
    dimText(state.drawingPath ? "Click the land to add a point. Escape or Enter finishes."
                              : "Drag a point to move it, or the dot between two to add one. A "
                                "right click removes a point.");
}

std::string addPathOf(Action tool, Session& session) {
    Nodes& graph = session.project().terrain.graph;
    const Project& project = session.project();
    if (tool == Action::RidgeTool && firstNode<UpliftNode>(graph) != nullptr)
        return addRidge(session.project()).id;
    static const std::map<Action, std::string_view> kKinds{
        {Action::RoadTool, "road"},       {Action::RouteTool, "road"},
        {Action::TrailTool, "trail"},     {Action::SiteTool, "site"},
        {Action::RiverTool, "river"},     {Action::LakeTool, "lake"},
        {Action::CoastTool, "coastline"}, {Action::RidgeTool, "ridge_line"},
        {Action::HoleTool, "hole"}};
    std::string id =
        addFeature(graph, kKinds.at(tool), tool == Action::RouteTool ? "route" : "").id;
    const auto set = [&](std::string_view name, const auto& value) {
        session.set(fmt::format("nodes.{}.{}", id, name), fmt::format("{}", value));
    };
    const HeightRange range = session.heightRange();
    if (tool == Action::RouteTool) set("route", true);
    if (tool == Action::LakeTool)
        set("level",
            std::round(std::max(range.min, seaLevelOf(project.terrain)) + 0.1 * range.span()));
    if (tool == Action::RidgeTool) {
        set("saddles", 0.5);
        set("height", std::round(range.max));
        set("width", std::ceil(project.terrain.world.size / 3));
    }
    if (tool == Action::CoastTool) session.set("water.enabled", "true");
    return id;
}

void pathsPage(Workspace& workspace, ViewState& state) {
    using enum Action;
    dimText("Choose what to draw, and then click its points on the land or on the plan.");
    for (const Action action : {RoadTool, RouteTool, TrailTool, SiteTool, RiverTool, LakeTool,
                                CoastTool, RidgeTool, HoleTool, ImportPaths})
        actionButton(action, infoOf(action).label, workspace, state);
    if (!section("Walkable ground")) return;
    SettingEditor(workspace).rest("walkable.");
    dimText("Switch Start on for a marker, to see what cannot be reached from it.");
}

}  // namespace talus::ui
