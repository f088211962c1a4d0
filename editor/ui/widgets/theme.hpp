#pragma once

#include <imgui.h>

#include "ui/widgets/fonts.hpp"

namespace talus::ui {

inline ImVec4 color(unsigned hex, float alpha = 1) {
    return ImColor(static_cast<int>(hex >> 16), static_cast<int>(hex >> 8 & 255),
                   static_cast<int>(hex & 255), static_cast<int>(255 * alpha));
}

constexpr unsigned kAccent = 0xe0a050;
constexpr unsigned kAccentFill = 0x96672c;  ///< Behind white text.
constexpr unsigned kErrorColor = 0xff8a7a;

/// Loads the fonts and sets every size for this scale, where 1 is 96 dots an inch.
void applyTheme(float scale);

}  // namespace talus::ui
