// Hillaire, "A Scalable and Production Ready Sky and Atmosphere Rendering Technique", 2020. Its
// tables are small enough to compute on the processor, where their light can also set the exposure.

#include "talus/look/shading/atmosphere.hpp"

#include <numbers>

#include "talus/core/parallel.hpp"
#include "talus/look/golden_angle.hpp"
#include "talus/look/shared_glsl.hpp"
#include "talus/terrain/field/heightfield.hpp"

namespace talus {
namespace {

using glm::vec3;
using glsl::kPi;
constexpr float kEarthRadius = 6360e3F;
constexpr float kAirDepth = 60e3F;
constexpr vec3 kOzone(1.5e-6F, 1.1e-6F, 0.05e-6F);
constexpr float kGroundAlbedo = 0.3F;
constexpr float kDustAlbedo = 0.98F;
constexpr float kSkyGain =
    1.4F;  // photographs show the sky brighter, against the land, than it measures
constexpr vec3 kNightGlow(0.9e-5F, 1.3e-5F, 2.6e-5F);

struct Air {
    vec3 molecules;
    float dust;
    vec3 extinction;
};

Air airAt(float altitude, double haze) {
    altitude = std::max(altitude, 0.0F);
    const vec3 molecules = glsl::kRayleigh * std::exp(-altitude / glsl::kRayleighHeight);
    const float dust =
        static_cast<float>(haze) * glsl::kMie * std::exp(-altitude / glsl::kMieHeight);
    return {molecules, kDustAlbedo * dust,
            molecules + dust + kOzone * std::max(1 - std::abs(altitude - 25e3F) / 15e3F, 0.0F)};
}

/// Metres from `altitude` to the ground, or else to the top of the air.
double pathLength(double altitude, double rise, bool& grounded) {
    const double radius = kEarthRadius + altitude;
    const auto reach = [&](double sphere) {
        return sphere * sphere - radius * radius * (1 - rise * rise);
    };
    grounded = rise < 0 && reach(kEarthRadius) > 0;
    return -radius * rise + (grounded ? -std::sqrt(reach(kEarthRadius))
                                      : std::sqrt(reach(kEarthRadius + kAirDepth)));
}

float altitudeAlong(float altitude, float rise, float distance) {
    return altitude + distance * rise +
           distance * distance * (1 - rise * rise) / (2 * kEarthRadius);
}

/// The tables are by the sun's rise and by altitude, both finer where things change fastest.
vec3 lookUp(const Grid<vec3>& table, float altitude, float rise) {
    const glm::dvec2 unit(0.5F + 0.5F * std::copysign(std::sqrt(std::abs(rise)), rise),
                          std::sqrt(std::max(altitude, 0.0F) / kAirDepth));
    return bilinear<glm::dvec3>(table, unit * glm::dvec2(table.columns() - 1, table.rows() - 1));
}

template <class Entry>
Grid<vec3> tabulate(int columns, int rows, Entry entry) {
    Grid<vec3> table(columns, rows);
    parallelFor(rows, [&](int row) {
        for (int column = 0; column < columns; ++column) {
            const float root = 2.0F * column / (columns - 1) - 1;
            table(column, row) =
                entry(1 + 0.999F * kAirDepth * std::pow(1.0F * row / (rows - 1), 2.0F),
                      root * std::abs(root));
        }
    });
    return table;
}

}  // namespace

/// The upper half of the sky, to the first harmonic of the bearing.
void Daylight::gatherSkylight() {
    glm::mat3 side(0);
    vec3 level(0);
    float weights = 0;
    for (int row = kRows / 2; row < kRows; ++row) {
        for (int column = 0; column < kColumns; ++column) {
            const vec3 direction = daylightDirection(column, row);
            const float solidAngle = std::sqrt(direction.y);  // as rise = root²
            const vec3 radiance = solidAngle * sky(column, row);
            level += direction.y * radiance;
            side += glm::outerProduct(radiance, vec3(std::hypot(direction.x, direction.z) / kPi,
                                                     direction.x / 2, direction.z / 2));
            weights += direction.y * solidAngle;
        }
    }
    skylight = kPi / weights * level;
    sideSkylight = kPi / weights * side;
}

void Daylight::scale(vec3 factor) {
    for (Grid<vec3>* map : {&sky, &haze}) {
        for (vec3& radiance : *map) radiance *= factor;
    }
    for (vec3* irradiance : {&sunlight, &cloudSunlight, &skylight, &sideSkylight[0],
                             &sideSkylight[1], &sideSkylight[2]})
        *irradiance *= factor;
    starlight *= factor.g;
}

Atmosphere::Atmosphere(double haze) : haze_(haze) {
    transmittance_ = tabulate(96, 32, [haze](float altitude, float rise) {
        constexpr int kSteps = 24;
        bool grounded = false;
        const auto length = static_cast<float>(pathLength(altitude, rise, grounded));
        vec3 depth(0);
        for (int i = 0; i < kSteps; ++i) {
            const float t = (i + 0.5F) / kSteps;
            depth += airAt(altitudeAlong(altitude, rise, length * t * t), haze).extinction *
                     (2 * t * length / kSteps);
        }
        return grounded ? vec3(0) : glm::exp(-depth);
    });
    multipleScattering_ = tabulate(24, 8, [this](float altitude, float rise) {
        // Light scattered twice is nearly the same all round, so the later orders are a geometric
        // series.
        constexpr int kDirections = 24;
        Path mean{.transmittance = vec3(0)};
        for (int i = 0; i < kDirections; ++i) {
            const float y = 1 - 2 * (i + 0.5F) / kDirections;
            const float level = std::sqrt(1 - y * y);
            const Path path =
                march(altitude,
                      {level * std::cos(kGoldenAngle * i), y, level * std::sin(kGoldenAngle * i)},
                      {std::sqrt(1 - rise * rise), rise, 0}, 10);
            mean.radiance += path.radiance / float{kDirections};
            mean.scattered += path.scattered / float{kDirections};
        }
        return mean.radiance / (1.0F - mean.scattered);
    });
}

vec3 Atmosphere::transmittance(float altitude, float rise) const {
    return lookUp(transmittance_, altitude, rise);
}

/// While the multiple scattering table is still empty, this is the isotropic march that fills it.
Atmosphere::Path Atmosphere::march(float altitude, vec3 direction, vec3 sunDirection,
                                   int steps) const {
    const bool secondOrder = multipleScattering_.empty();
    const float cosine = glm::dot(direction, sunDirection);
    const float rayleighPhase =
        secondOrder ? 1 / (4 * kPi) : 3 * (1 + cosine * cosine) / (16 * kPi);
    const float miePhase = secondOrder ? 1 / (4 * kPi) : glsl::henyeyGreenstein(cosine, 0.72F);
    bool grounded = false;
    const auto length = static_cast<float>(pathLength(altitude, direction.y, grounded));

    Path path;
    for (int i = 0; i < steps; ++i) {
        const float t = (i + 0.5F) / steps;
        const float distance = length * t * t;
        const float height = altitudeAlong(altitude, direction.y, distance);
        const float sunRise =
            std::clamp(sunDirection.y + cosine * distance / kEarthRadius, -1.0F, 1.0F);
        const Air air = airAt(height, haze_);
        vec3 source =
            transmittance(height, sunRise) * (air.molecules * rayleighPhase + air.dust * miePhase);
        if (!secondOrder)
            source += lookUp(multipleScattering_, height, sunRise) * (air.molecules + air.dust);
        const vec3 through = glm::exp(-air.extinction * (2 * t * length / steps));
        const vec3 seen = path.transmittance * (1.0F - through) / air.extinction;
        path.radiance += seen * source;
        path.scattered += seen * (air.molecules + air.dust);
        path.transmittance *= through;
    }
    if (grounded && secondOrder) {
        path.radiance += path.transmittance * transmittance(0, sunDirection.y) *
                         std::max(sunDirection.y, 0.0F) * kGroundAlbedo / kPi;
    }
    return path;
}

vec3 daylightDirection(int column, int row) {
    const float root = 2 * (row + 0.5F) / Daylight::kRows - 1;
    const float rise = root * std::abs(root);
    const float bearing = 2 * kPi * ((column + 0.5F) / Daylight::kColumns - 0.5F);
    const float level = std::sqrt(1 - rise * rise);
    return {level * std::sin(bearing), rise, -level * std::cos(bearing)};
}

Daylight Atmosphere::daylight(vec3 sunDirection, float altitude, float cloudAltitude) const {
    Daylight light{{Daylight::kColumns, Daylight::kRows}, {Daylight::kColumns, Daylight::kRows}};
    parallelFor(Daylight::kRows, [&](int row) {
        const bool above = row >= Daylight::kRows / 2;
        for (int column = 0; column < Daylight::kColumns; ++column) {
            Path path =
                march(altitude, daylightDirection(column, row), sunDirection, above ? 14 : 5);
            path.radiance *= kSkyGain;
            light.haze(column, row) =
                path.radiance / glm::max(1.0F - path.transmittance, 1e-5F) + kNightGlow;
            // There is no ground beyond the world, so below the horizon the air goes on for ever.
            light.sky(column, row) = above ? path.radiance + kNightGlow : light.haze(column, row);
        }
    });
    light.sunlight = transmittance(altitude, sunDirection.y);
    light.cloudSunlight = transmittance(std::max(cloudAltitude, altitude), sunDirection.y);
    // Like daylight film, the picture shows a high sun as white.
    const vec3 white = transmittance(altitude, 0.55F);
    light.gatherSkylight();
    light.scale(glm::pow(white.g / white, vec3(0.75F)));
    return light;
}

void lightFromPanorama(const Panorama& panorama, double rotation, float exposure,
                       Daylight& daylight) {
    const auto blurred = [&](int column, float rise) {
        vec3 sum(0);
        for (int i = 0; i < 16; ++i) {
            const double u = (column + 0.5 + 0.5 * (i - 7.5)) / Daylight::kColumns - rotation / 360;
            const double v = std::max(0.5 - std::asin(rise) / kPi - 0.01 * (i % 4), 0.0);
            sum += panorama.clamped(static_cast<int>(glm::fract(u) * panorama.columns()),
                                    static_cast<int>(v * panorama.rows()));
        }
        return sum / (16 * exposure);
    };
    for (int row = 0; row < Daylight::kRows; ++row) {
        for (int column = 0; column < Daylight::kColumns; ++column) {
            daylight.sky(column, row) =
                blurred(column, std::max(daylightDirection(column, row).y, 0.0F));
            daylight.haze(column, row) = daylight.sky(column, 0);
        }
    }
    daylight.gatherSkylight();
}

}  // namespace talus
