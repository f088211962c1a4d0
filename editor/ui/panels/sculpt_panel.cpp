#include "ui/panels/panels.hpp"
#include "ui/setting_editor.hpp"
#include "ui/widgets/choosers.hpp"
#include "ui/widgets/icons.hpp"
#include "ui/widgets/slider.hpp"
#include "ui/widgets/theme.hpp"
#include "ui/widgets/windows.hpp"

namespace talus::ui {
namespace {

constexpr auto kHelp = choices(
    "Builds the ground up.", "Digs the ground out.", "Evens out bumps.",
    "Levels the ground to where the stroke began.", "Levels the ground to a height that you give.",
    "Roughens the ground.", "Cuts gullies and lets steep rock slide.",
    "Drag from one point to another to lay an even slope between them.",
    "Click to press a heightmap into the ground.",
    "Paints a material over what the rules have laid.",
    "Adds one scatter, or the built-in trees where grass grows.",
    "Removes one scatter, or all plants.",
    "Cuts the ground away, for the mouth of a cave or a cellar.", "Closes holes again.");

void brushCards(Brush& brush, Pictures& pictures) {
    CardGrid grid(4, 1.5F);
    for (std::size_t i = 0; i < kBrushNames.size(); ++i) {
        const std::string label(kBrushNames[i]);
        const auto kind = static_cast<BrushKind>(i);
        if (grid.add({label, pictures.ofSample("brush " + label), icon::kBrush, kHelp[i],
                      brush.kind == kind}))
            brush.kind = kind;
    }
}

void maskButtons(Brush& brush) {
    if (brush.kind != BrushKind::Lower) brush.kind = BrushKind::Raise;
    if (accentButton("Paint", ems(6), brush.kind == BrushKind::Raise))
        brush.kind = BrushKind::Raise;
    ImGui::SameLine();
    if (accentButton("Rub out", ems(6), brush.kind == BrushKind::Lower))
        brush.kind = BrushKind::Lower;
}

void stampCards(Session& session, Pictures& pictures) {
    CardGrid grid(4, 1.5F);
    for (const std::string_view shape : kStampShapes) {
        if (!grid.add({std::string(shape), pictures.ofSample(fmt::format("stamp {}", shape)),
                       icon::kStamp, "", session.stampPath.empty() && session.stampShape == shape}))
            continue;
        session.stampShape = shape;
        session.stampPath.clear();
    }
}

void materialRow(Session& session) {
    const std::vector<std::string> ids = session.project().look.ground.ids();
    std::vector<std::string_view> paints(ids.begin(), ids.end());
    paints.emplace_back("rub out");
    const std::optional<ListEntry> entry = session.paintedEntry();
    int index = entry                                     ? indexOf(session.project().look, *entry)
                : session.brush.material < kMaterialCount ? session.brush.material
                                                          : static_cast<int>(ids.size());
    rowLabel("Material");
    if (!combo("##paint", index, paints)) return;
    session.brush.material = std::min(index, kMaterialCount);
    session.brushEntry.reset();
    if (index >= kMaterialCount && index < std::ssize(ids))
        session.brushEntry = {List::Materials, ids[index]};
}

void scatterRow(Session& session) {
    const Look& look = session.project().look;
    if (look.scatters.empty()) return;
    std::vector<std::string_view> names{
        session.brush.kind == BrushKind::Clear ? "all plants" : "the built-in trees"};
    for (const ScatterOptions& scatter : look.scatters) names.emplace_back(scatter.id);
    const std::optional<ListEntry> entry = session.paintedEntry();
    int index = entry ? indexOf(look, *entry) + 1 : 0;
    rowLabel("Plants");
    if (!combo("##scatter", index, names)) return;
    session.brushEntry.reset();
    if (index > 0) session.brushEntry = {List::Plants, look.scatters[index - 1].id};
}

/// A row for each node that holds strokes: to choose, hide, fade or empty it.
void strokeList(Workspace& workspace, std::string& target) {
    Nodes& graph = workspace.session.project().terrain.graph;
    const Node* last = finalEdits(graph);
    for (Node& node : graph) {
        if (!node.is<EditsNode>() || (node.id != target && !leadsToResult(graph, node))) continue;
        ImGui::PushID(node.id.c_str());
        checkbox("##shown", node.enabled);
        name("show " + node.id);
        tooltip("Shows or hides these strokes.");
        ImGui::SameLine();
        const bool chosen = target == node.id || (target.empty() && &node == last);
        if (ImGui::Selectable(node.id.c_str(), chosen, 0, {ems(5.5F), 0})) target = node.id;
        name("choose " + node.id);
        tooltip(
            "Strokes go to the one that is chosen, and the view shows the land as it leaves it.");
        ImGui::SameLine();
        ImGui::SetNextItemWidth(-FLT_MIN);
        const Disabled disabled(node.locked, kLockedReason);
        double& opacity = node.options.as<EditsNode>()->opacity;
        opacity = slider("##opacity", opacity, {}, false).value_or(opacity);
        name("fade " + node.id);
        tooltip("Fades these strokes.");
        ImGui::PopID();
    }
    {
        const Disabled disabled(countNodes(graph) >= kMaxNodes, kFullReason);
        if (button("Add on top")) target = addEdits(graph, false).id;
        ImGui::SameLine();
        if (button("Add before erosion")) target = addEdits(graph, true).id;
    }
}

}  // namespace

void brushPage(Workspace& workspace, ViewState& state) {
    brushPanel(workspace);
    if (section("Sets of strokes")) strokeList(workspace, state.strokeTarget);
}

void brushPanel(Workspace& workspace) {
    Session& session = workspace.session;
    Brush& brush = session.brush;
    ImGui::Spacing();
    if (session.strokes().ofMask) {
        maskButtons(brush);
    } else {
        brushCards(brush, workspace.pictures);
        dimText(kHelp[static_cast<int>(brush.kind)]);
    }
    ImGui::Separator();
    if (brush.kind == BrushKind::Stamp) stampCards(session, workspace.pictures);
    if (brush.kind == BrushKind::Material) materialRow(session);
    if (brush.paints() && brush.kind != BrushKind::Material) scatterRow(session);
    Brush defaults;
    std::string noStamp;
    SettingEditor(workspace, settingsOf(brush, session.stampPath), settingsOf(defaults, noStamp))
        .rest("brush.");
    ImGui::Separator();
    dimText(
        "Left-drag strokes, and Ctrl with it orbits. [ and ] change the size. Escape puts the "
        "brush down.");
    if (const std::string_view why = session.sculptingObstacle(); !why.empty() && !session.busy())
        errorText(why);
    if (session.strokes().edits.empty()) return;
    const Disabled disabled(session.strokesAreLocked(), kLockedReason);
    if (!button("Remove these strokes")) return;
    Nodes& graph = session.project().terrain.graph;
    Node& node = session.strokeTarget.empty() ? needFinalEdits(graph)
                                              : *findNode(graph, session.strokeTarget);
    node.options.as<EditsNode>()->edits = {};
}

}  // namespace talus::ui
