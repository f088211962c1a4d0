#include "talus/look/materials.hpp"

namespace talus {
namespace {

void describeRule(const SettingScope& scope, MaterialOptions& options) {
    constexpr SettingInfo kHeight{
        .unit = "m", .min = -1e5, .max = 1e5, .sliderMin = -500, .sliderMax = 5000};
    constexpr SettingInfo kSlope{.unit = "deg", .min = 0, .max = 90};
    scope.add("amount", options.amount,
              {.label = "Amount", .help = "How much of the ground within its limits it covers."});
    const SettingScope used = scope.when(options.amount > 0);
    used.add("min_slope", options.slopes.x,
             kSlope.named("Least slope", "It lies on ground steeper than this."));
    used.add("max_slope", options.slopes.y,
             kSlope.named("Greatest slope", "It lies on ground gentler than this."));
    used.add("min_height", options.heights.x,
             kHeight.named("Lowest", "It lies above this height."));
    used.add("max_height", options.heights.y,
             kHeight.named("Highest", "It lies below this height."));
    used.add("blend", options.blend,
             {.label = "Height blend",
              .help = "How gradually it begins and ends with height.",
              .unit = "m",
              .min = 0.1,
              .max = 5000,
              .sliderMin = 1,
              .sliderMax = 1000,
              .logarithmic = true});
    used.add("erosion", options.erosion,
             {.label = "Follows erosion",
              .help = "How strongly the flow, wear and sediment maps move it.",
              .min = 0,
              .max = 3});
}

void describeSurface(const SettingScope& scope, MaterialOptions& options) {
    scope.when(options.texture.empty())
        .add("color", options.color, {.label = "Colour", .help = "Its average colour."});
    scope.add(
        "roughness", options.roughness,
        {.label = "Roughness", .help = "Low is glossy, high is matt.", .min = 0.05, .max = 1});
    scope.add("specular", options.specular,
              {.label = "Specular", .help = "The strength of its highlights."});
    scope.add("tile_size", options.tileSize,
              {.label = "Tile size",
               .help = "The ground that its texture covers once.",
               .unit = "m",
               .min = 0.1,
               .max = 1000,
               .sliderMin = 0.5,
               .sliderMax = 50,
               .logarithmic = true});
    scope.add(
        "texture", options.texture,
        {.label = "Texture",
         .help = "Your own tileable colour picture, with height in its alpha if it has one."});
    scope.add(
        "normal_map", options.normalMap,
        {.label = "Normal map",
         .help = "Your own normal map (green up), with roughness in its alpha if it has one."});
}

}  // namespace

void describe(const SettingScope& root, GroundOptions& options) {
    const SettingScope scope = root["materials"];
    scope.add("beach", options.beach,
              {.label = "Beach",
               .help = "How far above the water its sandy shore reaches.",
               .unit = "m",
               .min = 0,
               .max = 1000,
               .sliderMax = 20});
    scope.add(
        "strata", options.strata,
        {.label = "Strata", .help = "Ledges and bands of colour in rock, as in a canyon's walls."});
    scope.add("displacement", options.displacement,
              {.label = "Displacement",
               .help = "Breaks steep ground into crags, ledges and stones finer than the "
                       "heightmap. Exported heights never have them.",
               .min = 0,
               .max = 2});
    scope.add("variation", options.variation,
              {.label = "Variation",
               .help = "How much colours vary from place to place.",
               .min = 0,
               .max = 2});
    for (int i = 0; i < kMaterialCount; ++i) {
        describeSurface(scope[kMaterialNames[i]], options.materials[i]);
        if (static_cast<Material>(i) != Material::Soil)
            describeRule(scope[kMaterialNames[i]], options.materials[i]);
    }
    for (int i = 0; i < kBiomeCount; ++i) {
        const SettingScope biome = root["biomes"][kBiomeNames[i]];
        BiomeLook& look = options.biomes[i];
        biome.add("ground", look.ground, kMaterialNames,
                  {.label = "Ground", .help = "The material that lies where grass would."});
        biome.add("ground_color", look.groundColor,
                  {.label = "Ground colour", .help = "The colour of that material here."});
        biome.add("trees", look.trees,
                  {.label = "Trees", .help = "Scales the forest cover here.", .min = 0, .max = 3});
        biome.add("rock_color", look.rockColor,
                  {.label = "Rock colour", .help = "The colour of rock here."});
    }
}

}  // namespace talus
