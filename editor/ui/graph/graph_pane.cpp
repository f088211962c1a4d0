#include "ui/graph/graph_pane.hpp"

#include <GLFW/glfw3.h>

#include "model/graph/group_library.hpp"
#include "talus/graph/chain.hpp"
#include "talus/graph/evaluation/libnoise_source.hpp"
#include "talus/graph/kinds/structure_kinds.hpp"
#include "talus/project/format/node_json.hpp"
#include "ui/widgets/icons.hpp"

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
        {AddFrame, "Frame the selection", "Ctrl+J", {GLFW_KEY_J, kControlKey}},
        {AddComment, "Add a comment"},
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

void GraphPane::addNote(const char* kind) {
    workspace_.graph.add(Node::of(kind, kind), std::nullopt, {});
    canvas_.frame();
}

std::string_view GraphPane::obstacleTo(Command command) {
    const Node* node = workspace_.graph.selectedNode();
    const bool needsGroup = command == Command::Ungroup || command == Command::SaveGroup;
    return needsGroup && (node == nullptr || !node->is<GroupNode>()) ? "Select one group first."
                                                                     : "";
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
    case AddFrame:
    case AddComment:
        return addNote(command == AddFrame ? "frame" : "comment");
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
    for (const Command command : {Pin, Bypass, Copy, Cut, Duplicate, Remove, AddFrame, Group,
                                  Ungroup, SaveGroup, CopyCpp}) {
        const CommandInfo& info = infoFor(command);
        if (command == Copy || command == AddFrame || command == CopyCpp) ImGui::Separator();
        const Disabled disabled(obstacleTo(command));
        if (ImGui::MenuItem(info.label, info.shortcut)) perform(command);
        name(info.label);
    }
    ImGui::EndPopup();
}

void GraphPane::drawToolbar() {
    using enum Command;
    GraphEditor& editor = workspace_.graph;
    for (const auto& [command, picture] : {std::pair(Add, icon::kAdd),
                                           {AddFrame, icon::kEdge},
                                           {AddComment, icon::kComment},
                                           {Arrange, icon::kArrange},
                                           {Frame, icon::kFrame},
                                           {Pin, icon::kPin}}) {
        const CommandInfo& info = infoFor(command);
        ImGui::SameLine(0, ems(command == Add ? 1 : 0.15F));
        if (iconButton(picture,
                       fmt::format("{}\n{}{}", info.label,
                                   command == Pin
                                       ? "Keeps what is on show there while you edit other nodes. "
                                       : "",
                                   info.shortcut != nullptr ? info.shortcut : ""),
                       command == Pin && editor.pinned()))
            perform(command);
    }
    ImGui::SameLine();
    if (const std::string group = editor.group(); !group.empty()) {
        if (button("Leave the group")) {
            editor.selectPath(group);
            canvas_.frame();
        }
        ImGui::SameLine();
    }
    const std::string& shown = workspace_.session.land().shownOutput;
    ImGui::TextDisabled("%s", shown.empty() ? "" : ("Showing " + shown).c_str());
}

void GraphPane::draw() {
    const Disabled disabled(workspace_.session.beingReplaced(), kOpeningReason);
    drawToolbar();
    if (canvas_.draw(workspace_)) ImGui::OpenPopup("node menu");
    drawMenu();
}

}  // namespace talus::ui
