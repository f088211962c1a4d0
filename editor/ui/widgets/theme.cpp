#include "ui/widgets/theme.hpp"

#include <initializer_list>

namespace talus::ui {
namespace {

void setColors(ImGuiStyle& style) {
    const auto paint = [&](ImVec4 value, std::initializer_list<ImGuiCol> uses) {
        for (const ImGuiCol use : uses) style.Colors[use] = value;
    };
    ImGui::StyleColorsDark(&style);
    paint(color(0xe4e6ea), {ImGuiCol_Text});
    paint(color(0x9097a1), {ImGuiCol_TextDisabled});
    paint(color(0x1e2126), {ImGuiCol_WindowBg, ImGuiCol_Tab, ImGuiCol_ScrollbarBg});
    paint(color(0x24282e), {ImGuiCol_PopupBg});
    paint(color(0x16181c), {ImGuiCol_MenuBarBg, ImGuiCol_TitleBg, ImGuiCol_TitleBgActive,
                            ImGuiCol_TitleBgCollapsed});
    paint(color(0x2f343c), {ImGuiCol_FrameBg, ImGuiCol_Header});
    paint(color(0x3a404a),
          {ImGuiCol_Button, ImGuiCol_FrameBgHovered, ImGuiCol_HeaderHovered, ImGuiCol_TabActive,
           ImGuiCol_Border, ImGuiCol_Separator, ImGuiCol_ScrollbarGrab, ImGuiCol_ResizeGrip});
    paint(color(0x4a515d), {ImGuiCol_ButtonHovered, ImGuiCol_ButtonActive, ImGuiCol_FrameBgActive,
                            ImGuiCol_HeaderActive, ImGuiCol_TabHovered, ImGuiCol_ResizeGripHovered,
                            ImGuiCol_ResizeGripActive});
    paint(color(kAccent), {ImGuiCol_CheckMark, ImGuiCol_PlotLines, ImGuiCol_PlotHistogram});
    paint(color(kAccent, 0.45F), {ImGuiCol_SliderGrab, ImGuiCol_TextSelectedBg});
    paint(color(kAccent, 0.7F), {ImGuiCol_SliderGrabActive});
    paint(color(0x000000, 0.45F), {ImGuiCol_ModalWindowDimBg});
}

}  // namespace

void applyTheme(float scale) {
    loadFonts(scale);
    ImGuiStyle style;
    style.WindowPadding = {12, 10};
    style.FramePadding = {8, 4};
    style.ItemSpacing = {8, 5};
    style.ScrollbarSize = 11;
    style.GrabMinSize = 7;
    style.WindowRounding = style.PopupRounding = 6;
    style.FrameRounding = style.GrabRounding = style.TabRounding = style.ChildRounding = 4;
    style.WindowMenuButtonPosition = ImGuiDir_None;
    style.ScaleAllSizes(scale);
    setColors(style);
    ImGui::GetStyle() = style;
}

}  // namespace talus::ui
