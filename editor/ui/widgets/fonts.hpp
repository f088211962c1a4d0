#pragma once

#include <imgui.h>

#include <string_view>

/// Inter and the icons are built in. Any other character comes from the system's fonts, once some
/// text has needed it.
namespace talus::ui {

/// A scale of 1 is 96 dots an inch. Call it between frames.
void loadFonts(float scale);

/// Call it with any text of the user's that is drawn.
void needGlyphsOf(std::string_view utf8);

/// Whether characters have been needed since the fonts were loaded.
bool fontsAreStale();

ImFont* boldFont();
/// It has only the icons.
ImFont* largeIconFont();

}  // namespace talus::ui
