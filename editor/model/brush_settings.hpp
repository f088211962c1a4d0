#pragma once

#include "talus/terrain/sculpt/brush.hpp"

namespace talus {

constexpr double kSmallestBrush = 0.01;  ///< Metres of radius.
constexpr double kLargestBrush = 1e6;

/// Under the key `brush`.
Settings settingsOf(Brush& brush, std::string& stampPath);

}  // namespace talus
