#pragma once

#include <glm/vec3.hpp>

#include <optional>

#include "talus/look/materials.hpp"
#include "talus/look/placed_options.hpp"
#include "talus/terrain/world_options.hpp"

namespace talus {

struct LodOptions {
    double pixelError = 1;
    double detail = 1;

    bool operator==(const LodOptions&) const = default;
};

enum class Quality : std::uint8_t { Draft, Balanced, High };
inline constexpr auto kQualityNames = choices("draft", "balanced", "high");

/// Simple is rock and grass under Phong lighting and a painted sky, and nothing else.
enum class Shading : std::uint8_t { Physical, Simple };

struct RenderOptions {
    Quality quality = Quality::Balanced;
    Shading shading = Shading::Physical;
    int supersample = 1;
    double exposure = 0;  ///< Stops.
    double adaptation = 1;
    bool terrain = true;
    bool lighting = true;
    bool texturing = true;
    bool occlusion = true;
    bool block = false;
    bool surroundings = true;

    bool operator==(const RenderOptions&) const = default;
};

/// The sun's path at an equinox: it rises at 6 and sets at 18.
struct SunOptions {
    double time = 16;           ///< Hours.
    double noonElevation = 55;  ///< Degrees above the horizon.
    double noonAzimuth = 180;   ///< Degrees clockwise from north.
    bool followsSky = false;
    double moon = 1;  ///< The brightness of a full moon opposite the sun.

    /// The unit vector towards the sun.
    glm::dvec3 direction() const;
    /// From 0 until twilight ends, it rises to `moon`.
    double moonlight() const;
    /// The unit vector towards whichever of the two lights the land.
    glm::dvec3 keyLight() const { return moonlight() > 0 ? -direction() : direction(); }
    bool operator==(const SunOptions&) const = default;
};

struct SkyOptions {
    bool enabled = true;
    double haze = 1;
    double cirrus = 0.3;
    double mist = 0;
    double mistDepth = 150;  ///< Metres.
    std::string image{};
    double imageRotation = 0;  ///< Degrees.
    double planetRadius = 0;   ///< Kilometres; 0 for a flat world.

    bool operator==(const SkyOptions&) const = default;
};

struct ShadowOptions {
    bool enabled = true;

    bool operator==(const ShadowOptions&) const = default;
};

struct WaterOptions {
    bool visible = true;  ///< Whether the sea is drawn, if the world has one.
    Color color = Color::hex(0x0b3049);
    double clarity = 9;  ///< Metres, as are the other lengths.
    double depth = 0;
    double waveHeight = 0.7;
    double waveLength = 30;
    double waveSpeed = 1;
    double waveDirection = 60;  ///< Degrees clockwise from north.
    double ripples = 0.5;
    double ringHeight = 0;
    glm::dvec2 ringCentre{};
    bool foam = true;
    bool reflections = true;

    Color inlandColor{0x1b, 0x4a, 0x50};
    double inlandClarity = 5;

    bool operator==(const WaterOptions&) const = default;
};

struct CloudOptions {
    bool enabled = false;
    double coverage = 0.35;
    double density = 0.5;
    double altitude = 1900;  ///< Metres.
    double thickness = 900;
    double windSpeed = 12;      ///< Metres a second.
    double windDirection = 70;  ///< Degrees clockwise from north.
    double onPeaks = 0;
    int seed = 0;

    bool operator==(const CloudOptions&) const = default;
};

struct WeatherOptions {
    double season = 2;  ///< 0 and 4 are winter, 1 spring, 2 summer and 3 autumn.

    /// How far it is each of spring, autumn and winter. The rest is summer.
    glm::vec3 seasonShares() const;
    bool operator==(const WeatherOptions&) const = default;
};

struct GrassOptions {
    bool enabled = true;
    double height = 0.38;  ///< Metres.
    double density = 0.8;
    double wind = 0.4;
    double flowers = 0.3;

    bool operator==(const GrassOptions&) const = default;
};

struct TreeOptions {
    bool enabled = false;
    double cover = 0.45;
    double spacing = 11;  ///< Metres, as are the heights.
    double height = 19;
    double conifers = 0.5;
    double palms = 0;
    double undergrowth = 0.5;
    double shelter = 0;
    double maxSlope = 42;  ///< Degrees.
    double maxHeight = 1800;
    Color color = Color::hex(0x3a4f2a);
    std::string model{};

    bool operator==(const TreeOptions&) const = default;
};

struct RockOptions {
    bool enabled = false;
    double density = 0.4;
    double size = 1.6;  ///< Metres.
    std::string model{};

    bool operator==(const RockOptions&) const = default;
};

enum class ImageryEncoding : std::uint8_t { Auto, Srgb, Linear };

/// Corrections to what would be inferred about a picture's values.
struct ImageryReading {
    std::string bands{};  ///< Red, green, blue and perhaps alpha, between commas.
    ImageryEncoding encoding = ImageryEncoding::Auto;

    bool operator==(const ImageryReading&) const = default;
};

struct ImageryOptions {
    std::string path{};
    double opacity = 1;
    ImageryReading reading{};

    bool operator==(const ImageryOptions&) const = default;
};

/// An overlay of where one can walk.
struct WalkableOptions {
    bool shown = false;
    double maxSlope = 35;  ///< Degrees.

    bool operator==(const WalkableOptions&) const = default;
};

/// Everything that decides how a terrain is drawn. Changing it never regenerates the land.
struct Look {
    GroundOptions ground;
    ImageryOptions imagery;
    SunOptions sun;
    SkyOptions sky;
    ShadowOptions shadows;
    WaterOptions water;
    CloudOptions clouds;
    GrassOptions grass;
    TreeOptions trees;
    RockOptions rocks;
    std::vector<ScatterOptions> scatters{};
    std::vector<ObjectOptions> objects{};
    LodOptions lod;
    RenderOptions render;
    WalkableOptions walkable{};
    WeatherOptions weather{};

    bool hasScatters() const;
    /// Whether any trees, rocks or scatters are switched on.
    bool hasPlants() const { return trees.enabled || rocks.enabled || hasScatters(); }

    bool operator==(const Look&) const = default;
};

/// A look with the world's sea, which is all that drawing needs besides the land.
struct SceneLook : Look {
    SceneLook() = default;
    SceneLook(Look look, SeaOptions itsSea) : Look(std::move(look)), sea(itsSea) {}

    SeaOptions sea{};

    bool showsSea() const { return sea.enabled && water.visible; }

    bool operator==(const SceneLook&) const = default;
};

/// All but the scatters and the objects, which are described one by one.
void describe(const SettingScope& root, Look& look, bool hasSea = true);

}  // namespace talus
