// Filters for heights, fields and masks alike.

#include "talus/graph/kinds/input_range.hpp"
#include "talus/graph/kinds/kinds.hpp"
#include "talus/terrain/filters/moving.hpp"
#include "talus/terrain/filters/smooth_curve.hpp"
#include "talus/terrain/noise/fractal.hpp"

namespace talus::kinds {
namespace {

struct CombineNode {
    enum class Operation : std::uint8_t { Add, Subtract, Multiply, Min, Max, Mix };

    Operation operation = Operation::Add;
    double amount = 1;

    void describe(const SettingScope& scope) {
        static constexpr auto kOperations =
            choices("add", "subtract", "multiply", "min", "max", "mix");
        scope.add("operation", operation, kOperations,
                  {.label = "Operation",
                   .help = "What is done with the two. A height multiplies as a share of the "
                           "world's height."});
        scope.add("amount", amount,
                  {.label = "Amount", .help = "How far the result replaces the source."});
    }

    Result<> run(NodeCall& call) const {
        TALUS_TRY(giveValues(call));
        if (call.inputs[0].channels == LandChannels() && call.inputs[1].channels == LandChannels())
            return {};
        if (operation != Operation::Mix && operation != Operation::Min &&
            operation != Operation::Max) {
            call.blendChannels(0, 1, ChannelBlend::Mode::Sum);
            return {};
        }
        Heightfield weight{{call.points.samples.x, call.points.samples.y}, call.size};
        forEachIndex(weight.metres, [&, &a = call.grid(0), &b = call.grid(1)](std::size_t i) {
            const bool wins = operation == Operation::Mix ||
                              (operation == Operation::Max ? b[i] > a[i] : b[i] < a[i]);
            weight.metres[i] = wins ? static_cast<float>(amount) : 0;
        });
        call.blendChannels(0, 1, ChannelBlend::Mode::Mix,
                           std::make_shared<const Heightfield>(std::move(weight)));
        return {};
    }

    Result<> giveValues(NodeCall& call) const {
        const auto perUnit =
            static_cast<float>(call.inMetres ? 1 / std::max(call.context.world.height, 1e-3) : 1);
        const auto combined = [&](auto formula) {
            return call.giveEach([&, &a = call.grid(0), &b = call.grid(1)](std::size_t i) {
                return glm::mix(a[i], formula(a[i], b[i]), static_cast<float>(amount));
            });
        };
        switch (operation) {
        case Operation::Add:
            return combined(std::plus());
        case Operation::Subtract:
            return combined(std::minus());
        case Operation::Multiply:
            return combined([&](float a, float b) { return a * (b * perUnit); });
        case Operation::Min:
            return combined([](float a, float b) { return std::min(a, b); });
        case Operation::Max:
            return combined([](float a, float b) { return std::max(a, b); });
        case Operation::Mix:
            break;
        }
        return combined([](float, float b) { return b; });
    }

    bool operator==(const CombineNode&) const = default;
};

struct LevelsNode {
    InputRange range{};
    double gamma = 1;
    double outLow = 0;
    double outHigh = 1;

    void describe(const SettingScope& scope) {
        range.describe(scope);
        scope.add("gamma", gamma,
                  {.label = "Gamma",
                   .help = "Above 1 lowers the middle values, and below 1 raises them.",
                   .min = 0.05,
                   .max = 20,
                   .sliderMin = 0.2,
                   .sliderMax = 5,
                   .logarithmic = true});
        scope.add("out_low", outLow,
                  kValueInfo.named("Low becomes", "What the low value becomes."));
        scope.add("out_high", outHigh,
                  kValueInfo.named("High becomes", "What the high value becomes."));
    }

    Result<> run(NodeCall& call) const {
        const InputRange::Scale scale = range.of(call);
        const auto give = [&](auto curve) {
            return call.giveEach([&, &values = call.grid(0)](std::size_t i) {
                return glm::mix(outLow, outHigh,
                                curve(std::clamp(scale.shareOf(values[i]), 0.0, 1.0)));
            });
        };
        return gamma == 1 ? give(std::identity())
                          : give([&](double share) { return std::pow(share, gamma); });
    }

    Footprint footprint(const EvalContext& context, glm::dvec2 /*spacing*/) const {
        return range.footprint(context);
    }
    bool operator==(const LevelsNode&) const = default;
};

struct CurveNode {
    InputRange range{};
    std::string points = "0:0, 0.5:0.3, 1:1";

    void describe(const SettingScope& scope) {
        scope.add(
            "points", PointList{&points},
            {.label = "Curve", .help = "Where each value goes, with 0 for low and 1 for high."});
        range.describe(scope);
    }

    Result<> run(NodeCall& call) const {
        const InputRange::Scale scale = range.of(call);
        const SmoothCurve curve(*parsePoints(points, PointForm::Valued));
        return call.giveEach([&](std::size_t i) {
            return scale.low + scale.span * curve(scale.shareOf(call.grid(0)[i]));
        });
    }

    Footprint footprint(const EvalContext& context, glm::dvec2 /*spacing*/) const {
        return range.footprint(context);
    }
    bool operator==(const CurveNode&) const = default;
};

struct BlurNode {
    double distance = 40;

