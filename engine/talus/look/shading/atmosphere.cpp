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

/// One stretch of a ray, with the shares of the light there that it sends to the eye.
struct Step {
    float altitude;
    float radians;  ///< Round the Earth from the eye.
    vec3 byMolecules;
    vec3 byDust;

    /// From the sun's rise at the eye, and the cosine of its angle to the ray.
    float sunRise(float atEye, float cosine) const {
        return std::clamp(atEye + cosine * radians, -1.0F, 1.0F);
    }
};

struct Ray {
    std::vector<Step> steps;
    vec3 transmittance{1};
    bool grounded = false;
};

Ray rayFrom(float altitude, float rise, double haze, int steps) {
    Ray ray;
    ray.steps.reserve(steps);
    const auto length = static_cast<float>(pathLength(altitude, rise, ray.grounded));
    for (int i = 0; i < steps; ++i) {
        const float t = (i + 0.5F) / steps;
        const float distance = length * t * t;
        const float height = altitudeAlong(altitude, rise, distance);
        const Air air = airAt(height, haze);
        const vec3 through = glm::exp(-air.extinction * (2 * t * length / steps));
        const vec3 seen = ray.transmittance * (1.0F - through) / air.extinction;
        ray.steps.push_back(
            {height, distance / kEarthRadius, seen * air.molecules, seen * air.dust});
        ray.transmittance *= through;
    }
    return ray;
}

float riseOfRow(int row) {
    const float root = 2 * (row + 0.5F) / Daylight::kRows - 1;
    return root * std::abs(root);
}

/// As unit vectors along x and z.
std::span<const glm::vec2> bearingsOfColumns() {
    static const auto kBearings = [] {
        std::array<glm::vec2, Daylight::kColumns> bearings{};
        for (int column = 0; column < Daylight::kColumns; ++column) {
            const float angle = 2 * kPi * ((column + 0.5F) / Daylight::kColumns - 0.5F);
            bearings[column] = {std::sin(angle), -std::cos(angle)};
        }
        return bearings;
    }();
    return kBearings;
}

/// The tables are by the sun's rise and by altitude, both finer where things change fastest.
glm::vec2 placeInTables(float altitude, float rise) {
    return {0.5F + 0.5F * std::copysign(std::sqrt(std::abs(rise)), rise),
            std::sqrt(std::clamp(altitude / kAirDepth, 0.0F, 1.0F))};
}

vec3 lookUp(const Grid<vec3>& table, glm::vec2 place) {
    const glm::ivec2 cells(table.columns() - 1, table.rows() - 1);
    const glm::vec2 at = place * glm::vec2(cells);
    const glm::ivec2 cell = glm::min(glm::ivec2(at), cells - 1);
    const glm::vec2 within = at - glm::vec2(cell);
    const auto across = [&](int row) {
        return glm::mix(table(cell.x, row), table(cell.x + 1, row), within.x);
    };
    return glm::mix(across(cell.y), across(cell.y + 1), within.y);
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
    const std::span<const glm::vec2> bearings = bearingsOfColumns();
    glm::mat3 side(0);
    vec3 level(0);
    float weights = 0;
    for (int row = kRows / 2; row < kRows; ++row) {
        glm::mat3 harmonics(0);
        for (int column = 0; column < kColumns; ++column)
            harmonics +=
                glm::outerProduct(sky(column, row), vec3(1 / kPi, bearings[column] / 2.0F));
        const float rise = riseOfRow(row);
        const float solidAngle = std::sqrt(rise);  // as rise = root²
        level += solidAngle * rise * kPi * harmonics[0];
        side += solidAngle * std::sqrt(1 - rise * rise) * harmonics;
        weights += solidAngle * rise * kColumns;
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
        Scattered mean;
        for (int i = 0; i < kDirections; ++i) {
            const float y = 1 - 2 * (i + 0.5F) / kDirections;
            const float level = std::sqrt(1 - y * y);
            const Scattered path = scatteredOnce(
                altitude,
                {level * std::cos(kGoldenAngle * i), y, level * std::sin(kGoldenAngle * i)},
                {std::sqrt(1 - rise * rise), rise, 0});
            mean.radiance += path.radiance / float{kDirections};
            mean.share += path.share / float{kDirections};
        }
        return mean.radiance / (1.0F - mean.share);
    });
}

vec3 Atmosphere::transmittance(float altitude, float rise) const {
    return lookUp(transmittance_, placeInTables(altitude, rise));
}

