#include "ui/widgets.hpp"

#include <GLFW/glfw3.h>
#include <fmt/core.h>
#include <imgui_internal.h>
#include <imgui_stdlib.h>

#include <algorithm>

#include "ui/theme.hpp"

namespace talus::ui {
namespace {

void coloredText(ImVec4 ink, std::string_view words) {
    ImGui::PushStyleColor(ImGuiCol_Text, ink);
    text(words);
    ImGui::PopStyleColor();
}

}  // namespace

void recordPlacesIn(WidgetPlaces* places) {
    ImGui::GetIO().UserData = places;
}

void name(std::string_view text) {
    auto* places = static_cast<WidgetPlaces*>(ImGui::GetIO().UserData);
    if (places == nullptr || !ImGui::IsItemVisible()) return;
    const ImVec2 low = ImGui::GetItemRectMin();
    const ImVec2 high = ImGui::GetItemRectMax();
    (*places)[std::string(text)] = {low.x, low.y, high.x, high.y};
}

void text(std::string_view text) {
    ImGui::TextWrapped("%.*s", static_cast<int>(text.size()), text.data());
}

void dimText(std::string_view text) {
    coloredText(ImGui::GetStyleColorVec4(ImGuiCol_TextDisabled), text);
}

void errorText(std::string_view text) {
    coloredText(color(kErrorColor), text);
}

void boldText(std::string_view text) {
    ImGui::PushFont(boldFont());
    ui::text(text);
    ImGui::PopFont();
}

void tooltip(std::string_view text) {
    if (!ImGui::IsItemHovered() || ImGui::IsAnyMouseDown()) return;
    // Beside the widget where there is room, so that it doesn't cover the ones below.
    const ImVec2 corner = ImGui::GetItemRectMin();
    if (corner.x > ems(24))
        ImGui::SetNextWindowPos({corner.x - ems(1.2F), corner.y}, ImGuiCond_Always,
                                {1, corner.y / ImGui::GetMainViewport()->Size.y});
    ImGui::BeginTooltip();
    ImGui::PushTextWrapPos(ems(20));
    ImGui::TextUnformatted(text.data(), text.data() + text.size());
    ImGui::PopTextWrapPos();
    ImGui::EndTooltip();
}

void rowLabel(std::string_view label) {
    const float left = ImGui::GetCursorPosX();
    ImGui::AlignTextToFramePadding();
    ImGui::TextUnformatted(label.data(), label.data() + label.size());
    ImGui::SameLine();
    ImGui::SetCursorPosX(std::max(ImGui::GetCursorPosX(), left + ems(7.8F)));
    ImGui::SetNextItemWidth(-FLT_MIN);
}

void fact(std::string_view label, std::string_view value) {
    const float left = ImGui::GetCursorPosX();
    dimText(label);
    ImGui::SameLine();
    ImGui::SetCursorPosX(std::max(ImGui::GetCursorPosX(), left + ems(7.8F)));
    text(value);
}

bool button(const char* label, float width) {
    const bool pressed = ImGui::Button(label, {width, 0});
    name(label);
    return pressed;
}

bool accentButton(const char* label, float width, bool accented) {
    for (const ImGuiCol part : {ImGuiCol_Button, ImGuiCol_ButtonHovered})
        ImGui::PushStyleColor(part, accented ? color(0x96672c) : ImGui::GetStyleColorVec4(part));
    const bool pressed = button(label, width);
    ImGui::PopStyleColor(2);
    return pressed;
}

bool section(const char* label, bool openAtFirst) {
    ImGui::Spacing();
    ImGui::PushFont(boldFont());
    ImGui::PushStyleColor(ImGuiCol_Header, color(0x272b31));
    const bool open =
        ImGui::CollapsingHeader(label, openAtFirst ? ImGuiTreeNodeFlags_DefaultOpen : 0);
    ImGui::PopStyleColor();
    ImGui::PopFont();
    name(label);
    return open;
}

bool combo(const char* id, int& index, std::span<const std::string_view> names) {
    const int before = index;
    if (!ImGui::BeginCombo(id, std::string(names[index]).c_str(), ImGuiComboFlags_HeightLarge)) {
        name(id + 2);
        return false;
    }
    for (int i = 0; i < std::ssize(names); ++i) {
        if (ImGui::Selectable(std::string(names[i]).c_str(), i == before)) index = i;
        name(names[i]);
    }
    ImGui::EndCombo();
    return index != before;
}

bool textField(const char* id, std::string& text, const char* hint, ImGuiInputTextFlags flags) {
    const bool result = ImGui::InputTextWithHint(id, hint, &text, flags);
    name(id + 2);
    return result;
}

bool beginDialog(const char* title, float widthInEms) {
    if (!ImGui::IsPopupOpen(title)) ImGui::OpenPopup(title);
    const ImGuiViewport& main = *ImGui::GetMainViewport();
    const float width = std::min(ems(widthInEms), main.Size.x);
    ImGui::SetNextWindowPos(main.GetCenter(), ImGuiCond_Always, {0.5F, 0.5F});
    ImGui::SetNextWindowSizeConstraints({width, 0}, {width, main.Size.y});
    return ImGui::BeginPopupModal(title, nullptr,
                                  ImGuiWindowFlags_AlwaysAutoResize | ImGuiWindowFlags_NoMove);
}

int dialogButtons(std::initializer_list<const char*> labels, bool closes) {
    const float width = ems(6.5F);
    const float gap = ImGui::GetStyle().ItemSpacing.x;
    const int count = static_cast<int>(labels.size());
    ImGui::Spacing();
    ImGui::SetCursorPosX(ImGui::GetCursorPosX() + ImGui::GetContentRegionAvail().x -
                         count * (width + gap) + gap);
    int answer = ImGui::IsKeyPressed(GLFW_KEY_ESCAPE, false) ? count - 1 : -1;
    int index = 0;
    for (const char* label : labels) {
        if (index > 0) ImGui::SameLine();
        if (accentButton(label, width, index == 0 && count > 1)) answer = index;
        ++index;
    }
    if (answer >= 0 && closes) ImGui::CloseCurrentPopup();
    return answer;
}

void beginFixed(const char* id, ImVec2 position, ImVec2 size, ImGuiWindowFlags more) {
    ImGui::SetNextWindowPos(position);
    ImGui::SetNextWindowSize(size);
    ImGui::PushStyleVar(ImGuiStyleVar_WindowRounding, 0);
    ImGui::PushStyleVar(ImGuiStyleVar_WindowBorderSize, 0);
    ImGui::PushStyleVar(ImGuiStyleVar_WindowMinSize, {1, 1});
    ImGui::Begin(id, nullptr,
                 ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove |
                     ImGuiWindowFlags_NoScrollWithMouse | ImGuiWindowFlags_NoBringToFrontOnFocus |
                     more);
    ImGui::PopStyleVar(3);
}

void beginTool(const char* title, bool& open, float widthInEms) {
    const ImGuiViewport& main = *ImGui::GetMainViewport();
    const float width = std::min(ems(widthInEms), main.WorkSize.x - ems(1.5F));
    // It opens beside the other tools, or where there is no room, a title bar lower.
    ImVec2 corner(ems(0.75F), main.WorkPos.y + ems(0.75F));
    for (const ImGuiWindow* other : ImGui::GetCurrentContext()->Windows) {
        if (!other->WasActive || other->Flags != ImGuiWindowFlags_AlwaysAutoResize) continue;
        const float beside = other->Pos.x + other->Size.x + ems(0.75F);
        if (beside + width < main.WorkSize.x)
            corner.x = std::max(corner.x, beside);
        else
            corner.y += ImGui::GetFrameHeight();
    }
    ImGui::SetNextWindowPos(corner, ImGuiCond_Appearing);
    ImGui::SetNextWindowSizeConstraints({width, 0}, {width, main.WorkSize.y - ems(3)});
    ImGui::Begin(title, &open, ImGuiWindowFlags_AlwaysAutoResize);
}

std::string shortCount(double count) {
    if (count >= 1e6) return fmt::format("{:.2f} M", count / 1e6);
    return count >= 1e4 ? fmt::format("{:.0f} k", count / 1e3) : fmt::format("{:.0f}", count);
}

}  // namespace talus::ui
