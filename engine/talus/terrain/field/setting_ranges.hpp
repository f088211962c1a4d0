#pragma once

#include "talus/core/setting.hpp"

/// The ranges that many settings of the land share. `named` makes one of them a setting's own.
namespace talus {

constexpr SettingInfo kHeightInfo{
    .unit = "m", .min = -1e5, .max = 1e5, .sliderMin = -1000, .sliderMax = 3000};
constexpr SettingInfo kPlaceInfo{
    .unit = "m", .min = -1e8, .max = 1e8, .sliderMin = -8000, .sliderMax = 8000};
constexpr SettingInfo kLengthInfo{
    .unit = "m", .min = 0.01, .max = 1e7, .sliderMin = 5, .sliderMax = 10000, .logarithmic = true};
constexpr SettingInfo kBearingInfo{.unit = "deg", .min = 0, .max = 360};
constexpr SettingInfo kSeedInfo{.label = "Seed",
                                .help = "Picks a different land of the same character.",
                                .min = -2147483648.0,
                                .max = 2147483647,
                                .sliderMin = 0,
                                .sliderMax = 999};

}  // namespace talus
