#include "model/brush_settings.hpp"

namespace talus {

Settings settingsOf(Brush& brush, std::string& stampPath) {
    using enum BrushKind;
    Settings settings;
    const SettingScope scope = SettingScope(settings)["brush"];
    scope.add("radius", brush.radius,
              {.label = "Size",
               .help = "The brush's radius.",
               .unit = "m",
               .min = kSmallestBrush,
               .max = kLargestBrush,
               .sliderMin = 2,
               .sliderMax = 3000,
               .logarithmic = true});
    scope.when(brush.kind != Ramp && brush.kind != Stamp)
        .add("strength", brush.strength, {.label = "Strength", .help = "How fast it works."});
    scope.add("falloff", brush.falloff,
              {.label = "Falloff", .help = "The share of the radius over which it fades."});
    scope.when(brush.kind == SetHeight || brush.kind == Stamp)
        .add("height", brush.height,
             {.label = "Height",
              .help = "The height to level to, or of the stamp.",
              .unit = "m",
              .min = -1e5,
              .max = 1e5,
              .sliderMin = -500,
              .sliderMax = 2000});
    scope.when(brush.kind == Stamp)
        .add("stamp", stampPath,
             {.label = "Picture", .help = "Any heightmap, in place of the shapes above."});
    return settings;
}

}  // namespace talus
