#pragma once

#include "talus/io/export/scene/scene.hpp"

namespace talus::exporting {

/// The steps and the numbers for the scene's tool, from its manifest.
std::string readmeOf(const BuiltScene& scene);

/// The numbers of an array, with commas between them.
std::string listed(const Json& numbers);
/// Two lines with the name and the size of each material.
std::string materialList(const Json& manifest);
/// A line for each tile, with one of its numbers.
std::string tileList(const Json& manifest, const char* label, const char* key);

}  // namespace talus::exporting
