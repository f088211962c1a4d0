// The shelf of tools and the row above the view, which are both made of actions.

#include "ui/panels/panels.hpp"
#include "ui/widgets/icons.hpp"
#include "ui/widgets/theme.hpp"

namespace talus::ui {
namespace {

/// For the last widget, which is the action's.
void explainAction(const ActionInfo& info) {
    name(fmt::format("{} {}", info.label, isTool(info.action) ? "tool" : "button"));
    if (!ImGui::IsItemHovered()) return;
    std::string words = info.label;
    if (info.shortcut != nullptr) words += fmt::format("  ({})", info.shortcut);
    tooltip(*info.help == '\0' ? words : words + '\n' + info.help);
}

}  // namespace

void actionButton(Action action, std::string_view label, Workspace& workspace, ViewState& state) {
    const ActionInfo& info = infoOf(action);
    const Disabled disabled(obstacleTo(action, workspace));
    const std::string text =
        fmt::format("{}{}{}###{}", info.icon != nullptr ? info.icon : "",
                    label.empty() || info.icon == nullptr ? "" : " ", label, info.label);
    if (litButton(text, {0, 0}, isOn(action, workspace.session, state)))
        workspace.requested.push_back(action);
    explainAction(info);
}

void toolShelf(Workspace& workspace, ViewState& state) {
    using enum Action;
    const ImVec2 room = ImGui::GetContentRegionAvail();
    // In a low window the buttons are lower, so that all of them show. The separators count as one.
    const auto rows = 1 + std::ranges::count_if(allActions(), isTool, &ActionInfo::action);
    const float height =
        std::floor(room.y / static_cast<float>(rows) - ImGui::GetStyle().ItemSpacing.y);
    const ImVec2 size(room.x, std::min(std::max(height, largeIconFont()->FontSize), room.x));
    ImGui::PushStyleColor(ImGuiCol_Button, 0);
    for (const ActionInfo& info : allActions()) {
        if (!isTool(info.action)) continue;
        if (info.action == RaiseTool || info.action == RoadTool || info.action == RulerTool)
            ImGui::Separator();
        const Disabled disabled(obstacleTo(info.action, workspace));
        ImGui::PushFont(largeIconFont());
        ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {0, 0});
        if (litButton(info.icon, size, isOn(info.action, workspace.session, state)))
            workspace.requested.push_back(info.action);
        ImGui::PopStyleVar();
        ImGui::PopFont();
        explainAction(info);
    }
    ImGui::PopStyleColor();
}

void viewBar(Workspace& workspace, ViewState& state) {
    using enum Action;
    Layout& layout = workspace.session.preferences.layout;
    const bool roomy = ImGui::GetContentRegionAvail().x > ems(34);
    if (iconButton(layout.outliner ? icon::kLeft : icon::kRight,
                   layout.outliner ? "Hide the outliner" : "Show the outliner"))
        layout.outliner = !layout.outliner;
    ImGui::SameLine(0, ems(0.3F));
    if (iconButton(icon::kAdd, "Add to the land\nOpens the library of shapes, filters and water."))
        layout.drawer = Drawer::Library;
    for (const Action action : {Plan, Wireframe, PlainGrid, MarkEdge}) {
        ImGui::SameLine(0, ems(0.3F));
        actionButton(action, roomy ? infoOf(action).label : "", workspace, state);
    }
    ImGui::SameLine(std::max(ImGui::GetWindowContentRegionMax().x - ImGui::GetFrameHeight(),
                             ImGui::GetItemRectMax().x - ImGui::GetWindowPos().x));
    if (iconButton(layout.inspector ? icon::kRight : icon::kLeft,
                   layout.inspector ? "Hide the inspector" : "Show the inspector"))
        layout.inspector = !layout.inspector;
}

}  // namespace talus::ui
