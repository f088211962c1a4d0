#include "ui/tools/tools.hpp"
#include "ui/widgets/slider.hpp"
#include "ui/widgets/windows.hpp"

namespace talus::ui {

void historyWindow(Session& session, bool& open) {
    beginTool("History", open, 20);
    const History& history = session.history();
    ImGui::BeginChild("steps", {0, std::min(ems(14), ImGui::GetMainViewport()->Size.y / 3)});
    for (int i = static_cast<int>(history.steps().size()) - 1; i >= 0; --i) {
        ImGui::PushID(i);
        ImGui::PushStyleColor(ImGuiCol_Text,
                              ImGui::GetStyleColorVec4(i > history.current() ? ImGuiCol_TextDisabled
                                                                             : ImGuiCol_Text));
        if (ImGui::Selectable(history.steps()[i].label.c_str(), i == history.current()))
            session.travel(i - history.current());
        ImGui::PopStyleColor();
        ImGui::PopID();
    }
    ImGui::EndChild();
    fact("In use", fmt::format("{:.1f} MiB", static_cast<double>(history.bytes()) / (1 << 20)));
    rowLabel("Budget");
    constexpr SettingInfo kBudget{.unit = "MiB",
                                  .min = 1,
                                  .max = 65536,
                                  .sliderMin = 16,
                                  .sliderMax = 8192,
                                  .logarithmic = true};
    if (const auto dragged = slider("##budget", session.preferences.undoMebibytes, kBudget, true))
        session.preferences.undoMebibytes = static_cast<int>(*dragged);
    tooltip("The oldest steps are forgotten to stay within this.");
    ImGui::End();
}

}  // namespace talus::ui
