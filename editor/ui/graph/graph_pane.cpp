#include "ui/graph/graph_pane.hpp"

#include <GLFW/glfw3.h>

#include "model/graph/group_library.hpp"
#include "talus/graph/chain.hpp"
#include "talus/graph/evaluation/libnoise_source.hpp"
#include "talus/graph/kinds/structure_kinds.hpp"
#include "talus/project/format/node_json.hpp"
#include "ui/widgets/windows.hpp"

namespace talus::ui {
namespace {

const GraphPane::CommandInfo& infoFor(GraphPane::Command command) {
    return *std::ranges::find(GraphPane::commands(), command, &GraphPane::CommandInfo::command);
}

}  // namespace

std::span<const GraphPane::CommandInfo> GraphPane::commands() {
    using enum Command;
    constexpr int kControlKey = GLFW_MOD_CONTROL;
    static constexpr auto kCommands = std::to_array<CommandInfo>({
        {Add, "Add a node", "Space", {GLFW_KEY_SPACE}},
        {Copy, "Copy", "Ctrl+C", {GLFW_KEY_C, kControlKey}},
        {Cut, "Cut", "Ctrl+X", {GLFW_KEY_X, kControlKey}},
        {Paste, "Paste", "Ctrl+V", {GLFW_KEY_V, kControlKey}},
        {Duplicate, "Duplicate", "Ctrl+D", {GLFW_KEY_D, kControlKey}},
        {Remove, "Delete", "Delete", {GLFW_KEY_DELETE}},
        {SelectAll, "Select all", "Ctrl+A", {GLFW_KEY_A, kControlKey}},
        {Bypass, "Bypass", "X", {GLFW_KEY_X}},
        {Pin, "Pin", "P", {GLFW_KEY_P}},
        {Group, "Group", "Ctrl+G", {GLFW_KEY_G, kControlKey}},
        {Ungroup, "Ungroup", "Ctrl+Shift+G", {GLFW_KEY_G, kControlKey | GLFW_MOD_SHIFT}},
        {SaveGroup, "Save the group..."},
        {CopyCpp, "Copy as libnoise C++"},
        {Arrange, "Arrange", "R", {GLFW_KEY_R}},
        {Frame, "Show all", "Home", {GLFW_KEY_HOME}},
    });
    return kCommands;
}

bool GraphPane::takeKey(KeyPress key) {
    const auto found = std::ranges::find(commands(), key, &CommandInfo::key);
    const bool frames = key == KeyPress{GLFW_KEY_F} && canvas_.pointer();
    if (found == commands().end() && !frames) return false;
    if (!workspace_.session.beingReplaced()) perform(frames ? Command::Frame : found->command);
    return true;
}

void GraphPane::copyCpp() {
    Session& session = workspace_.session;
    const std::string selected = workspace_.graph.selectedOutput();
    const Result<std::string> source = libnoiseSource(
        session.plan(), selected.empty() ? landLink(session.project().terrain.graph) : selected);
    if (!session.notices.check(source)) return;
    ImGui::SetClipboardText(source->c_str());
    session.notices.say("The C++ is on the clipboard.");
}

void GraphPane::saveSelectedGroup() {
    const Node group = *workspace_.graph.selectedNode();
    std::error_code unwritable;  // saving says so
    create_directories(groupFolder(), unwritable);
    const std::string extension(kNodesExtension);
    const auto save = [&workspace = workspace_, group](const std::filesystem::path& path) {
        workspace.replacing.ask(
            stampOf(path).exists ? ReplacePrompt::Files{path} : ReplacePrompt::Files(),
            [&workspace, group, path](const ReplacePrompt::Files&) {
                if (workspace.session.notices.check(saveGroup(group, path)))
                    workspace.session.notices.say("Saved " + path.string());
            });
    };
    workspace_.browser.ask({.title = "Save the group",
                            .kinds = extension,
                            .suggested = groupFolder() / (group.id + extension),
                            .extension = extension},
                           save);
}

void GraphPane::perform(Command command) {
    using enum Command;
    GraphEditor& editor = workspace_.graph;
    const std::string copied =
        command == Copy || command == Cut || command == Duplicate ? editor.copy() : "";
    if (!copied.empty() && command != Duplicate) ImGui::SetClipboardText(copied.c_str());
    switch (command) {
    case Add:
        return canvas_.search();
    case Copy:
        return;
    case Cut:
        return copied.empty() ? void() : editor.removeSelection();
    case Remove:
        return editor.removeSelection();
    case Paste: {
        const char* text = ImGui::GetClipboardText();
        return editor.paste(text != nullptr ? text : "", canvas_.pointer());
    }
    case Duplicate:
        return copied.empty() ? void() : editor.paste(copied, std::nullopt);
    case SelectAll:
        return editor.select(
            nodesWithin(editor.nodes(), glm::dvec2(-HUGE_VAL), glm::dvec2(HUGE_VAL)));
    case Bypass:
        return editor.toggleBypass();
    case Pin:
        return editor.togglePin();
    case Group:
        return editor.groupSelection();
    case Ungroup:
        return editor.ungroupSelection();
    case SaveGroup:
        return saveSelectedGroup();
    case CopyCpp:
        return copyCpp();
    case Arrange:
        editor.arrange();
        return canvas_.frame();
    case Frame:
        return canvas_.frame();
    }
}

void GraphPane::drawMenu() {
    using enum Command;
    if (!ImGui::BeginPopup("node menu")) return;
    const Node* node = workspace_.graph.selectedNode();
    const bool group = node != nullptr && node->is<GroupNode>();
    for (const Command command :
         {Pin, Bypass, Copy, Cut, Duplicate, Remove, Group, Ungroup, SaveGroup, CopyCpp}) {
        const CommandInfo& info = infoFor(command);
        if (command == Copy || command == Group || command == CopyCpp) ImGui::Separator();
        if (ImGui::MenuItem(info.label, info.shortcut, false,
                            group || (command != Ungroup && command != SaveGroup)))
            perform(command);
        name(info.label);
    }
    ImGui::EndPopup();
}

void GraphPane::drawToolbar(ViewState& state) {
    using enum Command;
    GraphEditor& editor = workspace_.graph;
    for (const Command command : {Add, Arrange, Frame, Pin}) {
        const CommandInfo& info = infoFor(command);
        if (accentButton(info.label, 0, command == Pin && editor.pinned())) perform(command);
        tooltip(command == Pin ? "Keeps what is on show there while you edit other nodes (P)."
                               : info.shortcut);
        ImGui::SameLine();
    }
    if (accentButton("Top-down", 0, state.topDown)) state.topDown = !state.topDown;
    ImGui::SameLine();
    if (const std::string group = editor.group(); !group.empty()) {
        if (button("Leave the group")) {
            editor.openGroup(std::string(groupOf(group)));
            editor.select({group.substr(group.rfind('/') + 1)});
            canvas_.frame();
        }
        ImGui::SameLine();
    }
    const std::string& shown = workspace_.session.land().shownOutput;
    ImGui::TextDisabled("%s",
                        fmt::format("Showing {}", shown.empty() ? "the terrain" : shown).c_str());
    ImGui::SameLine(std::max(ImGui::GetWindowWidth() - ems(4.6F), ImGui::GetItemRectMax().x));
    if (button("Close")) state.graph = false;
}

void GraphPane::draw(ViewState& state, ViewArea& area) {
    const double height = std::floor(share_ * area.size.y);
    const double whole = std::exchange(area.size.y, std::max(area.size.y - height, 1.0));
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {0, 0});
    beginFixed("Graph", vec(area.corner + glm::dvec2(0, area.size.y)), vec({area.size.x, height}));
    ImGui::PopStyleVar();
    ImGui::BeginDisabled(workspace_.session.beingReplaced());

    ImGui::InvisibleButton("##divider", {static_cast<float>(area.size.x), ems(0.35F)});
    name("graph divider");
    if (ImGui::IsItemHovered() || ImGui::IsItemActive()) {
        ImGui::SetMouseCursor(ImGuiMouseCursor_ResizeNS);
        ImGui::GetWindowDrawList()->AddRectFilled(ImGui::GetItemRectMin(), ImGui::GetItemRectMax(),
                                                  ImGui::GetColorU32(ImGuiCol_SliderGrab));
    }
    if (ImGui::IsItemActive())
        share_ = std::clamp(1 - (ImGui::GetMousePos().y - area.corner.y) / whole, 0.15, 0.9);
    ImGui::SetCursorPos({ems(0.5F), ems(0.35F)});
    drawToolbar(state);
    if (canvas_.draw(workspace_)) ImGui::OpenPopup("node menu");
    drawMenu();
    ImGui::EndDisabled();
    ImGui::End();
}

}  // namespace talus::ui
