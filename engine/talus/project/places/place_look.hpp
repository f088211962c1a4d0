#pragma once

#include "talus/look/look.hpp"
#include "talus/project/places/place.hpp"

namespace talus {

constexpr std::string_view kNaturalLook = "natural";

/// `kNaturalLook`, then the presets.
std::vector<std::string_view> lookNames();

/// `look` with the materials, plants, water and sky that such a place is likely to have. Its
/// imagery, level of detail and quality stay.
SceneLook naturalLook(const Look& look, const Place& place);

/// The same for one of `lookNames`. A preset's bands of height are moved to those of the place.
Result<SceneLook> namedLook(std::string_view name, const Look& look, const Place& place);

}  // namespace talus
