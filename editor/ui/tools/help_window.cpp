#include "ui/graph/graph_pane.hpp"
#include "ui/key_layout.hpp"
#include "ui/tools/tools.hpp"
#include "ui/widgets/keyboard.hpp"

namespace talus::ui {
namespace {

void listShortcuts(bool (*wanted)(const ActionInfo&)) {
    for (const ActionInfo& info : allActions()) {
        if (info.shortcut != nullptr && wanted(info)) fact(info.shortcut, info.label);
    }
}

}  // namespace

void helpWindow(bool& open) {
    const ImVec2 most = ImGui::GetMainViewport()->WorkSize;
    const float width = std::min(ems(66), most.x);
    ImGui::SetNextWindowPos(ImGui::GetMainViewport()->GetWorkCenter(), ImGuiCond_Always,
                            {0.5F, 0.5F});
    ImGui::SetNextWindowSizeConstraints({width, 0}, {width, most.y});
    ImGui::Begin("Controls", &open, ImGuiWindowFlags_AlwaysAutoResize | ImGuiWindowFlags_NoMove);
    nameWindow("Controls");
    if (ImGui::BeginTable("columns", 3, ImGuiTableFlags_SizingStretchSame)) {
        ImGui::TableNextColumn();
        boldText("Camera");
        fact("Right-drag", "Look around");
        fact("Left-drag", "Orbit");
        fact("Middle-drag", "Pan");
        fact("Wheel", "Forward and back");
        fact(fmt::format("{} {} {} {}", labelOfKey('W'), labelOfKey('A'), labelOfKey('S'),
                         labelOfKey('D')),
             "Move");
        fact(fmt::format("{}, {}", labelOfKey('Q'), labelOfKey('E')), "Down, up");
        fact("Arrows", "Look around");
        fact("Shift", "Faster");
        fact("Ctrl-drag", "Orbit while sculpting");
        boldText("Settings");
        fact("Click", "Type a value");
        fact("Right-click", "Reset");
        fact("Tab", "Next control");
        boldText("Paths");
        fact("Click, Escape", "Add a point, finish");
        fact("Right-click", "Remove a point");
        boldText("Files");
        fact("Drop files", "Open and join them");
        fact("Ctrl+K", "Find any command");

        ImGui::TableNextColumn();
        boldText("Tools");
        listShortcuts([](const ActionInfo& info) { return isTool(info.action); });
        boldText("Node graph");
        for (const GraphPane::CommandInfo& info : GraphPane::commands()) {
            // Those with Ctrl are as in any program, and the right-click menu lists them.
            if (info.shortcut != nullptr && info.key.modifiers == 0)
                fact(info.shortcut, info.label);
        }
        ImGui::TableNextColumn();
        boldText("Shortcuts");
        dimText("The menus list those with Ctrl.");
        listShortcuts(
            [](const ActionInfo& info) { return !isTool(info.action) && info.key.modifiers == 0; });
        ImGui::EndTable();
    }
    ImGui::End();
    if (takeSpareEscape()) open = false;
}

}  // namespace talus::ui
