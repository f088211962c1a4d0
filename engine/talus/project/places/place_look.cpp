// A likely look for a real place. Its climate is not known, so latitude, height and shape stand in
// for it.

#include "talus/project/places/place_look.hpp"

#include <glm/common.hpp>
#include <glm/trigonometric.hpp>

#include "talus/core/text.hpp"
#include "talus/look/textures/material_texture.hpp"
#include "talus/project/format/presets.hpp"
#include "talus/terrain/field/setting_ranges.hpp"

namespace talus {
namespace {

constexpr double kUsualLatitude = 42;

/// The height of the tree line near a coast, between rounded figures for the northern hemisphere.
double coastalTreeLine(double latitude) {
    constexpr std::array<double, 10> kEveryTenDegrees{3700, 3700, 3600, 3100, 2100,
                                                      1150, 700,  100,  -500, -1000};
    const double at = std::min(std::abs(latitude) / 10, 8.999);
    const auto below = static_cast<std::size_t>(at);
    return glm::mix(kEveryTenDegrees[below], kEveryTenDegrees[below + 1], at - std::floor(at));
}

Color blended(unsigned from, unsigned to, double share) {
    return colorFrom(glm::mix(linearFrom(Color::hex(from)), linearFrom(Color::hex(to)),
                              static_cast<float>(share)));
}

struct Zones {
    double treeLine = 0;  ///< Metres.
    double snowLine = 0;
    double blend = 0;
    double tropical = 0;  ///< These two from 0 to 1.
    double dry = 0;
};

Zones zonesOf(const Place& place) {
    const double latitude = place.facts.latitude.value_or(kUsualLatitude);
    const double floor = std::max(place.height(0.05), 0.0);
    Zones zones{.blend = 180, .tropical = 1 - glm::smoothstep(12.0, 28.0, std::abs(latitude))};
    // High country is warmer and drier than a lone peak of the same height.
    zones.treeLine = coastalTreeLine(latitude) + std::min(0.55 * floor, 1300.0);
    zones.snowLine = zones.treeLine + 430;
    zones.dry = glm::smoothstep(900.0, 1800.0, floor) * (1 - zones.tropical);
    // Without a true scale, rugged land is taken for a model of mountains.
    constexpr double kRuggedSlope = 20;  // degrees
    if (!place.facts.metres && place.relief() < 1500 && place.slope(0.9) > kRuggedSlope &&
        !place.seaLevel) {
        zones.treeLine = glm::mix(place.height(0.45), place.height(1), 0.08);
        zones.snowLine = glm::mix(place.height(0.88), place.height(1), 0.2);
        zones.blend = place.relief() / 10;
    }
    return zones;
}

/// Coarse cells round slopes off, so rock begins at gentler ones on them.
double rockSlopeOf(const Place& place) {
    return glm::mix(44.0, 31.0, glm::smoothstep(2.0, 8.0, std::log2(place.cell)));
}

void coverGround(Look& look, const Place& place, const Zones& zones) {
    GroundOptions& ground = look.ground;
    const double rockSlope = rockSlopeOf(place) + 14 * zones.tropical +
                             (place.height(0.99) < zones.treeLine && place.facts.metres
                                  ? 6
                                  : 0);  // forest holds steeper ground
    ground.strata = 0.1;
    ground.variation = 0.7;
    ground[Material::Soil].color = blended(0x6f6556, 0x86765e, zones.dry);
    MaterialOptions& grass = ground[Material::Grass];
    grass.color =
        zones.tropical > 0.5 ? Color::hex(0x526b30) : blended(0x5f6c38, 0x837f55, zones.dry);
    grass.amount = 1;
    grass.rules.slopes.y = rockSlope + 3;
    grass.rules.heights.y = zones.treeLine + 1.6 * zones.blend;
    grass.rules.blend = zones.blend;
    MaterialOptions& scree = ground[Material::Scree];
    scree.rules.slopes = {0.55 * rockSlope, rockSlope + 3};
    scree.rules.heights.x = zones.treeLine - zones.blend;
    scree.rules.blend = zones.blend;
    scree.amount = 0.6;
    ground[Material::Rock].rules.slopes.x = rockSlope;
    ground[Material::Rock].color = Color::hex(0x7a746c);
    MaterialOptions& snow = ground[Material::Snow];
    snow.rules.heights.x = zones.snowLine;
    snow.rules.slopes.y = rockSlope + 6;
    snow.rules.blend = 1.2 * zones.blend;

    TreeOptions& trees = look.trees;
    trees.enabled = true;
    // Gentle land is mostly farmed, and a model should show its shape.
    const double wild = place.facts.metres ? glm::smoothstep(5.0, 14.0, place.slope(0.9)) : 0;
    trees.cover =
        glm::mix(glm::mix(0.52, glm::mix(0.72, 0.6, zones.dry), wild), 0.85, zones.tropical);
    trees.shelter = 0.85;
    trees.maxHeight = zones.treeLine + 1.4 * zones.blend + 50;
    trees.maxSlope = rockSlope + 8;
    trees.conifers = 1 - glm::smoothstep(900.0, 2000.0, zones.treeLine - place.height(0.5));
    trees.color =
        zones.tropical > 0.5 ? Color::hex(0x2f4c23) : blended(0x3e5429, 0x33462c, trees.conifers);
    // A plot or a model is seen from so near that full-grown trees would hide it.
    trees.height = std::clamp(place.width / (place.facts.metres ? 600 : 800), 3.0, trees.height);
    trees.spacing = 0.58 * trees.height;
}

void coverBarrenGround(Look& look, const Place& place) {
    GroundOptions& ground = look.ground;
    ground[Material::Soil].color = Color::hex(0x8a8279);
    ground[Material::Grass].amount = ground[Material::Snow].amount = 0;
    ground[Material::Rock].rules.slopes.x = rockSlopeOf(place);
    look.grass.enabled = look.clouds.enabled = false;
}

void setSea(SceneLook& look, const Place& place) {
    look.sea = {place.seaLevel.has_value(), place.seaLevel.value_or(std::round(place.height(0)))};
    if (!look.sea.enabled || place.seaBed) return;
    // The level stretch must lie under the troughs of the waves.
    look.sea.level += 1;
    WaterOptions& water = look.water;
    water.depth = 40;
    water.waveHeight = std::min(water.waveHeight, 0.25);
}

void raiseClouds(Look& look, const Place& place) {
    look.clouds.altitude =
        std::round(place.height(1) + std::max({0.3 * place.relief(), 900.0, 0.018 * place.width}));
}

/// Late afternoon, when the relief shows best.
SunOptions lowSun(const Place& place) {
    const std::optional<double> latitude = place.facts.latitude;
    const double elevation = std::clamp(0.9 * place.slope(0.9), 12.0, 23.0);  // degrees
    SunOptions sun;
    sun.noonElevation =
        std::round(std::clamp(90 - std::abs(latitude.value_or(kUsualLatitude)), 28.0, 70.0));
    sun.noonAzimuth = latitude.value_or(0) < 0 ? 0 : 180;
    const double hours = glm::degrees(std::acos(std::sin(glm::radians(elevation)) /
                                                std::sin(glm::radians(sun.noonElevation)))) /
                         15;
    sun.time = 12 + std::round(10 * hours) / 10;
    return sun;
}

/// Gives a new look what is the user's own in the one before: its files, and its quality.
SceneLook finished(SceneLook look, const Look& before) {
    for (int i = 0; i < kMaterialCount; ++i) {
        const MaterialOptions& own = before.ground.materials[i];
        if (!own.hasFiles()) continue;
        MaterialOptions& material = look.ground.materials[i];
        material.files = own.files;
        material.tint = own.tint;
        material.shuffle = own.shuffle;
        material.tileSize = own.tileSize;
    }
    look.ground.materials.resize(kMaterialCount);
    std::ranges::copy(before.ground.added(), std::back_inserter(look.ground.materials));
    look.scatters = before.scatters;
    look.objects = before.objects;
    look.sun.followsSky = before.sun.followsSky;
    look.sky.image = before.sky.image;
    look.trees.model = before.trees.model;
    look.rocks.model = before.rocks.model;
    look.imagery = before.imagery;
    look.lod = before.lod;
    look.walkable = before.walkable;
    look.render = before.render;
    Settings settings;
    describe(SettingScope(settings), look);
    describe(SettingScope(settings), look.sea);
    clampToRanges(settings);
    return look;
}

/// Moves heights from the land of a preset to their like in another place.
class HeightRanks {
public:
    HeightRanks(const Heightfield& land, double waterLevel, const Place& place) : place_(place) {
        std::ranges::copy_if(land.metres, std::back_inserter(own_),
                             [&](float height) { return height > waterLevel; });
        std::ranges::sort(own_);
    }

