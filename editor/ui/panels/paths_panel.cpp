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

void addButtons(Workspace& workspace, ViewState& state) {
    Session& session = workspace.session;
    Nodes& graph = session.project().terrain.graph;
    const float width =
        (ImGui::GetContentRegionAvail().x - 2 * ImGui::GetStyle().ItemSpacing.x) / 3;
    const auto offer = [&](const char* label, const char* help) {
        const bool pressed = button(label, width);
        name(fmt::format("Add {}", label));
        tooltip(help);
        state.drawingPath |= pressed;
        return pressed;
    };
    ImGui::BeginDisabled(countNodes(graph) >= kMaxNodes || session.project().terrain.world.endless);
    if (offer("Road", "Follows the points that you draw."))
        state.chosenPath = addFeature(graph, "road").id;
    ImGui::SameLine();
    if (offer("Route", "A road that finds its own way between your points, within a grade.")) {
        state.chosenPath = addFeature(graph, "road", "route").id;
        session.set(fmt::format("nodes.{}.route", state.chosenPath), "true");
    }
    ImGui::SameLine();
    if (offer("Site", "Level ground within the outline that you draw."))
        state.chosenPath = addFeature(graph, "site").id;
    if (offer("River", "Follows the points that you draw, from their higher end."))
        state.chosenPath = addFeature(graph, "river").id;
    ImGui::SameLine();
    ImGui::BeginDisabled(firstNode<UpliftNode>(graph) == nullptr);
    if (offer("Ridge", "Land made by uplift rises along the line that you draw."))
        state.chosenPath = addRidge(session.project()).id;
    ImGui::EndDisabled();
    ImGui::SameLine();
    if (button("Import...", width)) {
        workspace.browser.ask(
            {.title = "Import paths", .kinds = ".geojson .json .gpx"},
            [&](const std::filesystem::path& file) {
                if (const std::vector<std::string> added = session.importPaths(file);
                    !added.empty())
                    state.chosenPath = added[0];
            });
    }
    tooltip("Lines and outlines from GeoJSON or GPX.");
    ImGui::EndDisabled();
}

void pathList(Nodes& graph, ViewState& state) {
    for (Node& node : graph) {
        if (pathOf(node) == nullptr) continue;
        ImGui::PushID(node.id.c_str());
        checkbox("##shown", node.enabled);
        name("show " + node.id);
        tooltip("Shows or hides it.");
        ImGui::SameLine();
        if (ImGui::Selectable(node.id.c_str(), node.id == state.chosenPath)) {
            state.chosenPath = node.id;
            state.drawingPath = false;
        }
        name("choose " + node.id);
        ImGui::PopID();
    }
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

void pathsTab(Workspace& workspace, ViewState& state) {
    Nodes& graph = workspace.session.project().terrain.graph;
    ImGui::Spacing();
    addButtons(workspace, state);
    if (workspace.session.project().terrain.world.endless)
        dimText("Paths need the whole map. Switch Endless off to use them.");
    ImGui::Separator();
    pathList(graph, state);
    Node* node = findNode(graph, state.chosenPath);
    if (node == nullptr || pathOf(*node) == nullptr) return;
    ImGui::Separator();
    state.placing = node->id;
    pathDrawingRow(state);
    nodeRows(workspace, *node);
    if (button("Remove it", -FLT_MIN)) removeNodes(graph, {std::exchange(state.chosenPath, "")});
}

}  // namespace talus::ui
