#pragma once

#include "talus/render/frame.hpp"

namespace talus::ui {

/// Paints a legend into the top left corner of a picture, if there is room for it.
void drawLegend(Grid<Color>& pixels, std::span<const LegendEntry> legend);

}  // namespace talus::ui
