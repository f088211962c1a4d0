#include "ui/widgets/widgets.hpp"

#include <fmt/format.h>
#include <imgui_internal.h>
#include <imgui_stdlib.h>
#include <glm/vec4.hpp>

#include <algorithm>
#include <utility>

#include "ui/widgets/icons.hpp"
#include "ui/widgets/keyboard.hpp"
#include "ui/widgets/theme.hpp"
#include "ui/widgets/wording.hpp"

namespace talus::ui {
namespace {

void wrappedText(std::string_view words, float width) {
    needGlyphsOf(words);
    const auto widthOf = [](std::string_view part) {
        return ImGui::CalcTextSize(part.data(), part.data() + part.size()).x;
    };
    ImGui::TextUnformatted(wrapped(words, std::max(width, ems(4)), widthOf).c_str());
}

void coloredText(ImVec4 ink, std::string_view words) {
    ImGui::PushStyleColor(ImGuiCol_Text, ink);
    text(words);
    ImGui::PopStyleColor();
}

template <class Button>
bool withAccent(bool accented, Button draw) {
    for (const ImGuiCol part : {ImGuiCol_Button, ImGuiCol_ButtonHovered})
        ImGui::PushStyleColor(part, accented ? color(kAccentFill) : ImGui::GetStyleColorVec4(part));
    const bool pressed = draw();
    ImGui::PopStyleColor(2);
    return pressed;
}

/// Why the current widgets are disabled; empty if they are not.
std::string disabledReason;

void showTooltip(std::string_view text) {
    static int lastFrame = -1;  // a widget may be named twice
    if (ImGui::IsAnyMouseDown() ||
        std::exchange(lastFrame, ImGui::GetFrameCount()) == ImGui::GetFrameCount())
        return;
    // Beside a row at the right of the screen or in a dialog, so that it doesn't cover the rows
    // below. Under or over anything else, so that it doesn't cover its neighbours.
    const ImVec2 low = ImGui::GetItemRectMin();
    const ImVec2 high = ImGui::GetItemRectMax();
    const ImVec2 screen = ImGui::GetMainViewport()->Size;
    const bool inColumn =
        ImGui::GetWindowPos().x > screen.x / 2 || ImGui::GetTopMostPopupModal() != nullptr;
    if (inColumn && low.x > ems(24)) {
        ImGui::SetNextWindowPos({low.x - ems(1.2F), low.y}, ImGuiCond_Always,
                                {1, low.y / screen.y});
    } else if (ImGui::GetWindowWidth() > ems(4)) {
        const bool over = low.y > screen.y / 2;
        ImGui::SetNextWindowPos({low.x, over ? low.y - ems(0.3F) : high.y + ems(0.3F)},
                                ImGuiCond_Always,
                                {low.x > screen.x - ems(22) ? 0.7F : 0, over ? 1.0F : 0});
    }
    ImGui::PushStyleVar(ImGuiStyleVar_Alpha, 1);
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {ems(0.6F), ems(0.5F)});
    ImGui::BeginTooltip();
    wrappedText(text, ems(20));
    nameBox(fmt::format("tooltip: {}", text), {}, {});
    ImGui::EndTooltip();
    ImGui::PopStyleVar(2);
}

}  // namespace

Disabled::Disabled(std::string_view reason) : outerReason_(disabledReason) {
    if (disabledReason.empty()) disabledReason = reason;
    ImGui::BeginDisabled(!reason.empty());
}

Disabled::~Disabled() {
    ImGui::EndDisabled();
    disabledReason = std::move(outerReason_);
}

void recordPlacesIn(WidgetPlaces* places) {
    ImGui::GetIO().UserData = places;
}

void nameBox(std::string_view text, glm::dvec2 low, glm::dvec2 high) {
    auto* places = static_cast<WidgetPlaces*>(ImGui::GetIO().UserData);
    const glm::vec4 box(low, high);
    if (places != nullptr) (*places)[std::string(text)] = {box.x, box.y, box.z, box.w};
}

void name(std::string_view text) {
    if (ImGui::IsItemVisible())
        nameBox(text, point(ImGui::GetItemRectMin()), point(ImGui::GetItemRectMax()));
    if (!disabledReason.empty() && ImGui::IsItemHovered(ImGuiHoveredFlags_AllowWhenDisabled))
        showTooltip(disabledReason);
}

void nameWindow(std::string_view title) {
    const ImRect box = ImGui::GetCurrentWindow()->Rect();
    nameBox(fmt::format("{} window", title), point(box.Min), point(box.Max));
}

void text(std::string_view text) {
    wrappedText(text, ImGui::GetContentRegionAvail().x);
}

void dimText(std::string_view text) {
    coloredText(ImGui::GetStyleColorVec4(ImGuiCol_TextDisabled), text);
}

void errorText(std::string_view text) {
    coloredText(color(kErrorColor), withLabels(text));
}

void boldText(std::string_view text) {
    ImGui::PushFont(boldFont());
    ui::text(text);
    ImGui::PopFont();
}

void tooltip(std::string_view text) {
    if (!text.empty() && disabledReason.empty() && ImGui::IsItemHovered()) showTooltip(text);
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
    bool pressed = false;
    const bool focused = tabStop(ImGui::GetID(label), [&] {
        pressed = ImGui::Button(label, {width, 0});
    });
    name(label);
    return pressed || (focused && (takeKey(ImGuiKey_Space) || takeEnter()));
}

