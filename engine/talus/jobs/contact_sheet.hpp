#pragma once

#include "talus/jobs/batch.hpp"

namespace talus {

/// The picture, reduced if it is too large for its place on a sheet.
Grid<Color> thumbnailOf(const Grid<Color>& picture);

/// The thumbnails in rows, each over its title and lines.
Result<Grid<Color>> drawContactSheet(std::span<const SheetEntry> entries);

}  // namespace talus
