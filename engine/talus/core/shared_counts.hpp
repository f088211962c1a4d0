#pragma once

#include <array>
#include <string_view>

namespace talus::glsl {

#include "shaders/shared/counts.glsl"

}  // namespace talus::glsl

namespace talus {

inline constexpr std::array<std::string_view, glsl::kMaterialCount> kMaterialNames{
    "soil", "grass", "sand", "scree", "rock", "snow"};

}  // namespace talus