/// The isotropic march that fills the table of multiple scattering.
Atmosphere::Scattered Atmosphere::scatteredOnce(float altitude, vec3 direction,
                                                vec3 sunDirection) const {
    const Ray ray = rayFrom(altitude, direction.y, haze_, 10);
    const float cosine = glm::dot(direction, sunDirection);
    Scattered sum;
    for (const Step& step : ray.steps) {
        sum.radiance += transmittance(step.altitude, step.sunRise(sunDirection.y, cosine)) *
                        (step.byMolecules + step.byDust) / (4 * kPi);
        sum.share += step.byMolecules + step.byDust;
    }
    if (ray.grounded) {
        sum.radiance += ray.transmittance * transmittance(0, sunDirection.y) *
                        std::max(sunDirection.y, 0.0F) * kGroundAlbedo / kPi;
    }
    return sum;
}

/// The rays of a row cross the same air. But for the phase functions, their light changes slowly
/// with the angle to the sun, so only a few are marched.
void Atmosphere::lightRow(int row, vec3 sunDirection, float altitude, Daylight& light) const {
    constexpr int kMostMarches = 9;
    constexpr float kTwilightBelow =
        0.25F;  // the sun's rise at which no ray is in the Earth's shadow
    const int marches = sunDirection.y < kTwilightBelow ? kMostMarches : 3;
    constexpr float kDustAsymmetry = 0.72F;
    const bool above = row >= Daylight::kRows / 2;
    const float rise = riseOfRow(row);
    const Ray ray = rayFrom(altitude, rise, haze_, above ? 14 : 5);
    const glm::vec2 sunAlongGround(sunDirection.x, sunDirection.z);
    const float meanCosine = rise * sunDirection.y;
    const float cosineSwing = std::sqrt(1 - rise * rise) * glm::length(sunAlongGround);

    // The light from molecules and from dust, before their phases, and that of later orders.
    std::array<glm::mat3, kMostMarches> marched{};
    for (int i = 0; i < marches; ++i) {
        const float cosine = meanCosine + cosineSwing * (2.0F * i / (marches - 1) - 1);
        for (const Step& step : ray.steps) {
            const glm::vec2 place =
                placeInTables(step.altitude, step.sunRise(sunDirection.y, cosine));
            const vec3 sunlight = lookUp(transmittance_, place);
            marched[i][0] += sunlight * step.byMolecules;
            marched[i][1] += sunlight * step.byDust;
            marched[i][2] += lookUp(multipleScattering_, place) * (step.byMolecules + step.byDust);
        }
    }

    const glm::vec2 sunBearing = sunAlongGround / std::max(glm::length(sunAlongGround), 1e-9F);
    const vec3 toEndless = 1.0F / glm::max(1.0F - ray.transmittance, 1e-5F);
    const std::span<const glm::vec2> bearings = bearingsOfColumns();
    for (int column = 0; column < Daylight::kColumns; ++column) {
        const float towardsSun = glm::dot(bearings[column], sunBearing);
        const float cosine = meanCosine + cosineSwing * towardsSun;
        const vec3 phases(3 * (1 + cosine * cosine) / (16 * kPi),
                          glsl::henyeyGreenstein(cosine, kDustAsymmetry), 1);
        const float between = (towardsSun + 1) * (marches - 1) / 2;
        const int first = std::clamp(static_cast<int>(between), 0, marches - 2);
        const vec3 radiance =
            kSkyGain * glm::mix(marched[first] * phases, marched[first + 1] * phases,
                                between - static_cast<float>(first));
        light.haze(column, row) = radiance * toEndless + kNightGlow;
        // There is no ground beyond the world, so below the horizon the air goes on for ever.
        light.sky(column, row) = above ? radiance + kNightGlow : light.haze(column, row);
    }
}

vec3 daylightDirection(int column, int row) {
    const float rise = riseOfRow(row);
    const glm::vec2 level = std::sqrt(1 - rise * rise) * bearingsOfColumns()[column];
    return {level.x, rise, level.y};
}

Daylight Atmosphere::daylight(vec3 sunDirection, float altitude, float cloudAltitude) const {
    Daylight light{{Daylight::kColumns, Daylight::kRows}, {Daylight::kColumns, Daylight::kRows}};
    for (int row = 0; row < Daylight::kRows; ++row) lightRow(row, sunDirection, altitude, light);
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
