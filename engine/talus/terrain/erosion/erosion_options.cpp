#include "talus/terrain/erosion/erosion.hpp"

namespace talus {

void describe(const SettingScope& scope, ErosionOptions& options) {
    scope.add("strength", options.strength,
              {.label = "Rivers",
               .help = "How deeply running water carves valleys. 0 leaves only rockfall."});
    scope.add("valley_size", options.valleySize,
              {.label = "Valley size",
               .help = "Width of the largest valleys carved. Broader forms are left as they are.",
               .unit = "m",
               .min = 1,
               .max = 1e6,
               .sliderMin = 50,
               .sliderMax = 20000,
               .logarithmic = true});
    scope.add("detail", options.detail,
              {.label = "Gullies", .help = "How strongly the smallest valleys are carved."});
    scope.add("sediment", options.sediment,
              {.label = "Sediment", .help = "How far rivers fill their valleys with flat ground."});
    scope.add(
        "thermal", options.thermal,
        {.label = "Rockfall",
         .help = "Thermal erosion: how long rock slides off slopes steeper than the talus angle."});
    scope.add("talus_angle", options.talusAngle,
              {.label = "Talus angle",
               .help = "The steepest slope on which loose rock rests.",
               .unit = "deg",
               .min = 5,
               .max = 85});
    scope.add("base_level", options.baseLevel,
              {.label = "Base level",
               .help = "Rivers end at this height, as at a sea, or else at the edge of the world.",
               .unit = "m",
               .min = -1e6,
               .max = 1e6,
               .sliderMin = -500,
               .sliderMax = 1000});
    scope.add("tiled", options.tiled,
              {.label = "In tiles",
               .help = "Erodes a map of over 2049 samples in blocks, so that each exported tile "
                       "can be built alone. Its smallest gullies then differ."});
}

}  // namespace talus