    void describe(const SettingScope& scope) {
        scope.add("distance", distance,
                  {.label = "Distance",
                   .help = "How far each value spreads: the deviation of a Gaussian.",
                   .unit = "m",
                   .min = 0,
                   .max = 1e6,
                   .sliderMax = 600});
    }

    Result<> run(NodeCall& call) const {
        return call.give(blurred(call.grid(0), distance, call.points.spacing));
    }
    Footprint footprint(const EvalContext& /*context*/, glm::dvec2 spacing) const {
        return {blurReach(distance, spacing)};
    }
    bool operator==(const BlurNode&) const = default;
};

struct WarpNode {
    double distance = 200;
    double frequency = 0.8;
    int seed = 0;

    void describe(const SettingScope& scope) {
        scope.add("distance", distance,
                  {.label = "Distance",
                   .help = "The furthest that anything moves along each axis.",
                   .unit = "m",
                   .min = 0,
                   .max = 1e6,
                   .sliderMax = 1500});
        scope.add("frequency", frequency,
                  kFrequencyInfo.named("Frequency", "How tightly its own noise bends the land."));
        scope.add("seed", seed, kSeedInfo);
    }

    Result<> run(NodeCall& call) const {
        constexpr float kWithinOne = 0.65F;
        std::array shifts{call.inputs[1].field, call.inputs[2].field};
        for (int axis = 0; axis < 2; ++axis) {
            if (shifts[axis]) continue;
            Heightfield own{{call.points.samples.x, call.points.samples.y}, call.size};
            const Fractal noise{.seed = offsetSeed(call.context.seedFor(seed), 3000 + 10 * axis),
                                .frequency = frequency,
                                .persistence = 0.4,
                                .octaves = 4};
            TALUS_TRY(evaluate(noise, call.points, {kWithinOne}, own.metres));
            shifts[axis] = std::make_shared<const Heightfield>(std::move(own));
        }
        return call.giveWarped(makeMapFilter(
            [shifts, metres = distance, spacing = call.points.spacing](const Grid<float>& map) {
                return warped(map, shifts[0]->metres, shifts[1]->metres, metres, spacing);
            }));
    }

    Footprint footprint(const EvalContext& /*context*/, glm::dvec2 spacing) const {
        return reaching(distance, spacing);
    }

    bool operator==(const WarpNode&) const = default;
};

struct TransformNode {
    Placement placement{.radius = 4000};

    void describe(const SettingScope& scope) { talus::describe(scope, placement); }
    Result<> run(NodeCall& call) const {
        return call.giveWarped(makeMapFilter(
            [halfWidth = call.context.world.size / 2, to = placement, points = call.points](
                const Grid<float>& map) { return transformed(map, halfWidth, to, points); }));
    }
    static Footprint footprint(const EvalContext& /*context*/, glm::dvec2 /*spacing*/) {
        return kWholeMap;
    }
    bool operator==(const TransformNode&) const = default;
};

struct TileableNode {
    double border = 0.25;

    void describe(const SettingScope& scope) {
        scope.add("border", border,
                  {.label = "Border",
                   .help = "The share of each side that is blended.",
                   .min = 0.01,
                   .max = 0.5});
    }

    Result<> run(NodeCall& call) const {
        return call.giveWarped(makeMapFilter(
            [share = border](const Grid<float>& map) { return tileable(map, share); }));
    }
    static Footprint footprint(const EvalContext& /*context*/, glm::dvec2 /*spacing*/) {
        return kWholeMap;
    }
    bool operator==(const TileableNode&) const = default;
};

template <class Options>
NodeKind valueKind(std::string name, std::string_view help, Options defaults,
                   std::initializer_list<Port> more = {}) {
    NodeKind kind{std::move(name), NodeFamily::Filter, help,
                  {kValuesIn},     {kValuesOut},       NodeOptions(std::move(defaults))};
    kind.inputs.insert(kind.inputs.end(), more);
    return kind;
}

NodeKind moving(NodeKind kind) {
    kind.moves = true;
    return kind;
}

}  // namespace

std::vector<NodeKind> valueKinds() {
    return {
        valueKind("combine", "Adds, multiplies or mixes two heights, fields or masks.",
                  CombineNode(), {{"other", PortType::Scalar}}),
        valueKind("levels", "Stretches a range of values to another, and clips the rest.",
                  LevelsNode()),
        valueKind("curve",
                  "Sends each value where a curve says. The curve never overshoots its points.",
                  CurveNode()),
        valueKind("blur", "Smooths.", BlurNode()),
        moving(valueKind("warp", "Bends its source sideways, by noise or by two fields.",
                         WarpNode(),
                         {{"east", PortType::Field,
                           "From -1 to 1: how far east each value is fetched from.", true},
                          {"south", PortType::Field, "The same southwards.", true}})),
        moving(valueKind("transform",
                         "Moves, scales and turns the whole map. At half the world's size, the "
                         "radius changes nothing.",
                         TransformNode())),
        moving(valueKind("tileable",
                         "Makes opposite edges match, so that the map repeats without a seam.",
                         TileableNode())),
    };
}

}  // namespace talus::kinds
