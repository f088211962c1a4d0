#pragma once

#include <glm/mat3x3.hpp>

#include "talus/core/shared_counts.hpp"
#include "talus/look/shading/look_images.hpp"
#include "talus/terrain/field/heightfield.hpp"

namespace talus {

/// The light of the sky from one altitude, in units where the sun gives 1 above the atmosphere.
struct Daylight {
    static constexpr int kColumns = glsl::kDaylightTexels;
    static constexpr int kRows = glsl::kDaylightTexels;

    /// By bearing (north in the middle) and by elevation (row 0 is straight down; rows crowd
    /// towards the horizon), the radiance of the sky.
    Grid<glm::vec3> sky;
    /// In the same layout, the radiance that an endless depth of that air would have.
    Grid<glm::vec3> haze;
    glm::vec3 sunlight{};  ///< Irradiance facing the sun.
    glm::vec3 skylight{};  ///< Irradiance on level ground, from the sky alone.
    /// The same on a wall: its mean over all bearings, and what facing east and south adds.
    glm::mat3 sideSkylight{};
};

/// Earth's air, with `haze` times a clear day's dust and droplets.
class Atmosphere {
public:
    explicit Atmosphere(double haze);

    double haze() const { return haze_; }

    /// The share of light that arrives at `altitude` metres from a direction whose y is `rise`.
    glm::vec3 transmittance(float altitude, float rise) const;

    Daylight daylight(glm::vec3 sunDirection, float altitude) const;

private:
    struct Path {
        glm::vec3 radiance{};
        glm::vec3 transmittance{1};
        glm::vec3
            scattered{};  ///< The share of light from all round that the path sends to the eye.
    };

    Path march(float altitude, glm::vec3 direction, glm::vec3 sunDirection, int steps) const;

    double haze_;
    Grid<glm::vec3> transmittance_;
    Grid<glm::vec3> multipleScattering_;
};

/// The share of light scattered into a steradian at this angle, for an asymmetry `g`.
float henyeyGreenstein(float cosine, float g);

/// The direction of one texel of Daylight's maps.
glm::vec3 daylightDirection(int column, int row);

/// Replaces the haze and the sky light with those of the user's sky, turned by `rotation` degrees.
void lightFromPanorama(const Panorama& panorama, double rotation, float exposure,
                       Daylight& daylight);

/// The exposure that a photographer would choose.
float autoExposure(const Daylight& daylight, glm::vec3 sunDirection);

/// The sky is that of the land's own altitude and not the camera's. It then holds still in flight,
/// and a wide overview does not look out on black space.
float skyAltitude(HeightRange land);

/// The light of the atmosphere, or of a `panorama` turned by `rotation` degrees, after the
/// automatic exposure and `stops` more. Exposing it at its source keeps all that follows within
/// half floats.
Daylight exposedDaylight(const Atmosphere& atmosphere, glm::vec3 sunDirection, float altitude,
                         const Panorama* panorama, double rotation, double stops);

}  // namespace talus
