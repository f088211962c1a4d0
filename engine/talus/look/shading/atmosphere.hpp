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
    glm::vec3 cloudSunlight{};  ///< As `sunlight`, but higher up, where the sun sets later.
    float starlight = 0;        ///< The radiance of a bright star.
    float overcast = 0;         ///< How far a deck of cloud has replaced the sky, from 0 to 1.

    /// Sums `skylight` and `sideSkylight` from the map of the sky.
    void gatherSkylight();
    void scale(glm::vec3 factor);
    Daylight copy() const {
        return {sky.copy(),   haze.copy(),   sunlight,  skylight,
                sideSkylight, cloudSunlight, starlight, overcast};
    }
};

/// Earth's air, with `haze` times a clear day's dust and droplets.
class Atmosphere {
public:
    explicit Atmosphere(double haze);

    double haze() const { return haze_; }

    /// The share of light that arrives at `altitude` metres from a direction whose y is `rise`.
    glm::vec3 transmittance(float altitude, float rise) const;

    Daylight daylight(glm::vec3 sunDirection, float altitude, float cloudAltitude = 0) const;

private:
    struct Scattered {
        glm::vec3 radiance{};
        glm::vec3 share{};  ///< Of light from all round, that the ray sends to the eye.
    };

    Scattered scatteredOnce(float altitude, glm::vec3 direction, glm::vec3 sunDirection) const;
    void lightRow(int row, glm::vec3 sunDirection, float altitude, Daylight& light) const;

    double haze_;
    Grid<glm::vec3> transmittance_;
    Grid<glm::vec3> multipleScattering_;
};

/// The direction of one texel of Daylight's maps.
glm::vec3 daylightDirection(int column, int row);

/// Replaces the haze and the sky light with those of the user's sky, turned by `rotation` degrees.
void lightFromPanorama(const Panorama& panorama, double rotation, float exposure,
                       Daylight& daylight);

}  // namespace talus
