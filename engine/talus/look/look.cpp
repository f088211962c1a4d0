#include "talus/look/look.hpp"

#include <glm/common.hpp>
#include <glm/trigonometric.hpp>

#include <algorithm>

#include "talus/core/camera.hpp"

namespace talus {
namespace {

constexpr auto kShadings = choices("physical", "simple");
constexpr SettingInfo kBearing{.unit = "deg", .min = 0, .max = 360};

void describe(const SettingScope& scope, LodOptions& options) {
    scope.add("pixel_error", options.pixelError,
              {.label = "Pixel error",
               .help = "How far the mesh may stray on screen from the full-resolution surface.",
               .unit = "px",
               .min = 0.001,
               .max = 1000,
               .sliderMin = 0.1,
               .sliderMax = 16,
               .logarithmic = true});
    scope.add("detail", options.detail,
              {.label = "Detail",
               .help = "Scales every tessellation level. Lower it on a weak machine: half the "
                       "detail is a quarter of the triangles.",
               .min = 0.05,
               .max = 1});
}

void describe(const SettingScope& scope, RenderOptions& options) {
    scope.add("quality", options.quality, kQualityNames,
              {.label = "Quality", .help = "Trades speed for a finer picture."});
    scope.add(
        "shading", options.shading, kShadings,
        {.label = "Shading",
         .help =
             "Simple is rock and grass under Phong lighting, without shadows, water or clouds."});
    scope.add("exposure", options.exposure,
              {.label = "Exposure",
               .help = "Brightens or darkens the automatic exposure.",
               .unit = "EV",
               .min = -10,
               .max = 10,
               .sliderMin = -3,
               .sliderMax = 3});
    scope.add("adaptation", options.adaptation,
              {.label = "Adaptation",
               .help = "How far the exposure opens up for a view that is mostly shade."});
    scope.add("supersample", options.supersample,
              {.label = "Supersample",
               .help = "Samples along each side of a pixel. High quality uses at least 2.",
               .min = 1,
               .max = 4});
    scope.add("occlusion", options.occlusion,
              {.label = "Occlusion", .help = "Darkens hollows, which see less of the sky."});
    scope.add(
        "block", options.block,
        {.label = "Block", .help = "Gives the land walls, like a block cut from the ground."});
    scope.when(!options.block)
        .add("surroundings", options.surroundings,
             {.label = "Surroundings",
              .help = "Continues the land to the horizon, in the picture only. Off fades its edge "
                      "into the haze."});
    scope.add("terrain", options.terrain, {.label = "Terrain", .help = "Draws the land."});
    scope.add("lighting", options.lighting,
              {.label = "Lighting", .help = "Lights the land. Off shows its plain colours."});
    scope.add("texturing", options.texturing,
              {.label = "Texturing", .help = "Colours the land. Off shows it as grey clay."});
}

void describe(const SettingScope& scope, SunOptions& options, bool hasSkybox) {
    scope.add("time", options.time,
              {.label = "Time of day",
               .help = "The sun rises at 6 and sets at 18.",
               .unit = "h",
               .min = 0,
               .max = 24,
               .sliderMin = 4,
               .sliderMax = 22});
    scope.add(
        "moon", options.moon,
        {.label = "Moonlight", .help = "The brightness of the full moon that rises at dusk."});
    scope.add("noon_elevation", options.noonElevation,
              {.label = "Noon elevation",
               .help = "How high the sun stands at noon.",
               .unit = "deg",
               .min = 0,
               .max = 90});
    scope.add(
        "noon_azimuth", options.noonAzimuth,
        kBearing.named("Noon direction", "Where the sun stands at noon, clockwise from north."));
    scope.when(hasSkybox).add(
        "follow_sky", options.followsSky,
        {.label = "Sun of the skybox",
         .help = "Puts the sun where an HDR skybox has its own. Naming a skybox switches "
                 "this on, and moving the sun switches it off."});
}

void describe(const SettingScope& scope, SkyOptions& options) {
    scope.add("enabled", options.enabled, {.label = "Sky", .help = "Draws the sky and its haze."});
    scope.add("haze", options.haze,
              {.label = "Haze",
               .help = "How thick the air is. 1 is a clear day.",
               .min = 0,
               .max = 20,
               .sliderMax = 6});
    scope.add(
        "planet_radius", options.planetRadius,
        {.label = "Planet radius",
         .help =
             "Curves the land and the sea away in the picture. The Earth's is 6371, and 0 is flat.",
         .unit = "km",
         .min = 0,
         .max = 1e6,
         .sliderMax = 10000});
    scope.when(options.image.empty())
        .add("cirrus", options.cirrus,
             {.label = "Cirrus", .help = "Streaks of thin cloud, very high up."});
    scope.add("mist", options.mist,
              {.label = "Mist", .help = "How thickly it lies in the valleys."});
    scope.when(options.mist > 0)
        .add("mist_depth", options.mistDepth,
             {.label = "Mist depth",
              .help = "How far it reaches above the lowest land or the sea.",
              .unit = "m",
              .min = 5,
              .max = 5000,
              .sliderMax = 1000,
              .logarithmic = true});
    scope.add(
        "image", options.image,
        {.label = "Skybox",
         .help = "A panorama, a cube cross, or any one of six faces, that replaces the sky."});
    scope.when(!options.image.empty())
        .add("image_rotation", options.imageRotation,
             kBearing.named("Skybox turn", "Turns the skybox clockwise."));
}

void describe(const SettingScope& outer, WaterOptions& options, bool hasSea) {
    constexpr SettingInfo kWave{.unit = "m", .min = 0, .max = 50, .sliderMax = 6};
    constexpr SettingInfo kPlace{
        .unit = "m", .min = -1e8, .max = 1e8, .sliderMin = -8000, .sliderMax = 8000};
    const SettingScope scope = outer.when(hasSea);
    scope.add(
        "visible", options.visible,
        {.label = "Show the sea",
         .help = "Off, the sea is not drawn. The land, its plants and exports stay as they are."});
    scope.add("color", options.color, {.label = "Colour", .help = "The colour of deep water."});
    scope.add("clarity", options.clarity,
              {.label = "Clarity",
               .help = "How deep one can see.",
               .unit = "m",
               .min = 0.1,
               .max = 200,
               .logarithmic = true});
    scope.add(
        "depth", options.depth,
        {.label = "Extra depth",
         .help =
             "Makes the water look this much deeper, for a map whose sea is level and has no bed.",
         .unit = "m",
         .min = 0,
         .max = 1000,
         .sliderMax = 100});
    scope.add("wave_height", options.waveHeight,
              kWave.named("Wave height", "From trough to crest, for the larger waves."));
    scope.add("wave_length", options.waveLength,
              {.label = "Wave length",
               .help = "From crest to crest, for the longest waves.",
               .unit = "m",
               .min = 0.5,
               .max = 2000,
               .sliderMin = 2,
               .sliderMax = 300,
               .logarithmic = true});
    scope.add("wave_speed", options.waveSpeed,
              {.label = "Wave speed",
               .help = "1 is the speed of real waves in deep water.",
               .min = 0,
               .max = 10,
               .sliderMax = 3});
    scope.add("wave_direction", options.waveDirection,
              kBearing.named("Wave direction", "Where the waves travel to, clockwise from north."));
    scope.add("ripples", options.ripples,
              {.label = "Ripples", .help = "Small ripples on top of the waves. 0 is a mirror."});
    scope.add("ring_height", options.ringHeight,
              kWave.named("Ring waves", "The height of waves that spread from one point."));
    scope.when(options.ringHeight > 0)
        .add("ring_x", options.ringCentre.x,
             kPlace.named("Ring east", "Where the ring waves start."));
    scope.when(options.ringHeight > 0)
        .add("ring_z", options.ringCentre.y,
             kPlace.named("Ring south", "Where the ring waves start."));
    scope.add("foam", options.foam, {.label = "Foam", .help = "Surf along the shore."});
    outer.add("inland_color", options.inlandColor,
              {.label = "Inland colour", .help = "The colour of a deep lake or river."});
    outer.add("inland_clarity", options.inlandClarity,
              {.label = "Inland clarity",
               .help = "How deep one can see into lakes and rivers.",
               .unit = "m",
               .min = 0.1,
               .max = 200,
               .logarithmic = true});
    outer.add(
        "reflections", options.reflections,
        {.label = "Reflections", .help = "Mirrors land and clouds. Off mirrors only the sky."});
}

void describe(const SettingScope& outer, CloudOptions& options) {
    outer.add("enabled", options.enabled,
              {.label = "Clouds", .help = "A layer of cumulus, which shades the land."});
    const SettingScope scope = outer.when(options.enabled);
    scope.add("coverage", options.coverage,
              {.label = "Coverage", .help = "From a clear sky to overcast."});
    scope.add("density", options.density, {.label = "Density", .help = "From thin mist to solid."});
    scope.add("altitude", options.altitude,
              {.label = "Altitude",
               .help = "The height of their base.",
               .unit = "m",
               .min = -1e4,
               .max = 5e4,
               .sliderMin = 0,
               .sliderMax = 6000});
    scope.add("thickness", options.thickness,
              {.label = "Thickness",
               .help = "How tall they can grow.",
               .unit = "m",
               .min = 50,
               .max = 5000});
    scope.add("wind_speed", options.windSpeed,
              {.label = "Wind speed",
               .help = "How fast they drift.",
               .unit = "m/s",
               .min = 0,
               .max = 200,
               .sliderMax = 60});
    scope.add("wind_direction", options.windDirection,
              kBearing.named("Wind direction", "Where they drift to, clockwise from north."));
    scope.add(
        "on_peaks", options.onPeaks,
        {.label = "On the peaks", .help = "The size of the clouds that cap the highest peaks."});
    scope.add(
        "seed", options.seed,
        {.label = "Cloud seed", .help = "Picks another sky of the same weather.", .max = 999});
}

void describe(const SettingScope& outer, GrassOptions& options) {
    outer.add(
        "enabled", options.enabled,
        {.label = "Grass", .help = "Grows blades near the camera, where the grass material is."});
    const SettingScope scope = outer.when(options.enabled);
    scope.add("height", options.height,
              {.label = "Height",
               .help = "The height of an average blade.",
               .unit = "m",
               .min = 0.02,
               .max = 2});
    scope.add("density", options.density,
              {.label = "Density", .help = "How closely the blades stand."});
    scope.add("flowers", options.flowers,
              {.label = "Flowers", .help = "How many bloom in open meadows."});
    scope.add(
        "wind", options.wind,
        {.label = "Wind", .help = "How far grass and trees bend, along clouds.wind_direction."});
}

constexpr SettingInfo kModel{
    .label = "Model",
    .help = "Your own model in place of the built-in ones. A scatter has more controls."};

void describe(const SettingScope& outer, TreeOptions& options) {
    outer.add(
        "enabled", options.enabled,
        {.label = "Trees", .help = "Scatters trees over the grass, by biome, slope and height."});
    const SettingScope scope = outer.when(options.enabled);
    scope.add("cover", options.cover,
              {.label = "Cover", .help = "How much of the land that suits them is forest."});
    scope.add("spacing", options.spacing,
              {.label = "Spacing",
               .help = "Between trees in full forest.",
               .unit = "m",
               .min = 5,
               .max = 100,
               .sliderMax = 40});
    scope.add("height", options.height,
              {.label = "Height",
               .help = "The height of an average tree.",
               .unit = "m",
               .min = 0.5,
               .max = 100,
               .sliderMax = 40});
    scope.add("shelter", options.shelter,
              {.label = "Seeks shelter",
               .help = "How far forest keeps to valleys and shaded slopes, and not to chance."});
    scope.add("conifers", options.conifers,
              {.label = "Conifers", .help = "Their share, which rises with height and cold."});
    scope.add(
        "palms", options.palms,
        {.label = "Palms",
         .help = "Their share of the other trees on the lowest land. Jungle always has some."});
    scope.add("undergrowth", options.undergrowth,
              {.label = "Undergrowth",
               .help = "Bushes, ferns, saplings and fallen trunks near the camera."});
    scope.add("max_slope", options.maxSlope,
              {.label = "Greatest slope",
               .help = "No tree grows on steeper ground.",
               .unit = "deg",
               .min = 0,
               .max = 90});
    scope.add("max_height", options.maxHeight,
              {.label = "Tree line",
               .help = "No tree grows above this.",
               .unit = "m",
               .min = -1e5,
               .max = 1e5,
               .sliderMin = 0,
               .sliderMax = 4000});
    scope.add("color", options.color, {.label = "Colour", .help = "The average colour of leaves."});
    scope.add("model", options.model, kModel);
}

void describe(const SettingScope& outer, RockOptions& options) {
    outer.add("enabled", options.enabled,
              {.label = "Rocks", .help = "Scatters boulders, mostly on scree and bare soil."});
    const SettingScope scope = outer.when(options.enabled);
    scope.add("density", options.density, {.label = "Density", .help = "How many there are."});
    scope.add("size", options.size,
              {.label = "Size",
               .help = "The height of a large one.",
               .unit = "m",
               .min = 0.1,
               .max = 30,
               .sliderMax = 8});
    scope.add("model", options.model, kModel);
}

void describe(const SettingScope& scope, WalkableOptions& options) {
    scope.add("shown", options.shown,
              {.label = "Walkable ground",
               .help = "Tints ground red where it is too steep or too deep to walk on, and violet "
                       "where no start leads to it."});
    scope.add("max_slope", options.maxSlope,
              {.label = "Walkable slope",
               .help = "The steepest ground that one can walk on.",
               .unit = "deg",
               .min = 0,
               .max = 90});
}

void describeImagery(const SettingScope& scope, ImageryOptions& imagery) {
    static constexpr auto kImageryEncodings = choices("auto", "srgb", "linear");
    scope.add("path", imagery.path,
              {.label = "Imagery",
               .help = "A satellite or aerial picture, or a folder of them, to drape over the "
                       "land: placed by its georeferencing, or else stretched."});
    const SettingScope named = scope.when(!imagery.path.empty());
    named.add(
        "opacity", imagery.opacity,
        {.label = "Opacity", .help = "How much of the materials' own colour the imagery hides."});
    named.add("bands", Text{&imagery.reading.bands},
              {.label = "Bands",
               .help = "The bands for red, green, blue and perhaps alpha, by number or name, such "
                       "as 3,2,1 or B4,B3,B2. Empty goes by their names and labels."});
    named.add("encoding", imagery.reading.encoding, kImageryEncodings,
              {.label = "Values",
               .help = "Whether the values are a photograph's, or a sensor's linear ones, which "
                       "are brightened to suit."});
}

}  // namespace

glm::dvec3 SunOptions::direction() const {
    const double hourAngle = glm::radians(15 * (time - 12));
    return std::cos(hourAngle) * directionOf(noonAzimuth, noonElevation) +
           std::sin(hourAngle) * directionOf(noonAzimuth + 90, 0);
}

double SunOptions::moonlight() const {
    constexpr glm::dvec2 kFadesIn(0.1, 0.22);  // the sine of the sun's depression
    return moon * glm::smoothstep(kFadesIn.x, kFadesIn.y, -direction().y);
}

glm::vec3 WeatherOptions::seasonShares() const {
    return glm::max(1.0 - glm::abs(season - glm::dvec3(1, 3, season < 2 ? 0 : 4)), 0.0);
}

bool Look::hasScatters() const {
    return std::ranges::any_of(scatters, &ScatterOptions::enabled);
}

void describe(const SettingScope& root, Look& look, bool hasSea) {
    describe(root, look.ground);
    describeImagery(root["imagery"], look.imagery);
    describe(root["sun"], look.sun, !look.sky.image.empty());
    describe(root["sky"], look.sky);
    root["shadows"].add("enabled", look.shadows.enabled,
                        {.label = "Shadows", .help = "Lets the land cast shadows."});
    describe(root["water"], look.water, hasSea);
    describe(root["clouds"], look.clouds);
    root["weather"].add("season", look.weather.season,
                        {.label = "Season",
                         .help = "1 is spring, 2 summer and 3 autumn; 0 and 4 are winter. It moves "
                                 "the snow line, and colours grass and leaves.",
                         .max = 4});
    describe(root["grass"], look.grass);
    describe(root["trees"], look.trees);
    describe(root["rocks"], look.rocks);
    describe(root["lod"], look.lod);
    describe(root["render"], look.render);
    describe(root["walkable"], look.walkable);
}

}  // namespace talus
