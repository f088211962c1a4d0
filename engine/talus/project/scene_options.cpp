#include "talus/project/scene_options.hpp"

namespace talus {

void describe(const SettingScope& scope, SceneOptions& options) {
    constexpr double kMostTiles = 16;
    scope.add(
        "target", options.target, kExportTargetNames,
        {.label = "For", .help = "The tool that the scene is exported for; any is a glTF viewer."});
    scope.when(false).add("folder", options.folder,
                          {.label = "Folder", .help = "Where the editor exports the scene."});
    scope.add(
        "texture_size", options.textureSize,
        {.label = "Texture size",
         .help = "Of the baked maps, along the whole land; 0 is twice as fine as the heights.",
         .unit = "texels",
         .min = 0,
         .max = 65536,
         .sliderMax = 16384,
         .zeroIsAutomatic = true});
    scope.add("columns", options.tiles.x,
              {.label = "Tile columns",
               .help = "Tiles from west to east; 0 splits the land only if it is large.",
               .min = 0,
               .max = kMostTiles,
               .zeroIsAutomatic = true});
    scope.add("rows", options.tiles.y,
              {.label = "Tile rows",
               .help = "Tiles from north to south; 0 splits the land only if it is large.",
               .min = 0,
               .max = kMostTiles,
               .zeroIsAutomatic = true});

    scope.add(
        "plant_reach", options.plantReach,
        {.label = "Plants within",
         .help =
             "Of the camera or a bookmark. 0 is everywhere, unless there would be several million.",
         .unit = "m",
         .min = 0,
         .max = 1e8,
         .sliderMax = 30000,
         .zeroIsAutomatic = true});

    scope.add("displaced", options.displaced,
              {.label = "Displaced heights",
               .help = "Bakes the displaced rock into heights that are this many times as fine as "
                       "the land's; 0 leaves it out.",
               .min = 0,
               .max = 8});
    scope.add("cliffs", options.cliffs,
              {.label = "Cliff meshes",
               .help = "Adds the displaced rock of steep ground as a mesh, which can overhang."});

    const SettingScope mesh = scope.when(!isEngine(options.target));
    mesh.add("max_error", options.maxError,
             {.label = "Largest error",
              .help = "Between the mesh and the heights; 0 is an eighth of a cell. Shores and "
                      "roads are kept closer.",
              .unit = "m",
              .min = 0,
              .max = 1e6,
              .sliderMax = 10,
              .zeroIsAutomatic = true});
    mesh.add("levels", options.levels,
             {.label = "Levels of detail",
              .help = "Each allows four times the error of the last; 0 is three for tiles, and "
                      "otherwise one.",
              .min = 0,
              .max = 5,
              .zeroIsAutomatic = true});
    mesh.add("detailed_plants", options.detailedPlants,
             {.label = "Detailed plants",
              .help = "How many plants and rocks near the camera and bookmarks get the full model. "
                      "The rest get a light one.",
              .min = 0,
              .max = 100000,
              .sliderMax = 10000});
    mesh.add(
        "collision", options.collision,
        {.label = "Collision mesh", .help = "Also writes a light mesh of the land, for physics."});
    scope.when(options.target == ExportTarget::Any)
        .add("compress", options.compress,
             {.label = "Compress",
              .help = "Packs the meshes with meshopt. Only for a glTF viewer, as Blender cannot "
                      "read them then."});
}

}  // namespace talus
