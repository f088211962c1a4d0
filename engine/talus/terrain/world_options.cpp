#include "talus/terrain/world_options.hpp"

namespace talus {

void describe(const SettingScope& scope, WorldOptions& options) {
    scope.add("size", options.size,
              {.label = "World size",
               .help = "Width of the world from west to east. With noise, a larger world shows "
                       "more land.",
               .unit = "m",
               .min = kMinWorldSize,
               .max = kMaxWorldSize,
               .sliderMin = 100,
               .sliderMax = 100000,
               .logarithmic = true});
    scope.add("height", options.height,
              {.label = "Height",
               .help = "Vertical scale: the height of one unit of noise, or of a heightmap's "
                       "whole range.",
               .unit = "m",
               .min = 0,
               .max = 1e6,
               .sliderMin = 1,
               .sliderMax = 9000,
               .logarithmic = true});
    scope.add("resolution", options.resolution,
              {.label = "Resolution",
               .help = "Height samples from west to east.",
               .unit = "samples",
               .min = 2,
               .max = kMaxResolution,
               .sliderMin = 33,
               .sliderMax = 8193,
               .logarithmic = true});
    scope.add("endless", options.endless,
              {.label = "Endless",
               .help = "The land goes on for ever, and streams in around the camera."});
    constexpr SettingInfo kPlace{
        .unit = "m", .min = -1e8, .max = 1e8, .sliderMin = -1e5, .sliderMax = 1e5};
    scope.when(options.endless)
        .add("x", options.centre.x,
             kPlace.named("Export east",
                          "The centre of the region of an endless world that is exported."));
    scope.when(options.endless)
        .add("z", options.centre.y,
             kPlace.named("Export south",
                          "The centre of the region of an endless world that is exported."));
}

void describe(const SettingScope& scope, SeaOptions& options) {
    scope.add(
        "enabled", options.enabled,
        {.label = "Sea",
         .help = "Fills the world with sea up to a level. Rivers and shores are shaped to it."});
    scope.when(options.enabled)
        .add("level", options.level,
             {.label = "Sea level",
              .help = "The height of still water.",
              .unit = "m",
              .min = -1e6,
              .max = 1e6,
              .sliderMin = -500,
              .sliderMax = 1500});
}

}  // namespace talus