bool checkbox(const char* label, bool& value) {
    const bool before = value;
    if (tabStop(ImGui::GetID(label), [&] { ImGui::Checkbox(label, &value); }) &&
        takeKey(ImGuiKey_Space))
        value = !value;
    name(label[0] == '#' ? label + 2 : label);
    return value != before;
}

bool accentButton(const char* label, float width, bool accented) {
    return withAccent(accented, [&] { return button(label, width); });
}

bool litButton(const std::string& label, ImVec2 size, bool lit) {
    return withAccent(lit, [&] { return ImGui::Button(label.c_str(), size); });
}

bool iconButton(const char* icon, std::string_view label, bool accented) {
    const float side = ImGui::GetFrameHeight();
    ImGui::PushID(label.data(), label.data() + label.size());
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {0, ImGui::GetStyle().FramePadding.y});
    ImGui::PushStyleColor(ImGuiCol_Button, color(kAccentFill, accented ? 1 : 0));
    const bool pressed = ImGui::Button(icon, {side, side});
    ImGui::PopStyleColor();
    ImGui::PopStyleVar();
    ImGui::PopID();
    name(label.substr(0, label.find('\n')));
    tooltip(label);
    return pressed;
}

bool section(const char* label, bool openAtFirst) {
    ImGui::Spacing();
    ImGui::PushFont(boldFont());
    // The header's own arrow is too heavy, so it draws only the bar.
    ImGui::PushStyleColor(ImGuiCol_Header, color(0x2a2e35));
    ImGui::PushStyleColor(ImGuiCol_Text, 0);
    const bool open =
        ImGui::CollapsingHeader(label, openAtFirst ? ImGuiTreeNodeFlags_DefaultOpen : 0);
    ImGui::PopStyleColor(2);
    ImGui::GetWindowDrawList()->AddText(
        vec(point(ImGui::GetItemRectMin()) +
            glm::dvec2(ems(0.25F), ImGui::GetStyle().FramePadding.y)),
        ImGui::GetColorU32(ImGuiCol_Text),
        fmt::format("{} {}", open ? icon::kDown : icon::kRight, label).c_str());
    ImGui::PopFont();
    name(label);
    return open;
}

bool combo(const char* id, int& index, std::span<const std::string_view> names) {
    const int before = index;
    const ImGuiID list = ImHashStr("##ComboPopup", 0, ImGui::GetID(id));
    const bool focused = tabStop(ImGui::GetID(id), [&] {
        if (!ImGui::BeginCombo(id, std::string(names[index]).c_str(), ImGuiComboFlags_HeightLarge))
            return;
        for (int i = 0; i < std::ssize(names); ++i) {
            if (ImGui::Selectable(std::string(names[i]).c_str(), i == before)) index = i;
            name(names[i]);
        }
        if (takeEnter() || takeKey(ImGuiKey_Space)) ImGui::CloseCurrentPopup();
        ImGui::EndCombo();
    });
    const bool open = ImGui::IsPopupOpen(list, ImGuiPopupFlags_None);
    if (!open) name(id + 2);
    if (focused && takeKey(ImGuiKey_Space)) ImGui::OpenPopupEx(list);
    if ((focused || open) && takeKey(ImGuiKey_UpArrow)) index = std::max(index - 1, 0);
    if ((focused || open) && takeKey(ImGuiKey_DownArrow))
        index = std::min(index + 1, static_cast<int>(names.size()) - 1);
    return index != before;
}

bool textField(const char* id, std::string& text, const char* hint, ImGuiInputTextFlags flags) {
    needGlyphsOf(text);
    const bool result = ImGui::InputTextWithHint(id, hint, &text, flags);
    name(id + 2);
    return result;
}

std::optional<std::string> typedField(const char* id, std::string text, const char* hint) {
    static std::string edited;  // only one field is ever being typed in
    if (textField(id, text, hint, ImGuiInputTextFlags_AutoSelectAll)) edited = text;
    return ImGui::IsItemDeactivatedAfterEdit() ? std::optional(edited) : std::nullopt;
}

std::optional<std::string> pathField(const char* id, const std::string& path) {
    const bool typing = ImGui::GetActiveID() == ImGui::GetID(id);
    if (path.empty() || typing) return typedField(id, path, "none");
    ImGui::PushStyleColor(ImGuiCol_Text, 0);
    std::optional<std::string> typed = typedField(id, path);
    ImGui::PopStyleColor();
    const glm::dvec2 padding = point(ImGui::GetStyle().FramePadding);
    const glm::dvec2 low = point(ImGui::GetItemRectMin()) + padding;
    const glm::dvec2 high = point(ImGui::GetItemRectMax()) - padding;
    const double hidden = std::max(ImGui::CalcTextSize(path.c_str()).x - (high.x - low.x), 0.0);
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.PushClipRect(vec(low), vec(high + padding), true);
    list.AddText(vec(low - glm::dvec2(hidden, 0)), ImGui::GetColorU32(ImGuiCol_Text), path.c_str());
    list.PopClipRect();
    return typed;
}

std::string lengthText(double metres) {
    if (metres < 999.5) return fmt::format("{:.3g} m", metres);
    return metres < 1e5 ? fmt::format("{:.3g} km", metres / 1000)
                        : fmt::format("{:.0f} km", metres / 1000);
}

std::string shortCount(double count) {
    if (count >= 1e6) return fmt::format("{:.2f} M", count / 1e6);
    return count >= 1e4 ? fmt::format("{:.0f} k", count / 1e3) : fmt::format("{:.0f}", count);
}

}  // namespace talus::ui
