#pragma once

#include <filesystem>

#include "talus/scene/world.hpp"

namespace talus {

/// Opens a project, or a heightmap at its own scale. A heightmap's world has the default camera.
Result<World> openWorld(const std::filesystem::path& file);

/// Writes a project. It replaces the file whole, or not at all.
Result<> saveWorld(const World& world, const std::filesystem::path& file);

/// Writes heights or a mesh like `talus export -o FILE --for TARGET`.
Result<> exportWorld(const World& world, const std::filesystem::path& file,
                     std::string_view target = "any");

}  // namespace talus
