#pragma once

namespace talus {

/// Radians. Things that are each turned by this from the last spread evenly, however many they are.
constexpr float kGoldenAngle = 2.4F;

}  // namespace talus
