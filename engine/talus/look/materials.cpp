#include "talus/look/materials.hpp"

#include <algorithm>

namespace talus {
namespace {

void describeRule(const SettingScope& scope, MaterialOptions& options, bool builtIn) {
    scope.add("amount", options.amount,
              {.label = "Amount", .help = "How much of the ground within its limits it covers."});
    const SettingScope used = scope.when(options.amount > 0);
    describe(used, options.rules);
    if (!builtIn) return describeSeed(used.when(options.amount < 1), options.seed);
    used.add("erosion", options.erosion,
             {.label = "Follows erosion",
              .help = "How strongly the flow, wear and sediment maps move it.",
              .min = 0,
              .max = 3});
}

void describeSurface(const SettingScope& scope, MaterialOptions& options) {
    TextureFiles& files = options.files;
    scope.add("folder", files.folder,
              {.label = "Texture set",
               .help = "A folder or zip of maps, as ambientCG and Poly Haven ship them."});
    scope.add(
        "texture", files.texture,
        {.label = "Texture",
         .help = "Your own tileable colour picture, with height in its alpha if it has one."});
    scope.add("normal_map", files.normalMap,
              {.label = "Normal map",
               .help = "Your own normal map, with roughness in its alpha if it has one. Green is "
                       "up, unless its name says DirectX."});
    scope.when(files.texture.empty() && files.folder.empty())
        .add("color", options.color, {.label = "Colour", .help = "Its average colour."});
    scope.when(options.hasFiles())
        .add("tint", options.tint, {.label = "Tint", .help = "Multiplies its colour."});
    scope.add("tile_size", options.tileSize,
              {.label = "Tile size",
               .help = "The ground that its texture covers once.",
               .unit = "m",
               .min = 0.1,
               .max = 1000,
               .sliderMin = 0.5,
               .sliderMax = 50,
               .logarithmic = true});
    scope.when(options.hasFiles())
        .add(
            "shuffle", options.shuffle,
            {.label = "Hide repeats",
             .help = "Shifts your texture from place to place. Switch it off for paving or rows."});
    scope.add(
        "roughness", options.roughness,
        {.label = "Roughness", .help = "Low is glossy, high is matt.", .min = 0.05, .max = 1});
    scope.add("specular", options.specular,
              {.label = "Specular", .help = "The strength of its highlights."});
}

void describeAdded(const SettingScope& scope, MaterialOptions& options) {
    scope.when(!options.hasFiles())
        .add("pattern", options.pattern, kMaterialNames,
             {.label = "Pattern", .help = "The built-in texture that it has, if it has no files."});
    scope.when(options.hasFiles())
        .add("depth", options.depth,
             {.label = "Depth",
              .help = "How far its height map displaces the ground, from hollow to top.",
              .unit = "m",
              .min = 0,
              .max = 1,
              .sliderMax = 0.5});
    scope.add("above", options.above, kMaterialNames,
              {.label = "Lies above",
               .help = "It covers this built-in material and those beneath. Paint covers all."});
    scope.add(
        "trees", options.trees,
        {.label = "Keeps trees", .help = "The share of the built-in forest that stays on it."});
    scope.add(
        "grass", options.grass,
        {.label = "Keeps grass", .help = "The share of the blades of grass that stay on it."});
}

}  // namespace

MaterialOptions MaterialOptions::named(std::string id) {
    return {.id = std::move(id),
            .color = Color::hex(0xa08c5a),
            .roughness = 1,
            .specular = 0.2,
            .tileSize = 3,
            .rules = GroundRules()};
}

std::vector<MaterialOptions> builtInMaterials() {
    std::vector<MaterialOptions> materials{
        {.color = Color::hex(0x6b5c49), .roughness = 0.95, .specular = 0.2, .tileSize = 3},
        {.color = Color::hex(0x5c6839),
         .roughness = 0.8,
         .specular = 0.15,
         .tileSize = 2.6,
         .amount = 0.85,
         .rules = {.slopes = {0, 38}, .heights = {-100000, 2200}, .blend = 300}},
        {.color = Color::hex(0xc2ad88),
         .roughness = 0.85,
         .tileSize = 3.5,
         .amount = 0,
         .rules = {.slopes = {0, 36}, .blend = 120}},
        {.color = Color::hex(0x837d73),
         .specular = 0.25,
         .tileSize = 5,
         .amount = 0.45,
         .rules = {.slopes = {27, 42}, .blend = 120}},
        {.color = Color::hex(0x716c66),
         .roughness = 0.75,
         .specular = 0.4,
         .tileSize = 9,
         .rules = {.slopes = {39, 90}, .blend = 120}},
        {.color = Color::hex(0xeff2f7),
         .roughness = 0.5,
         .specular = 0.5,
         .tileSize = 7,
         .rules = {.slopes = {0, 44}, .heights = {2700, 100000}, .blend = 200}}};
    for (int i = 0; i < kMaterialCount; ++i) {
        materials[i].id = kMaterialNames[i];
        materials[i].pattern = static_cast<Material>(i);
    }
    return materials;
}

std::vector<std::string> GroundOptions::ids() const {
    std::vector<std::string> all(materials.size());
    std::ranges::transform(materials, all.begin(), &MaterialOptions::id);
    return all;
}

bool GroundOptions::hasLandformLimits() const {
    return std::ranges::any_of(
        std::span(materials).first(kMaterialCount), [](const MaterialOptions& material) {
            const GroundRules any;
            return material.rules.flows != any.flows || material.rules.curvatures != any.curvatures;
        });
}

void describe(const SettingScope& scope, MaterialOptions& options) {
    const bool builtIn = std::ranges::count(kMaterialNames, options.id) > 0;
    describeSurface(scope, options);
    if (!builtIn) describeAdded(scope, options);
    if (options.id != kMaterialNames[glsl::kSoil]) describeRule(scope, options, builtIn);
}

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
    for (MaterialOptions& material : options.materials) describe(scope[material.id], material);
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
