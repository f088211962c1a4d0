#include "ui/graph/graph_pane.hpp"
#include "ui/key_layout.hpp"
#include "ui/tools/tools.hpp"
#include "ui/widgets/keyboard.hpp"

namespace talus::ui {

void helpWindow(const ViewArea& area, bool& open) {
    const ImVec2 most = ImGui::GetMainViewport()->WorkSize;
    ImGui::SetNextWindowPos(vec(area.corner + area.size / 2.0), ImGuiCond_Always, {0.5F, 0.5F});
    ImGui::SetNextWindowSizeConstraints({std::min(ems(46), most.x), 0},
                                        {std::min(ems(46), most.x), most.y});
    if (ems(46) > area.size.x)
        ImGui::SetNextWindowPos(ImGui::GetMainViewport()->GetWorkCenter(), ImGuiCond_Always,
                                {0.5F, 0.5F});
    ImGui::Begin("Controls", &open, ImGuiWindowFlags_AlwaysAutoResize | ImGuiWindowFlags_NoMove);
    nameWindow("Controls");
    if (ImGui::BeginTable("columns", 2, ImGuiTableFlags_SizingStretchSame)) {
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
        fact("Ctrl-click", "Type a value");
        fact("Right-click", "Reset");
        fact("Tab", "Next control");
        boldText("Paths");
        fact("Click, Escape", "Add a point, finish");
        fact("Right-click", "Remove a point");
        boldText("Files");
        fact("Drop files", "Open and join them");

        boldText("Node graph");
        for (const GraphPane::CommandInfo& info : GraphPane::commands()) {
            // Those with Ctrl are as in any program, and the right-click menu lists them.
            if (info.shortcut != nullptr && info.key.modifiers == 0)
                fact(info.shortcut, info.label);
        }
        ImGui::TableNextColumn();
        boldText("Shortcuts");
        for (const ActionInfo& info : allActions()) {
            if (info.shortcut != nullptr) fact(info.shortcut, info.label);
        }
        ImGui::EndTable();
    }
    ImGui::End();
    if (takeSpareEscape()) open = false;
}

}  // namespace talus::ui
