#pragma once

#include <map>

#include "talus/core/color.hpp"
#include "talus/core/progress.hpp"
#include "talus/core/setting.hpp"
#include "talus/terrain/map_source.hpp"

/// Small lands that show what each choice does.
namespace talus {

/// The stamps that need no file. Each is a kind of node.
inline constexpr auto kStampShapes =
    choices("mountain", "ridge", "mesa", "crater", "volcano", "island", "dunes");

Result<std::shared_ptr<const SourceMap>> stampOfShape(std::string_view shape);

/// By keys such as "node erosion", "layer volcano", "brush Raise" and "stamp mesa". What shows
/// nothing without a file or a stroke has none.
using SamplePictures = std::map<std::string, Grid<Color>, std::less<>>;

/// Runs every kind of node, layer and brush on a small land, and draws each as a plan.
Result<SamplePictures> drawSamples(const Progress& progress);

}  // namespace talus
