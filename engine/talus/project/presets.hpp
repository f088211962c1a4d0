#pragma once

#include <vector>

#include "talus/project/project.hpp"

namespace talus {

constexpr std::string_view kDefaultPreset = "alpine";

/// The built-in projects: the files in `presets/`.
std::vector<std::string_view> presetNames();

Result<Project> loadPreset(std::string_view name = kDefaultPreset);

}  // namespace talus
