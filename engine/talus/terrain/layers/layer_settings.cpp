#include "talus/terrain/field/setting_ranges.hpp"
#include "talus/terrain/layers/layer.hpp"
#include "talus/terrain/noise/noise_source.hpp"
#include "talus/terrain/shapes/placement.hpp"

namespace talus {
namespace {

constexpr auto kBlends = choices("add", "multiply", "min", "max", "mix");
constexpr auto kMasks = choices("none", "height", "slope", "noise", "biome");

void describe(const SettingScope& scope, LayerMask& mask) {
    scope.add("kind", mask.kind, kMasks,
              {.label = "Mask", .help = "Limits the layer to some of the land."});
    SettingInfo limit = kHeightInfo;
    if (mask.kind == MaskKind::Slope)
        limit = {
            .unit = "deg", .min = limit.min, .max = limit.max, .sliderMin = 0, .sliderMax = 90};
    if (mask.kind == MaskKind::Noise)
        limit = {.min = limit.min, .max = limit.max, .sliderMin = -1, .sliderMax = 1};
    const SettingScope banded =
        scope.when(mask.kind != MaskKind::None && mask.kind != MaskKind::Biome);
    banded.add(
        "min", mask.min,
        limit.named("From",
                    "The least height (m), slope (degrees) or noise value (-1 to 1) let through."));
    banded.add("max", mask.max,
               limit.named("To", "The greatest height, slope or noise value let through."));
    banded.add("softness", mask.softness,
               {.label = "Softness",
                .help = "The width of the mask's edges, in the same unit.",
                .unit = limit.unit,
                .min = 0,
                .max = 1e5,
                .sliderMax = limit.sliderMax / 3});
    scope.when(mask.kind == MaskKind::Noise)
        .add("frequency", mask.frequency,
             kFrequencyInfo.named("Mask frequency", "How small the mask's patches are."));
    scope.when(mask.kind == MaskKind::Biome)
        .add("biome", mask.biome, kBiomeNames,
             {.label = "Biome", .help = "The biome let through."});
    scope.when(mask.kind != MaskKind::None)
        .add("invert", mask.invert,
             {.label = "Invert", .help = "Lets through all the rest instead."});
}

}  // namespace

void describe(const SettingScope& scope, Layer& layer) {
    using enum LayerKind;
    const auto only = [&](auto... kinds) { return scope.when(((layer.kind == kinds) || ...)); };
    scope.add("kind", layer.kind, kLayerKindNames,
              {.label = "Kind", .help = "What the layer adds or does."});

    const SettingScope source = scope.when(layer.isSource());
    source.add(
        "blend", layer.blend, kBlends,
        {.label = "Blend",
         .help = "How it combines with the land. Multiply scales the land about the base height."});
    scope.when(layer.isSource() && layer.blend != Blend::Multiply)
        .add("height", layer.height, kHeightInfo.named("Height", "The height of a value of 1."));
    source.add("invert", layer.invert,
               {.label = "Invert",
                .help = "Uses 1 minus its value: a multiplying island then makes a basin."});
    source.add("base", layer.base, kHeightInfo.named("Base height", "The height of a value of 0."));
    describe(only(Noise)["noise"], layer.noise);
    only(Image).add(
        "path", layer.image.path,
        {.label = "File", .help = "Any heightmap. It covers a square of twice the radius."});
    describeRules(scope, layer.image.rules);
    describePlace(only(Image, Island, Volcano), layer.centre, layer.radius);
    only(Volcano).add(
        "crater", layer.crater,
        {.label = "Crater", .help = "The crater's share of the radius.", .min = 0, .max = 0.8});
    only(Dunes, Gullies)
        .add("spacing", layer.spacing,
             kLengthInfo.named("Spacing", "From one dune or large gully to the next."));
    only(Dunes).add("direction", layer.direction,
                    {.label = "Wind",
                     .help = "Where the wind blows to, clockwise from north.",
                     .unit = "deg",
                     .min = 0,
                     .max = 360});

    only(Smooth).add("smoothing", layer.smoothing,
                     {.label = "Distance",
                      .help = "How far Laplacian smoothing spreads each height.",
                      .unit = "m",
                      .min = 0,
                      .max = 1e4,
                      .sliderMax = 300});
    only(Terraces).add("step", layer.step,
                       {.label = "Step",
                        .help = "The height of each terrace.",
                        .unit = "m",
                        .min = 0.01,
                        .max = 1e4,
                        .sliderMin = 2,
                        .sliderMax = 500,
                        .logarithmic = true});
    only(Terraces, Gullies)
        .add("sharpness", layer.sharpness,
             {.label = "Sharpness", .help = "How steep the risers or gully sides are."});
    only(Curve, Clamp)
        .add("low", layer.low,
             kHeightInfo.named("Low", "The lowest height kept, or where the curve starts."));
    only(Curve, Clamp)
        .add("high", layer.high,
             kHeightInfo.named("High", "The greatest height kept, or where the curve ends."));
    static constexpr auto kPoints = choices("At low", "At 25%", "At 50%", "At 75%", "At high");
    for (std::size_t i = 0; i < layer.curve.size(); ++i) {
        only(Curve).add(fmt::format("curve_{}", i), layer.curve[i],
                        {.label = kPoints[i],
                         .help = "Where this height goes: 0 is low and 1 is high.",
                         .min = -1,
                         .max = 2,
                         .sliderMin = 0,
                         .sliderMax = 1});
    }

    scope.add("opacity", layer.opacity,
              {.label = "Opacity", .help = "How much of the layer's effect is kept."});
    describe(scope["mask"], layer.mask);
}

}  // namespace talus
