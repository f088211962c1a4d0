#pragma once

#include <imgui.h>
#include <glm/vec2.hpp>

#include <array>
#include <bit>
#include <map>
#include <optional>
#include <span>
#include <string>

/// Small widgets that the panels share. Sizes are in ems, so that they follow the text.
namespace talus::ui {

inline float ems(float count) {
    return count * ImGui::GetFontSize();
}

inline ImVec2 vec(glm::vec2 v) {
    return {v.x, v.y};
}

inline glm::dvec2 point(ImVec2 v) {
    return {v.x, v.y};
}

inline ImTextureID textureId(unsigned name) {
    return std::bit_cast<ImTextureID>(std::uintptr_t{name});
}

/// Left, top, right and bottom of widgets, by name.
using WidgetPlaces = std::map<std::string, std::array<float, 4>>;
void recordPlacesIn(WidgetPlaces* places);

/// Names the last widget, for tests that need to click on it. If it is disabled and under the
/// pointer, this says why.
void name(std::string_view text);
/// The same for something that is drawn but is no widget.
void nameBox(std::string_view text, glm::dvec2 low, glm::dvec2 high);

/// The same for the current window.
void nameWindow(std::string_view title);

void text(std::string_view text);
void dimText(std::string_view text);
void boldText(std::string_view text);
/// With labels in place of setting keys.
void errorText(std::string_view text);
void tooltip(std::string_view text);

/// Disables the widgets that are made while it lives, if there is a `reason`. That is then their
/// tooltip.
class Disabled {
public:
    explicit Disabled(std::string_view reason);
    Disabled(bool disabled, std::string_view reason) : Disabled(disabled ? reason : "") {}
    Disabled(const Disabled&) = delete;
    Disabled& operator=(const Disabled&) = delete;
    ~Disabled();

private:
    std::string outerReason_;
};

/// Puts a label on the left, and makes the next widget fill the rest of the row.
void rowLabel(std::string_view label);

/// A row with a label and a value.
void fact(std::string_view label, std::string_view value);

bool button(const char* label, float width = 0);
/// A button for a bar of tools, which Tab passes by. It has yet to be named.
bool litButton(const std::string& label, ImVec2 size, bool lit);
/// A button that stands out if `accented`.
bool accentButton(const char* label, float width, bool accented);
/// An icon with no frame until the pointer is on it. `label` is its tooltip, whose first
/// line names it.
bool iconButton(const char* icon, std::string_view label, bool accented = false);
bool checkbox(const char* label, bool& value);
bool section(const char* label, bool openAtFirst = true);
bool combo(const char* id, int& index, std::span<const std::string_view> names);
bool textField(const char* id, std::string& text, const char* hint = "",
               ImGuiInputTextFlags flags = 0);

/// A text field that reports its text when the user has finished with it.
std::optional<std::string> typedField(const char* id, std::string text, const char* hint = "");
/// The same for a path, of which the end shows until it is typed in.
std::optional<std::string> pathField(const char* id, const std::string& path);

/// Such as "1.25 M" or "8.4 k".
std::string shortCount(double count);

/// Such as "4.39 m" or "12.5 km".
std::string lengthText(double metres);

}  // namespace talus::ui
