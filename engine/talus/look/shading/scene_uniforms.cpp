#include "talus/look/shading/scene_uniforms.hpp"

#include <numbers>

#include "talus/core/camera.hpp"
#include "talus/core/hash.hpp"

namespace talus {
namespace {

glm::dvec2 heading(double degrees) {
    const glm::dvec3 direction = directionOf(degrees, 0);
    return {direction.x, direction.z};
}

void setSurface(int index, const MaterialOptions& material, const LookImages& images,
                glsl::Scene& scene) {
    const auto set = images.textures.of(material.files);
    const bool colored = set && !set->color.empty();
    const glm::vec3 mean =
        colored ? glm::max(set->meanColor, 1e-4F) : glm::vec3(glsl::kTextureMean);
    const glm::vec2 size = set ? glm::vec2(set->surface.size()) : glm::vec2(1);
    const bool displaces = index >= kMaterialCount && set && set->hasHeight;
    scene.uMaterialColors[index] = {
        (colored ? mean : linearFrom(material.color)) *
            (set ? linearFrom(material.tint) : glm::vec3(1)),
        glsl::kWrapMetres / std::round(glsl::kWrapMetres / material.tileSize)};
    scene.uMaterialFinishes[index] = {material.roughness, material.specular, colored ? 1 : 0,
                                      material.shuffle ? 1 : 0};
    scene.uMaterialTextures[index] = {-1, static_cast<int>(material.pattern), size.x / size.y,
                                      displaces ? material.depth : 0};
    scene.uTextureMeans[index] = {mean, 1};
    scene.uAddedRules[index] = {static_cast<int>(material.above), material.trees, material.grass,
                                0};
    scene.uMaterialDepth = std::max(scene.uMaterialDepth, scene.uMaterialTextures[index].w);
}

void setGround(const GroundOptions& ground, const LookImages& images, Exaggeration stretch,
               glsl::Scene& scene) {
    constexpr float kNoLimit = 1e3F;
    // Where no material is added, shaders read the first added one with a weight of 0.
    setSurface(kMaterialCount, MaterialOptions(), {}, scene);
    for (int i = 0; i < std::ssize(ground.materials); ++i)
        setSurface(i, ground.materials[i], images, scene);
    int layer = 0;
    for (const OwnLayer& own : ownLayersOf(ground, images))
        scene.uMaterialTextures[own.material].x = static_cast<float>(layer++);
    for (int i = 0; i < kMaterialCount; ++i) {
        const MaterialOptions& material = ground.materials[i];
        // Level ground is not on the edge of a rule that starts at 0 degrees.
        scene.uMaterialLimits[i] = {
            stretch(material.rules.heights.x), stretch(material.rules.heights.y),
            material.rules.slopes.x > 0 ? material.rules.slopes.x : -kNoLimit,
            material.rules.slopes.y < 90 ? material.rules.slopes.y : kNoLimit};
        scene.uMaterialRules[i] = {material.amount > 0 ? 6 * material.amount - 3 : -kNoLimit,
                                   material.rules.blend * stretch.factor, material.erosion, 0};
        scene.uLandformLimits[i] = {material.rules.flows, material.rules.curvatures};
    }
    scene.uBeach = static_cast<float>(ground.beach);
    scene.uStrata = static_cast<float>(ground.strata);
    scene.uDisplacement = static_cast<float>(ground.displacement);
    scene.uColorVariation = static_cast<float>(ground.variation);
}

void setBiomes(const GroundOptions& ground, const BiomeClassifier& classifier, glsl::Scene& scene) {
    for (int i = 0; i < kBiomeCount; ++i) {
        const BiomeLook& biome = ground.biomes[i];
        if (i < std::ssize(classifier.limits)) scene.uBiomeLimits[i] = classifier.limits[i];
        scene.uBiomeGrounds[i] = {linearFrom(biome.groundColor), static_cast<float>(biome.ground)};
        scene.uBiomeRocks[i] = {linearFrom(biome.rockColor), biome.trees};
    }
    scene.uBiomeSoftness = classifier.softness;
    scene.uLapsePerMetre = classifier.lapsePerMetre;
}

/// The crests that pass in `time`, in deep water.
double crestsIn(double time, double wavelength) {
    constexpr double kGravity = 9.81;
    return time * std::sqrt(kGravity / (2 * std::numbers::pi * wavelength));
}

/// Samples Pierson and Moskowitz's spectrum (1964) at even steps of the logarithm of the length.
/// No two lengths or directions are in a simple ratio, so the sum never repeats.
void setWindSea(const WaterOptions& water, double time, glsl::Scene& scene) {
    constexpr double kStep = 0.897;
    constexpr double kPeakShare = 0.42;    // of the swell's length
    constexpr double kLongestShare = 0.7;  // likewise
    constexpr double kHeightShare = 0.62;  // of the swell's, as a significant height
    constexpr glm::dvec2 kSpreadDegrees(38, 80);
    Random random(7);
    double variance = 0;
    for (int i = 0; i < glsl::kWaveCount; ++i) {
        const double share = kLongestShare * std::pow(kStep, i + 0.6 * random.next());
        const double length = share * water.waveLength;
        const double turn =
            (2 * glm::fract(i * std::numbers::phi + 0.3) - 1) *
            std::lerp(kSpreadDegrees.x, kSpreadDegrees.y, 1.0 * i / glsl::kWaveCount);
        const double amplitude = share * std::exp(-0.625 * std::pow(share / kPeakShare, 2));
        scene.uWaves[i] = {heading(water.waveDirection + turn) / length,
                           glm::fract(crestsIn(time, length) + random.next()), amplitude};
        variance += amplitude * amplitude / 2;
    }
    scene.uWindSeaDeviation = static_cast<float>(kHeightShare * water.waveHeight / 4);
    for (glm::vec4& wave : scene.uWaves) {
        wave.w *= scene.uWindSeaDeviation / static_cast<float>(std::sqrt(variance));
        const glm::vec2 steepness = 2 * wave.w * glm::vec2(wave);
        scene.uWindSeaSlopes += scene.kSlopeVariance * glm::dot(steepness, steepness);
    }
}

void setWater(const WaterOptions& water, const SeaOptions& sea, double time, glsl::Scene& scene) {
    constexpr float kNoWater = -1e9F;
    constexpr double kCrestsInLoop = 4096;
    scene.uWaterLevel = sea.enabled ? static_cast<float>(sea.level) : kNoWater;
    scene.uWaterColor = linearFrom(water.color);
    scene.uWaterClarity = static_cast<float>(water.clarity);
    scene.uInlandColor = linearFrom(water.inlandColor);
    scene.uInlandClarity = static_cast<float>(water.inlandClarity);
    scene.uExtraWaterDepth = static_cast<float>(water.depth);
    scene.uRipples = static_cast<float>(water.ripples);
    time *= water.waveSpeed;
    setWindSea(water, time, scene);
    const double crests = crestsIn(time, water.waveLength);
    scene.uSwellLength = static_cast<float>(water.waveLength);
    scene.uSwellPhase = static_cast<float>(std::fmod(crests, kCrestsInLoop));
    scene.uWaveHeight = static_cast<float>(water.waveHeight);
    scene.uRingWave = {2 * std::numbers::pi / water.waveLength,
                       2 * std::numbers::pi * glm::fract(crests), water.ringHeight / 2};
    scene.uWaveReach = static_cast<float>(waveReachOf(water));
    scene.uRingCentre = water.ringCentre;
    scene.uWaveHeading = heading(water.waveDirection);
    scene.uWaterTime = static_cast<float>(std::fmod(time, 10000));
}

void setClouds(const CloudOptions& clouds, double time, glsl::Scene& scene) {
    constexpr double kSeedMetres = 1e5;  // more than the map of thermals is wide
    constexpr double kMistDriftShare = 0.1;
    Random random(clouds.seed);
    scene.uCloudDrift = heading(clouds.windDirection) * std::fmod(clouds.windSpeed * time, 1e7) +
                        kSeedMetres * glm::dvec2{random.next(), random.next()};
    scene.uMistDrift =
        static_cast<float>(kMistDriftShare * std::fmod(clouds.windSpeed * time, 1e7));
    scene.uCloudHeights = {clouds.altitude, clouds.altitude + clouds.thickness};
    scene.uCloudBase = static_cast<float>(clouds.altitude);
    scene.uCloudThickness = static_cast<float>(clouds.thickness);
    scene.uCloudCoverage = static_cast<float>(clouds.coverage);
    scene.uCloudDensity = static_cast<float>(clouds.density);
}

void setAir(const Look& look, const Terrain& terrain, glsl::Scene& scene) {
    constexpr double kThickestMist = 1.0 / 500;  // extinction per metre
    scene.uCirrus = static_cast<float>(look.sky.cirrus);
    scene.uMist = {kThickestMist * look.sky.mist * look.sky.mist,
                   std::max(terrain.range.min, scene.uWaterLevel), look.sky.mistDepth};
}

/// The snow line comes down from the highest land, and in midwinter is under the lowest.
void setSeason(const Look& look, const Terrain& terrain, glsl::Scene& scene) {
    constexpr glm::vec3 kDescent(0.3F, 0.12F, 1.35F);  // in spring, autumn and winter
    const glm::vec3 shares = look.weather.seasonShares();
    const float lowest = std::max(terrain.range.min, scene.uWaterLevel);
    const float highest =
        std::max(std::min(scene.uMaterialLimits[glsl::kSnow].x, terrain.range.max), lowest + 600);
    scene.uSeason = {shares, std::lerp(highest, lowest, glm::dot(shares, kDescent))};
}

void setPlants(const Look& look, Exaggeration stretch, double time, glsl::Scene& scene) {
    const TreeOptions& trees = look.trees;
    scene.uTreeColor = linearFrom(trees.color);
    scene.uTreeCover = trees.enabled ? static_cast<float>(trees.cover) : 0;
    scene.uTreeLimits = {trees.maxSlope, stretch(trees.maxHeight)};
    scene.uTreeShelter = static_cast<float>(trees.shelter);
    scene.uSunnySide = heading(look.sun.noonAzimuth).y < 0 ? -1 : 1;
    scene.uGrassBlades = {look.grass.height, look.grass.density};
    scene.uFlowers = static_cast<float>(look.grass.flowers);
    scene.uWind = {heading(look.clouds.windDirection), look.grass.wind,
                   std::fmod(time, 2000 * std::numbers::pi)};
}

}  // namespace

double waveReachOf(const WaterOptions& water) {
    // Over the wave height: the highest of a set once it has shoaled, five standard deviations of
    // the wind sea, and the lift of a coarse mesh in water.tese.
    constexpr double kReach = 1.4 + 0.8 + 0.6;
    return kReach * water.waveHeight + water.ringHeight / 2;
}

std::vector<OwnLayer> ownLayersOf(const GroundOptions& ground, const LookImages& images) {
    std::vector<OwnLayer> layers;
    for (int i = 0; i < std::ssize(ground.materials); ++i) {
        if (auto set = images.textures.of(ground.materials[i].files))
            layers.push_back({i, std::move(set), ground.materials[i].pattern});
    }
    return layers;
}

glsl::Scene sceneOf(const SceneLook& look, const LookImages& images, const Terrain& terrain,
                    double time) {
    glsl::Scene scene{};
    setGround(look.ground, images, terrain.exaggeration, scene);
    scene.uExaggeration = static_cast<float>(terrain.exaggeration.factor);
    scene.uImageryOpacity = terrain.colors ? 1 : static_cast<float>(look.imagery.opacity);
    scene.uImageryRulesPlants = terrain.colors ? 0 : 1;
    if (terrain.climate) setBiomes(look.ground, terrain.climate->classifier, scene);
    setWater(look.water, look.sea, time, scene);
    scene.uFeatureCell = terrain.featureCell();
    setClouds(look.clouds, time, scene);
    setAir(look, terrain, scene);
    setSeason(look, terrain, scene);
    setPlants(look, terrain.exaggeration, time, scene);
    return scene;
}

glsl::Scene::Nearby nearbyAt(glsl::Scene& scene, const Terrain& terrain, glm::dvec2 sample,
                             float footprint) {
    const auto& [water, roads] = terrain.features;
    const auto marksIn = [&](const Grid<glm::u8vec4>& marks) {
        return glm::vec4(bilinear<glm::dvec4>(marks, terrain.placeIn(marks, sample)));
    };
    return scene.nearbyOf(
        water ? static_cast<float>(bilinear(water->level, terrain.placeIn(water->level, sample)))
              : kDry,
        (water ? marksIn(water->marks) : glm::vec4(Water::kNoMarks)) / 255.0F,
        (roads ? marksIn(roads->marks) : glm::vec4(Roads::kNoMarks)) / 255.0F, footprint);
}

}  // namespace talus
