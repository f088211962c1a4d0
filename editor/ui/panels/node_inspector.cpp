#include "ui/panels/node_inspector.hpp"

#include "talus/graph/handles.hpp"
#include "talus/graph/kinds/structure_kinds.hpp"
#include "talus/graph/node_settings.hpp"
#include "ui/panels/panels.hpp"
#include "ui/setting_editor.hpp"

namespace talus::ui {
namespace {

Settings shownSettings(Node& node, const std::string& key) {
    Settings settings;
    describeOwn(SettingScope(settings)[key], node);
    describeOffered(SettingScope(settings)[key], node);
    return settings;
}

/// What resetting goes back to: the node as the project was opened with it, or else a new one.
Node originalOf(const Session& session, const Node& node, const std::string& path) {
    const Node* opened = findNode(session.document().identity->original.terrain.graph, path);
    return opened != nullptr && opened->kind == node.kind ? *opened
                                                          : Node::of(node.id, node.kindName);
}

void drawUpgrade(Node& node, bool locked) {
    if (node.version == node.latestVersion()) return;
    std::string changes;
    for (const std::string_view change : std::span(node.kind->upgrades).subspan(node.version - 1))
        changes.append(change).append(" ");
    const Disabled disabled(locked, kLockedReason);
    if (button("Upgrade")) node.version = node.latestVersion();
    tooltip(changes + "That may change the land, and Undo takes it back.");
    ImGui::SameLine();
    dimText(fmt::format("Version {} of {}", node.version, node.latestVersion()));
}

void drawSettings(Workspace& workspace, Node& node, const std::string& path) {
    drawUpgrade(node, workspace.session.isLocked(path));
    const std::string key = keyOfNode(path);
    Node original = originalOf(workspace.session, node, path);
    std::string toggled;
    {
        SettingEditor settings(workspace, shownSettings(node, key), shownSettings(original, key),
                               true);
        if (!groupOf(path).empty()) {
            settings.moreInMenu = [&](const Setting& setting) {
                const std::string own = setting.key.substr(key.size() + 1);
                if (ImGui::MenuItem("Expose on the group", nullptr, workspace.graph.isExposed(own)))
                    toggled = own;
                name("Expose on the group");
            };
        }
        settings.rest(key);
    }
    if (!toggled.empty()) workspace.graph.toggleExposed(toggled);
}

/// A base node shows the project's heightmap, if there is one, and its own noise is then unused.
void drawSourceSettings(Workspace& workspace) {
    SettingEditor settings(workspace);
    settings.rows("source.", {"path", "exaggeration", "base", "smoothing"});
    dimText("Land, in the outliner, has the rest of the heightmap's settings.");
}

void drawResultSettings(Workspace& workspace) {
    SettingEditor settings(workspace);
    settings.row("noise.seed");
    settings.rows("world.", {"size", "height", "resolution"});
    settings.row("graph.preview");
}

}  // namespace

void nodeRows(Workspace& workspace, Node& node) {
    ImGui::PushID(node.id.c_str());
    drawSettings(workspace, node, std::string(node.id));
    ImGui::PopID();
}

bool NodeInspector::drawHeading(Workspace& workspace, const Node& node) {
    GraphEditor& editor = workspace.graph;
    if (node.kind != nullptr)
        dimText(node.is<ResultNode>() ? "What is wired here is drawn and exported."
                                      : node.kind->help);
    if (const NodeProblem* problem = workspace.session.plan().problemOf(editor.pathOf(node.id)))
        errorText("This node is left out: " + problem->reason);
    for (const NodeProblem& warning : workspace.session.plan().warnings()) {
        if (warning.id == editor.pathOf(node.id)) errorText("Note that " + warning.reason);
    }
    ImGui::Separator();
    if (node.is<ResultNode>()) return true;

    if (!typing_) name_ = named_ = node.id;
    rowLabel("Name");
    textField("##node name", name_, "", ImGuiInputTextFlags_AutoSelectAll);
    typing_ = ImGui::IsItemActive();
    const bool renamed =
        ImGui::IsItemDeactivatedAfterEdit() && findNode(editor.nodes(), named_) != nullptr;
    tooltip("What links, --set and --node call it.");
    if (renamed) editor.rename(named_, name_);
    if (renamed || node.is<NoteNode>()) return !renamed;
    rowLabel("Bypass");
    bool bypassed = !node.enabled;
    const bool toggled = checkbox("##bypass", bypassed);
    tooltip("Lets its source through unchanged (X).");
    if (toggled) editor.toggleBypass();
    return !toggled;
}

void NodeInspector::draw(Workspace& workspace, ViewState& state) {
    GraphEditor& editor = workspace.graph;
    if (!drawHeading(workspace, *editor.selectedNode())) return;
    Node& node = *editor.selectedNode();
    if (node.is<ResultNode>()) return drawResultSettings(workspace);

    if (node.is<BaseNode>() && workspace.session.files().source)
        return drawSourceSettings(workspace);

    const std::string path = editor.pathOf(node.id);
    const bool strokes = node.is<EditsNode>();
    if (node.is<GroupNode>() && node.exposed.empty())
        dimText(
            "Double-click the group to open it. There, right-click a setting to expose it here.");
    if (pathOf(node) != nullptr) {
        const Disabled disabled(workspace.session.isLocked(path), kLockedReason);
        pathDrawingRow(state);
    }
    drawSettings(workspace, node, path);
    if (strokes) brushPanel(workspace);
}

}  // namespace talus::ui
