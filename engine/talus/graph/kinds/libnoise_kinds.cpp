#include "talus/graph/kinds/libnoise_kinds.hpp"

#include "talus/graph/kinds/kinds.hpp"
#include "talus/terrain/noise/fractal.hpp"

namespace talus {
namespace {

constexpr SettingInfo kModuleValue{.min = -1e6, .max = 1e6, .sliderMin = -2, .sliderMax = 2};
constexpr SettingInfo kModuleFrequency{.label = "Frequency",
                                       .help = "Cycles in one unit, which is a kilometre.",
                                       .unit = "/km",
                                       .min = -1e6,
                                       .max = 1e6,
                                       .sliderMin = 0.02,
                                       .sliderMax = 20};

void describeFrequency(const SettingScope& scope, Module& module) {
    SettingInfo info = kModuleFrequency;
    info.logarithmic = module.frequency > 0;
    scope.add("frequency", module.frequency, info);
}

void describeOctaves(const SettingScope& scope, Module& module) {
    static constexpr auto kQualities = choices("fast", "std", "best");
    describeFrequency(scope, module);
    scope.add("octave_count", module.octaveCount,
              {.label = "Octaves",
               .help = "How many ever finer layers of noise are summed.",
               .min = 1,
               .max = kMaxModuleOctaves,
               .sliderMax = 16});
    if (module.type != ModuleType::RidgedMulti)
        scope.add("persistence", module.persistence,
                  {.label = kPersistenceInfo.label,
                   .help = kPersistenceInfo.help,
                   .min = -10,
                   .max = 10,
                   .sliderMin = 0,
                   .sliderMax = 1});
    scope.add("lacunarity", module.lacunarity,
              {.label = kLacunarityInfo.label,
               .help = kLacunarityInfo.help,
               .min = 0.1,
               .max = 100,
               .sliderMin = 1.5,
               .sliderMax = 3.5});
    scope.add(
        "noise_quality", module.noiseQuality, kQualities,
        {.label = "Quality", .help = "Linear, cubic or quintic blending within a lattice cell."});
    scope.add("seed", module.seed, kSeedInfo);
}

void describeBounds(const SettingScope& scope, Module& module) {
    scope.add("lower_bound", module.lowerBound,
              kModuleValue.named("Lower bound", "Where the range begins."));
    scope.add("upper_bound", module.upperBound,
              kModuleValue.named("Upper bound", "Where the range ends."));
}

void describeAxes(const SettingScope& scope, std::string_view ending, glm::dvec3& values,
                  const SettingInfo& info, std::string_view help) {
    constexpr auto kLabels = choices("X (east)", "Y (up)", "Z (south)");
    for (int axis = 0; axis < 3; ++axis)
        scope.add(fmt::format("{}_{}", "xyz"[axis], ending), values[axis],
                  info.named(kLabels[axis], help));
}

NodeKind moduleKind(std::string_view name, NodeFamily family, const Module& module,
                    std::string_view help, std::initializer_list<std::string_view> sources = {}) {
    static constexpr auto kSourceNames = choices("source0", "source1", "source2", "source3");
    NodeKind kind{fmt::format("libnoise.{}", name), family, help, {}, {{"field", PortType::Field}},
                  NodeOptions(ModuleNode{module})};
    for (const std::string_view source : sources)
        kind.inputs.push_back({kSourceNames[kind.inputs.size()], PortType::Field, source});
    return kind;
}

}  // namespace

void ModuleNode::describe(const SettingScope& scope) {
    using enum ModuleType;
    switch (module.type) {
    case Perlin:
    case Billow:
    case RidgedMulti:
        return describeOctaves(scope, module);
    case Voronoi:
        describeFrequency(scope, module);
        scope.add("displacement", module.displacement,
                  kModuleValue.named("Displacement",
                                     "The range of the random value that each cell has."));
        scope.add("enable_distance", module.enableDistance,
                  {.label = "Distance", .help = "Adds the distance from the cell's seed point."});
        return scope.add("seed", module.seed, kSeedInfo);
    case Const:
        return scope.add("const_value", module.constValue,
                         kModuleValue.named("Value", "The value everywhere."));
    case Cylinders:
    case Spheres:
        return describeFrequency(scope, module);
    case Clamp:
        return describeBounds(scope, module);
    case Curve:
        return scope.add("control_points", PointList{&module.controlPoints, PointForm::Valued, 4},
                         {.label = "Curve", .help = "The points that a cubic passes through."});
    case Exponent:
        return scope.add("exponent", module.exponent,
                         {.label = "Exponent",
                          .help = "Applied to the source as if it ran from 0 to 1.",
                          .min = -100,
                          .max = 100,
                          .sliderMin = 0.1,
                          .sliderMax = 5});
    case ScaleBias:
        scope.add("scale", module.scale, kModuleValue.named("Scale", "Multiplies the source."));
        return scope.add("bias", module.bias, kModuleValue.named("Bias", "Is then added."));
    case Terrace:
        scope.add("control_points", PointList{&module.controlPoints, PointForm::Alone},
                  {.label = "Terraces", .help = "The values at which terraces begin."});
        return scope.add("invert_terraces", module.invertTerraces,
                         {.label = "Invert",
                          .help = "Makes each terrace steep at its foot and not at its top."});
    case Select:
        describeBounds(scope, module);
        return scope.add("edge_falloff", module.edgeFalloff,
                         {.label = "Edge falloff",
                          .help = "Half the width of the blend at each bound.",
                          .min = 0,
                          .max = 1e6,
                          .sliderMax = 1});
    case RotatePoint:
        return describeAxes(
            scope, "angle", module.angles,
            {.unit = "deg", .min = -1e6, .max = 1e6, .sliderMin = -180, .sliderMax = 180},
            "The turn about this axis.");
    case ScalePoint:
        return describeAxes(scope, "scale", module.scales, kModuleValue,
                            "Multiplies this coordinate.");
    case TranslatePoint:
        return describeAxes(
            scope, "translation", module.translation,
            {.unit = "km", .min = -1e9, .max = 1e9, .sliderMin = -8, .sliderMax = 8},
            "Is added to this coordinate.");
    case Turbulence:
        describeFrequency(scope, module);
        scope.add("power", module.power,
                  {.label = "Power",
                   .help = "About how far each point moves.",
                   .unit = "km",
                   .min = -1e6,
                   .max = 1e6,
                   .sliderMin = 0,
                   .sliderMax = 1});
        scope.add("roughness", module.roughness,
                  {.label = "Roughness",
                   .help = "The octaves of the noise that moves it.",
                   .min = 1,
                   .max = kMaxModuleOctaves,
                   .sliderMax = 12});
        return scope.add("seed", module.seed, kSeedInfo);
    default:
        return;
    }
}

Result<> ModuleNode::check(const EvalContext& /*context*/) const {
    if (module.lowerBound < module.upperBound) return {};
    return fail("its lower bound ({}) must be below its upper bound ({})", module.lowerBound,
                module.upperBound);
}

std::vector<NodeKind> kinds::libnoiseKinds() {
    using enum ModuleType;
    using enum NodeFamily;
    constexpr std::string_view kMoved = "Is asked for its value at the moved point.";
    return {
        moduleKind("perlin", Generator, {Perlin}, "Octaves of gradient noise."),
        moduleKind("billow", Generator, {Billow},
                   "Octaves of folded noise, like clouds or rounded hills."),
        moduleKind("ridged_multi", Generator, {RidgedMulti},
                   "Ridges whose detail gathers on the crests."),
        moduleKind("voronoi", Generator, {Voronoi}, "Cells around scattered seed points."),
        moduleKind("const", Generator, {Const}, "One value."),
        moduleKind("checkerboard", Generator, {Checkerboard}, "Unit cubes of -1 and 1."),
        moduleKind("cylinders", Generator, {Cylinders}, "Rings around the y axis."),
        moduleKind("spheres", Generator, {Spheres}, "Shells around the origin."),
        moduleKind("abs", Modifier, {Abs}, "The absolute value.", {""}),
        moduleKind("clamp", Modifier, {Clamp}, "Holds its source within two bounds.", {""}),
        moduleKind("curve", Modifier,
                   {.type = Curve, .controlPoints = "-1:-1, -0.3:-0.5, 0.3:0, 1:1"},
                   "Maps its source by a cubic spline.", {""}),
        moduleKind("exponent", Modifier, {Exponent}, "Maps its source by a power.", {""}),
        moduleKind("invert", Modifier, {Invert}, "Negates its source.", {""}),
        moduleKind("scale_bias", Modifier, {ScaleBias}, "Multiplies, then adds.", {""}),
        moduleKind("terrace", Modifier, {.type = Terrace, .controlPoints = "-1, -0.5, 0, 0.5, 1"},
                   "Maps its source onto terraces.", {""}),
        moduleKind("cache", Modifier, {Cache},
                   "Changes nothing. In copied C++ it saves work where a module is used twice.",
                   {""}),
        moduleKind("add", Combiner, {Add}, "The sum.", {"", ""}),
        moduleKind("max", Combiner, {Max}, "The greater.", {"", ""}),
        moduleKind("min", Combiner, {Min}, "The lesser.", {"", ""}),
        moduleKind("multiply", Combiner, {Multiply}, "The product.", {"", ""}),
        moduleKind("power", Combiner, {Power},
                   "One source to the power of the other, or 0 where that is not a number.",
                   {"The base.", "The exponent."}),
        moduleKind("blend", Combiner, {Blend}, "Mixes two sources by a third.",
                   {"Shows where the control is -1.", "Shows where it is 1.", "The control."}),
        moduleKind("select", Combiner, {Select}, "Chooses between two sources by a third.",
                   {"Shows outside the bounds.", "Shows within them.", "The control."}),
        moduleKind("displace", Transformer, {Displace}, "Moves each point by three other sources.",
                   {kMoved, "Added to x.", "Added to y.", "Added to z."}),
        moduleKind("rotate_point", Transformer, {RotatePoint}, "Turns each point about the origin.",
                   {kMoved}),
        moduleKind("scale_point", Transformer, {ScalePoint}, "Scales each point.", {kMoved}),
        moduleKind("translate_point", Transformer, {TranslatePoint}, "Shifts each point.",
                   {kMoved}),
        moduleKind("turbulence", Transformer, {Turbulence}, "Moves each point by noise.", {kMoved}),
    };
}

}  // namespace talus
