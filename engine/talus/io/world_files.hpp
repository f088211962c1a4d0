#pragma once

#include <filesystem>

#include "talus/scene/world.hpp"

namespace talus {

/// Opens a project, or a heightmap at its own scale. A heightmap's world has the default camera.
/// A missing texture, sky or model fails only what uses it: a WorldView, or an export with colours.
Result<World> openWorld(const std::filesystem::path& file);

/// Writes a project. It replaces the file whole, or not at all.
Result<> saveWorld(const World& world, const std::filesystem::path& file);

/// Writes heights or a mesh like `talus export -o FILE --for TARGET`: any, unreal, unity, godot or
/// blender. Returns what that command prints, with the numbers to type into the target.
Result<std::string> exportWorld(const World& world, const std::filesystem::path& file,
                                std::string_view target = "any");

}  // namespace talus
