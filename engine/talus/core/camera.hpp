#pragma once

#include <glm/vec2.hpp>
#include <glm/vec3.hpp>

namespace talus {

struct Camera {
    glm::dvec3 position{-600, 640, 3700};  ///< Metres: +x east, +y up, +z south.
    double yaw = 0;                        ///< Degrees clockwise from north.
    double pitch = -11;                    ///< Degrees up.
    double fieldOfView = 45;               ///< Degrees, from the bottom of the frame to the top.

    glm::dvec3 forward() const;
    glm::dvec3 right() const;
    glm::dvec3 up() const;

    /// The unit direction through a point of the frame, given from -1 to 1 with +y up.
    glm::dvec3 rayThrough(glm::dvec2 point, double aspect) const;

    /// Pixels covered by one metre at a depth of one metre, in a frame `height` pixels tall.
    double focalLength(int height) const;

    bool operator==(const Camera&) const = default;
};

/// The unit vector with this yaw and pitch, in degrees.
glm::dvec3 directionOf(double yaw, double pitch);

}  // namespace talus
