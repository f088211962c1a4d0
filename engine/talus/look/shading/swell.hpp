#pragma once

#include "talus/look/look.hpp"
#include "talus/terrain/field/heightfield.hpp"

namespace talus {

/// All that decides how swell crosses a sea bed.
struct SwellConditions {
    double level = 0;
    double extraDepth = 0;
    double wavelength = 30;
    double direction = 0;  ///< Degrees clockwise from north.

    static SwellConditions of(const SceneLook& look) {
        return {look.sea.level, look.water.depth, look.water.waveLength, look.water.waveDirection};
    }
    bool operator==(const SwellConditions&) const = default;
};

/// How the bed slows, turns and shelters swell, from corner to corner of the land. A wave's
/// "travel" is the metres that it would have gone in the same time in deep water. Each texel holds:
/// its travel, less that of a wave that met no bed; the share of its height that is left; and the
/// travel's gradient along x and z, which points the way that it goes.
Grid<glm::vec4> refractSwell(const Heightfield& bed, const SwellConditions& conditions);

}  // namespace talus
