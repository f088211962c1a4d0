#pragma once

#include "talus/core/embedded_file.hpp"
#include "talus/render/frame.hpp"
#include "talus/terrain/field/window.hpp"

namespace talus {

/// Inter, regular and semi-bold.
std::span<const EmbeddedFile> fontFiles();

void fillBox(Grid<Color>& pixels, Window box, Color ink, int alpha = 255);

/// `pen` is on the baseline: at the text's start for an `anchor` of 0, and at its end for 1.
void writeText(Grid<Color>& pixels, std::string_view text, glm::ivec2 pen, int height, Color ink,
               double anchor = 0);

/// Paints a legend into the top left corner of a picture, if there is room for it.
void drawLegend(Grid<Color>& pixels, std::span<const LegendEntry> legend);

}  // namespace talus
