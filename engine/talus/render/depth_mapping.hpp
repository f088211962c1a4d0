#pragma once

namespace talus {

/// How a projection turns distance into depth. There is no far plane.
struct DepthMapping {
    bool zeroToOne =
        false;  ///< Clip space's z runs from 0, as glClipControl allows, and not from -1.
    bool reversed = false;  ///< Nearer is greater. Floats are densest near 0, so with `zeroToOne` a
                            ///< step is then a ten-millionth of the distance, however far that is.

    double atNearPlane() const { return reversed ? 1 : 0; }
    double cleared() const { return 1 - atNearPlane(); }
    /// Short of `cleared` where rounding would otherwise clip the horizon.
    double atInfinity() const {
        constexpr double kMargin = 1e-6;
        return !reversed ? 1 - kMargin : zeroToOne ? 0 : kMargin;
    }
    double clipFromDepth(double depth) const { return zeroToOne ? depth : 2 * depth - 1; }
};

}  // namespace talus
