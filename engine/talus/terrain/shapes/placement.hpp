#pragma once

#include "talus/core/setting.hpp"
#include "talus/terrain/modules/module_network.hpp"

namespace talus {

/// Where a shape or a picture lies on the land.
struct Placement {
    glm::dvec2 centre{};
    double radius = 2000;  ///< Metres.
    double angle = 0;      ///< Degrees clockwise, seen from above.

    /// Takes an offset from the centre to the shape's own axes, in radii.
    glm::dmat2 localFromWorld() const;

    bool operator==(const Placement&) const = default;
};

/// Adds `x`, `z` and `radius`. The editor gives these names handles.
void describePlace(const SettingScope& scope, glm::dvec2& centre, double& radius);

/// Those, and `angle`, which has a handle too.
void describe(const SettingScope& scope, Placement& placement);

/// Noise that moves, grows and turns with a shape. Its frequency is in cycles a radius.
Result<Grid<float>> placedNoise(const Module& noise, const Placement& placement,
                                const SampleGrid& points, const Progress& progress);

}  // namespace talus
