#include "talus/look/placed_options.hpp"

namespace talus {
namespace {

void describeReading(const SettingScope& outer, ModelSource& model) {
    static constexpr auto kUpAxes = choices("auto", "y", "z");
    const SettingScope scope = outer.when(!model.path.empty());
    scope.add("up", model.reading.up, kUpAxes,
              {.label = "Up axis", .help = "The axis of the model's file that points up."});
    for (auto& [material, path] : model.reading.textures)
        scope["textures"].add(material, path,
                              {.label = "Texture",
                               .help = "A colour picture for the model's material of this name, or "
                                       "for `all` of them. Its alpha cuts leaves out."});
    for (auto& [material, path] : model.reading.normalMaps)
        scope["normal_maps"].add(material, path,
                                 {.label = "Normal map", .help = "The same for a normal map."});
}

constexpr SettingInfo kTilt{.label = "Tilt",
                            .help = "0 stands upright, and 1 leans with the ground."};
constexpr SettingInfo kNearMetres{.unit = "m", .min = 0, .max = 200, .sliderMax = 30};

void describeForm(const SettingScope& scope, ScatterOptions& options) {
    scope.when(options.model.path.empty())
        .add("species", options.species, kSpeciesNames,
             {.label = "Species", .help = "The built-in model that it has, if it has no other."});
    scope.add("model", options.model.path,
              {.label = "Model", .help = "A glTF, OBJ, FBX or Collada file."});
    for (std::size_t i = 0; i < options.more.size(); ++i)
        scope["more"].add(
            std::to_string(i), options.more[i],
            {.label = "Another model", .help = "Each place takes one of the models."});
    describeReading(scope, options.model);
    scope.add("tint", options.tint, {.label = "Tint", .help = "Multiplies its colours."});
    scope.add("height", options.height,
              {.label = "Height",
               .help = "Of an average one. 0 keeps the height that its model has.",
               .unit = "m",
               .min = 0,
               .max = 200,
               .sliderMax = 40,
               .zeroIsAutomatic = true});
    scope.add("size_variation", options.sizeVariation,
              {.label = "Size variation", .help = "How much they differ in size."});
    scope.add("tilt", options.tilt, kTilt);
    scope.add("sink", options.sink,
              {.label = "Sink", .help = "The share of its height that lies under the ground."});
}

void describePattern(const SettingScope& scope, ScatterOptions& options) {
    scope.add("density", options.density,
              {.label = "Density",
               .help = "How many stand on a hectare that suits them.",
               .unit = "/ha",
               .min = 0,
               .max = 2e5,
               .sliderMin = 1,
               .sliderMax = 1e5,
               .logarithmic = true});
    scope.add(
        "spacing", options.spacing,
        kNearMetres.named("Spacing", "No two stand closer than this. It limits the density."));
    SettingInfo clearance = kNearMetres.named(
        "Clearance", "Smaller things keep this far from an average one. 0 goes by its model.");
    clearance.zeroIsAutomatic = true;
    scope.add("clearance", options.clearance, clearance);
    scope.add("clustering", options.clustering,
              {.label = "Clustering", .help = "Gathers them in groups, with gaps between."});
    scope.when(options.clustering > 0)
        .add("cluster_size", options.clusterSize,
             {.label = "Cluster size",
              .help = "How wide a group is.",
              .unit = "m",
              .min = 1,
              .max = 5000,
              .sliderMax = 500,
              .logarithmic = true});
    scope.add("row_spacing", options.rowSpacing,
              kNearMetres.named("Rows", "Plants them in rows this far apart. 0 strews them."));
    scope.when(options.rowSpacing > 0)
        .add("row_direction", options.rowDirection,
             {.label = "Row direction",
              .help = "Where the rows run, clockwise from north.",
              .unit = "deg",
              .min = 0,
              .max = 180});
    describeSeed(scope, options.seed);
}

void describePlace(const SettingScope& scope, ScatterOptions& options) {
    scope.add(
        "amount", options.amount,
        {.label = "Amount", .help = "The share that its rules place. At 0, only its brush does."});
    scope.add("region", options.region, kRegionNames,
              {.label = "Region", .help = "The half of the world that it keeps to."});
    scope.add("material", Text{&options.material},
              {.label = "On material", .help = "The name of a material that it keeps to."});
    describe(scope, options.rules);
    scope.add(
        "shore", options.shore,
        kNearMetres.named("Near water",
                          "It keeps within this height of a shore. 0 lets it stand anywhere."));
    scope.add("wading", options.wading,
              kNearMetres.named("In water", "The depth of water that it may stand in."));
}

}  // namespace

std::vector<ModelSource> ScatterOptions::sources() const {
    std::vector<ModelSource> all{model};
    for (const std::string& path : more) all.push_back({path, model.reading});
    std::erase_if(all, [](const ModelSource& source) { return source.path.empty(); });
    return all;
}

bool ScatterOptions::isGroundCover() const {
    constexpr double kLeastDensity = 2500;  // one in every 2 m square
    return density > kLeastDensity;
}

ScatterOptions scatterOf(Species species) {
    ScatterOptions scatter{.species = species};
    switch (species) {
    case Species::Snag:
    case Species::FallenTrunk:
        scatter.density = 8;
        scatter.tilt = species == Species::Snag ? 0 : 1;
        break;
    case Species::Bush:
    case Species::Boulder:
        scatter.density = 60;
        scatter.tilt = species == Species::Bush ? 0.3 : 1;
        scatter.sizeVariation = 0.6;
        scatter.clustering = 0.6;
        break;
    case Species::Fern:
    case Species::TallGrass:
    case Species::Flowers:
        scatter.density = 5000;
        scatter.tilt = 0.5;
        scatter.clustering = 0.7;
        scatter.clusterSize = 15;
        break;
    case Species::Wheat:
        scatter.density = 50000;
        scatter.rowSpacing = 0.7;
        scatter.sizeVariation = 0.08;
        scatter.rules.slopes.y = 15;
        break;
    case Species::Reeds:
        scatter.density = 12000;
        scatter.clustering = 0.6;
        scatter.clusterSize = 20;
        scatter.shore = 0.6;
        scatter.wading = 0.7;
        break;
    default:
        scatter.spacing = 3;
        scatter.rules.slopes.y = 40;
    }
    return scatter;
}

void describe(const SettingScope& scope, ScatterOptions& options) {
    scope.add("enabled", options.enabled, {.label = "Shown", .help = "Off, it places nothing."});
    describeForm(scope, options);
    describePattern(scope, options);
    describePlace(scope, options);
}

void describe(const SettingScope& scope, ObjectOptions& options) {
    constexpr SettingInfo kPlace{
        .unit = "m", .min = -1e8, .max = 1e8, .sliderMin = -8000, .sliderMax = 8000};
    scope.add("enabled", options.enabled,
              {.label = "Shown", .help = "Off, it is neither drawn nor exported."});
    scope.add("model", options.model.path,
              {.label = "Model",
               .help = "A glTF, OBJ, FBX or Collada file. Without one, it is a marker."});
    describeReading(scope, options.model);
    scope.add("x", options.at.x, kPlace.named("East", "Position east of the centre."));
    scope.add("z", options.at.y, kPlace.named("South", "Position south of the centre."));
    scope.add("lift", options.lift,
              {.label = "Lift",
               .help = "How far its origin is above the ground.",
               .unit = "m",
               .min = -1e4,
               .max = 1e5,
               .sliderMin = -10,
               .sliderMax = 30});
    scope.add("yaw", options.yaw,
              {.label = "Turn",
               .help = "Clockwise, seen from above.",
               .unit = "deg",
               .min = -360,
               .max = 360,
               .sliderMin = -180,
               .sliderMax = 180});
    scope.add("scale", options.scale,
              {.label = "Scale",
               .help = "1 is the size that its file gives it.",
               .min = 1e-4,
               .max = 1e4,
               .sliderMin = 0.05,
               .sliderMax = 20,
               .logarithmic = true});
    scope.add("tilt", options.tilt, kTilt);
    scope.add("clearance", options.clearance,
              kNearMetres.named("Clears plants", "No tree, rock or scatter stands within this."));
    scope.add("pad", options.pad,
              kNearMetres.named("Pad", "Levels the ground within this radius, with a site node."));
    scope.add("start", options.start,
              {.label = "Start",
               .help = "The overlay of walkable ground shows what cannot be reached from here."});
}

}  // namespace talus