    double scale() const { return place_.relief() / (own_.back() - own_.front()); }

    double operator()(double height) const {
        if (std::abs(height) >= kHeightInfo.max) return height;  // it stands for no limit
        const double within = std::clamp<double>(height, own_.front(), own_.back());
        const auto rank =
            static_cast<double>(std::ranges::lower_bound(own_, within) - own_.begin());
        // By rank alone, a wide plain would pull every band down to the foothills.
        const double byRange = place_.height(0) + scale() * (within - own_.front());
        const double byRank = place_.height(rank / static_cast<double>(own_.size() - 1));
        return std::round(std::max(byRank, (byRank + 3 * byRange) / 4) +
                          scale() * (height - within));
    }

private:
    std::vector<float> own_;
    const Place& place_;
};

}  // namespace

std::vector<std::string_view> lookNames() {
    std::vector<std::string_view> names = presetNames();
    names.insert(names.begin(), kNaturalLook);
    return names;
}

SceneLook naturalLook(const Look& look, const Place& place) {
    SceneLook natural;
    natural.sun = lowSun(place);
    // As much haze over the map's width as a clear day has over 35 km.
    natural.sky.haze = std::clamp(35000 / place.width, 0.9, 1.5);
    constexpr double kWidestFlatMap = 300e3;  // metres
    constexpr double kEarthKilometres = 6371;
    if (place.facts.onEarth && place.facts.latitude && place.width > kWidestFlatMap)
        natural.sky.planetRadius = kEarthKilometres;
    natural.clouds.enabled = true;
    natural.clouds.coverage = 0.26;
    natural.clouds.thickness = 700;
    natural.clouds.seed = 6;
    raiseClouds(natural, place);
    setSea(natural, place);
    place.facts.onEarth ? coverGround(natural, place, zonesOf(place))
                        : coverBarrenGround(natural, place);
    return finished(std::move(natural), look);
}

Result<SceneLook> namedLook(std::string_view name, const Look& look, const Place& place) {
    constexpr int kSamplesAcross = 129;
    TALUS_ASSIGN(const int index, withContext("look", parseChoice(name, lookNames())));
    SceneLook natural = naturalLook(look, place);
    if (index == 0) return natural;
    TALUS_ASSIGN(Project preset, loadPreset(name));
    preset.terrain.world.resolution = kSamplesAcross;
    TALUS_ASSIGN(const Terrain land, buildTerrain(preset.terrain));
    SceneLook borrowed = preset.sceneLook();
    const HeightRanks ranked(*land.heights, borrowed.sea.levelIfAny().value_or(-INFINITY), place);
    constexpr double kPresetCell = 6;  // metres
    const double slopeScale = rockSlopeOf(place) / rockSlopeOf({.facts = {}, .cell = kPresetCell});
    for (MaterialOptions& material : borrowed.ground.materials) {
        material.rules.heights = {ranked(material.rules.heights.x),
                                  ranked(material.rules.heights.y)};
        material.rules.slopes = {
            material.rules.slopes.x * slopeScale,
            material.rules.slopes.y < 90 ? material.rules.slopes.y * slopeScale : 90};
        material.rules.blend *= ranked.scale();
    }
    borrowed.trees.maxHeight = ranked(borrowed.trees.maxHeight);
    borrowed.trees.maxSlope *= slopeScale;
    borrowed.trees.shelter = 0.5;
    borrowed.sky.haze *= std::min(natural.sky.haze, 1.0);
    borrowed.sky.planetRadius = natural.sky.planetRadius;
    raiseClouds(borrowed, place);
    setSea(borrowed, place);
    return finished(std::move(borrowed), look);
}

}  // namespace talus
