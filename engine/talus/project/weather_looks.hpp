#pragma once

#include <span>
#include <string>
#include <vector>

#include "talus/core/error.hpp"

namespace talus {

/// A kind of weather or a time of day, as values for the settings that make it.
struct WeatherLook {
    std::string_view name;
    std::string_view help;
    std::string_view values;  ///< "key=value", between spaces.

    std::vector<std::string> assignments() const;
};

/// Each sets all that the others set, so that any can follow any. None moves the clouds' base,
/// which suits the land.
std::span<const WeatherLook> weathers();
std::span<const WeatherLook> timesOfDay();

/// One of either list.
Result<WeatherLook> weatherLook(std::string_view name);

}  // namespace talus
