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
    if (tool == Action::RidgeTool) return addRidge(session.project()).id;
    if (tool != Action::RouteTool)
        return addFeature(graph, tool == Action::RoadTool    ? "road"
                                 : tool == Action::TrailTool ? "trail"
                                 : tool == Action::SiteTool  ? "site"
                                                             : "river")
            .id;
    std::string id = addFeature(graph, "road", "route").id;
    session.set(fmt::format("nodes.{}.route", id), "true");
    return id;
}

void pathsPage(Workspace& workspace, ViewState& state) {
    using enum Action;
    dimText("Choose what to draw, and then click its points on the land or on the plan.");
    for (const Action action :
         {RoadTool, RouteTool, TrailTool, SiteTool, RiverTool, RidgeTool, ImportPaths})
        actionButton(action, infoOf(action).label, workspace, state);
}

}  // namespace talus::ui
