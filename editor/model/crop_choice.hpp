#pragma once

#include "talus/io/import/heightmap_import.hpp"

namespace talus {

/// The last three are squares with as many samples a side as that engine takes.
enum class CropSnap : std::uint8_t { Free, Square, Unreal, Unity, Godot };
inline constexpr auto kCropSnapNames = choices("free", "square", "unreal", "unity", "godot");

/// The samples of a map under a rectangle dragged between two of them. `cell` is in metres, and a
/// square is one on the ground.
Window draggedCrop(glm::dvec2 from, glm::dvec2 to, glm::ivec2 samples, glm::dvec2 cell,
                   CropSnap snap);

/// The `source.crop` that keeps a window of the map as it is now.
std::string cropKeeping(const ImportedMap& map, Window window);

}  // namespace talus
