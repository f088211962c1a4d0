// Masks that are read from the land.

#include "talus/graph/kinds/kinds.hpp"
#include "talus/terrain/erosion/runoff.hpp"
#include "talus/terrain/field/relief.hpp"
#include "talus/terrain/filters/moving.hpp"
#include "talus/terrain/landscape/texturing.hpp"

namespace talus::kinds {
namespace {

/// The values that a mask lets through.
struct Band {
    double min = 0;
    double max = 1;
    double softness = 0.1;
    bool invert = false;

    /// `range` has the unit and the limits.
    void describe(const SettingScope& scope, SettingInfo range) {
        scope.add("min", min, range.named("From", "The least value let through."));
        scope.add("max", max, range.named("To", "The greatest value let through."));
        scope.add("softness", softness,
                  {.label = "Softness",
                   .help = "The width of its edges.",
                   .unit = range.unit,
                   .min = 0,
                   .max = range.max,
                   .sliderMax = (range.sliderMax - range.sliderMin) / 3});
        scope.add("invert", invert,
                  {.label = "Invert", .help = "Lets through all the rest instead."});
    }

    /// An end at or beyond `limits`, which the values never pass, is no edge.
    template <class ValueAt>
    Result<> give(NodeCall& call, glm::dvec2 limits, ValueAt valueAt) const {
        const double edge = std::max(softness / 2, 1e-4);
        const auto always = [](bool open) { return open ? 1.0 : 0.0; };
        return call.giveEach([=, from = min, to = max, overFrom = always(min <= limits.x),
                              underTo = always(max >= limits.y),
                              flip = always(invert)](std::size_t i) {
            const double value = valueAt(i);
            const double share =
                std::max(overFrom, glm::smoothstep(from - edge, from + edge, value)) *
                std::max(underTo, 1 - glm::smoothstep(to - edge, to + edge, value));
            return std::abs(flip - share);
        });
    }

    bool operator==(const Band&) const = default;
};

constexpr glm::dvec2 kUnlimited(-1e30, 1e30);

glm::vec2 riseAt(const NodeCall& call, std::size_t i) {
    const auto columns = static_cast<std::size_t>(call.points.samples.x);
    return gradientOf(call.grid(0), call.points.spacing, static_cast<int>(i % columns),
                      static_cast<int>(i / columns));
}

/// The arc tangent to within a float's rounding, in a form that vectorises (Abramowitz and Stegun,
/// 4.4.49).
float degreesOfSlope(float rise) {
    constexpr std::array kTerms{0.0028662257F,  -0.0161657367F, 0.0429096138F,
                                -0.0752896400F, 0.1065626393F,  -0.1420889944F,
                                0.1999355085F,  -0.3333314528F, 1.0F};
    const float x = std::min(rise, 1.0F) / std::max(rise, 1.0F);
    float sum = 0;
    for (const float term : kTerms) sum = sum * x * x + term;
    const float degrees = glm::degrees(sum * x);
    return rise > 1 ? 90 - degrees : degrees;
}

struct HeightMask {
    Band band{400, 10000, 150};

    void describe(const SettingScope& scope) { band.describe(scope, kHeightInfo); }
    Result<> run(NodeCall& call) const {
        return band.give(call, kUnlimited, [&](std::size_t i) { return call.grid(0)[i]; });
    }
    bool operator==(const HeightMask&) const = default;
};

struct SlopeMask {
    Band band{30, 90, 10};

    void describe(const SettingScope& scope) {
        band.describe(scope, {.unit = "deg", .min = 0, .max = 90});
    }

    Result<> run(NodeCall& call) const {
        const Grid<float> slopes = slopesOf(call.grid(0), call.points.spacing);
        return band.give(call, {0, 90}, [&](std::size_t i) { return degreesOfSlope(slopes[i]); });
    }

    static Footprint footprint(const EvalContext& /*context*/, glm::dvec2 /*spacing*/) {
        return {1};
    }
    bool operator==(const SlopeMask&) const = default;
};

struct AspectMask {
    double direction = 0;
    double spread = 60;
    double softness = 40;

    void describe(const SettingScope& scope) {
        scope.add(
            "direction", direction,
            kBearingInfo.named("Facing", "The way that the ground faces, clockwise from north."));
        scope.add("spread", spread,
                  {.label = "Spread",
                   .help = "How far to either side it may face.",
                   .unit = "deg",
                   .min = 0,
                   .max = 180});
        scope.add("softness", softness,
                  {.label = "Softness",
                   .help = "The width of its edges.",
                   .unit = "deg",
                   .min = 0,
                   .max = 180});
    }

    Result<> run(NodeCall& call) const {
        constexpr float kLevel = 0.03F;  // rise over run: such ground hardly faces any way
        const glm::vec2 facing(std::sin(glm::radians(direction)),
                               -std::cos(glm::radians(direction)));
        const auto edge = static_cast<float>(std::max(softness / 2, 1e-3));
        return call.giveEach([&](std::size_t i) {
            const glm::vec2 fall = -riseAt(call, i);
            const float away = glm::degrees(std::atan2(
                std::abs(fall.x * facing.y - fall.y * facing.x), glm::dot(fall, facing)));
            return glm::smoothstep(0.0F, kLevel, glm::length(fall)) *
                   glm::smoothstep(-edge, edge, static_cast<float>(spread) - away);
        });
    }

    static Footprint footprint(const EvalContext& /*context*/, glm::dvec2 /*spacing*/) {
        return {1};
    }
    bool operator==(const AspectMask&) const = default;
};

struct CurvatureMask {
    double distance = 30;
    double gain = 6;
    bool hollows = false;

    void describe(const SettingScope& scope) {
        scope.add("distance", distance,
                  kLengthInfo.named("Distance", "The size of the forms that it finds."));
        scope.add(
            "gain", gain,
            {.label = "Gain",
             .help = "The mask is this times the height above the surroundings, over the distance.",
             .min = 0.01,
             .max = 1000,
             .sliderMin = 0.5,
             .sliderMax = 50,
             .logarithmic = true});
        scope.add("hollows", hollows,
                  {.label = "Hollows", .help = "Finds hollows and not crests."});
    }

    Result<> run(NodeCall& call) const {
        const Grid<float> around = blurred(call.grid(0), distance, call.points.spacing);
        const auto perMetre = static_cast<float>((hollows ? -gain : gain) / distance);
        return call.giveEach([&](std::size_t i) {
            return std::clamp(perMetre * (call.grid(0)[i] - around[i]), 0.0F, 1.0F);
        });
    }

    Footprint footprint(const EvalContext& /*context*/, glm::dvec2 spacing) const {
        return {blurReach(distance, spacing)};
    }
    bool operator==(const CurvatureMask&) const = default;
};

struct OcclusionMask {
    double distance = 400;
    double gain = 3;

    void describe(const SettingScope& scope) {
        scope.add("distance", distance,
                  kLengthInfo.named("Distance", "How far away land still hides the sky."));
        scope.add("gain", gain,
                  {.label = "Gain",
                   .help = "The mask is this times the share of the sky's light that is hidden.",
                   .min = 0,
                   .max = 100,
                   .sliderMax = 10});
    }

    Result<> run(NodeCall& call) const {
        Grid<float> visible(call.points.samples.x, call.points.samples.y);
        parallelFor(visible.rows(), [&](int row) {
            skyVisibility(call.grid(0), call.points.spacing, {0, row},
                          std::min(distance, kMaxSide * call.points.spacing.x), visible.row(row));
        });
        return call.giveEach(
            [&](std::size_t i) { return std::clamp(gain * (1 - visible[i]), 0.0, 1.0); });
    }

    Footprint footprint(const EvalContext& /*context*/, glm::dvec2 spacing) const {
        return reaching(distance, spacing);
    }

    bool operator==(const OcclusionMask&) const = default;
};

struct FlowMask {
    double least = 0.002;
    double most = 0.3;

    void describe(const SettingScope& scope) {
        constexpr SettingInfo kArea{.unit = "km²",
                                    .min = 1e-9,
                                    .max = 1e9,
                                    .sliderMin = 1e-4,
                                    .sliderMax = 100,
                                    .logarithmic = true};
        scope.add("min_area", least,
                  kArea.named("Smallest", "The area drained at which the mask begins."));
        scope.add("max_area", most,
                  kArea.named("Largest", "The area drained at which it reaches 1."));
    }

    Result<> run(NodeCall& call) const {
        constexpr double kSquareMetres = 1e6;
        const Grid<float> area = drainedArea(call.field(0));
        const double span = std::max(std::log(most / least), 1e-6);
        return call.giveEach([&](std::size_t i) {
            return std::min(std::log(std::max(area[i] / (kSquareMetres * least), 1.0)) / span, 1.0);
        });
    }

    static Footprint footprint(const EvalContext& /*context*/, glm::dvec2 /*spacing*/) {
        return kWholeMap;
    }
    bool operator==(const FlowMask&) const = default;
};

struct TexturingMask : OfWholeMap {
    TexturingOptions options{};

    void describe(const SettingScope& scope) {
        scope.add("height", options.height,
                  {.label = "Height", .help = "How much high ground raises it."});
        scope.add("slope", options.slope,
                  {.label = "Slope", .help = "How much steep ground raises it."});
        scope.add(
            "curvature", options.curvature,
            {.label = "Curvature", .help = "How much crests raise it, and hollows lower it."});
        scope.add("flow", options.flow,
                  {.label = "Flow", .help = "How much running water lowers it."});
        scope.add("sediment", options.sediment,
                  {.label = "Sediment", .help = "How much sediment lowers it."});
        scope.add("noise", options.noise,
                  {.label = "Noise", .help = "How much it is broken into patches and streaks."});
        scope.add("patches", options.patches,
                  metresInfo("Patches", "The width of the largest.", 4000, 1));
        scope.add("seed", options.seed, kSeedInfo);
    }

    Result<> run(NodeCall& call) const {
        TexturingOptions seeded = options;
        seeded.seed = call.context.seedFor(options.seed);
        return call.give(texturingMask(
            call.field(0), call.inputs[0].channels.get<ErosionChannel>().maps.get(), seeded));
    }
    bool operator==(const TexturingMask&) const = default;
};

template <class Options>
NodeKind maskKind(std::string name, std::string_view help, Options defaults, double cost = 1) {
    return {std::move(name), NodeFamily::Mask,      help, {kLandIn},
            {kMaskOut},      NodeOptions(defaults), cost};
}

}  // namespace

std::vector<NodeKind> maskKinds() {
    return {
        maskKind("mask.height", "The ground between two heights.", HeightMask()),
        maskKind("mask.slope", "The ground between two slopes.", SlopeMask()),
        maskKind("mask.aspect", "The ground that faces one way.", AspectMask()),
        maskKind("mask.curvature", "Crests, or hollows.", CurvatureMask()),
        maskKind("mask.occlusion", "The ground from which little sky is seen.", OcclusionMask(), 4),
        maskKind("mask.flow", "Where rain would gather, on any land.", FlowMask(), 8),
        maskKind("mask.texture",
                 "Mixes height, slope, curvature, flow, sediment and noise, for one colour ramp to "
                 "paint the whole land.",
                 TexturingMask(), 8),
    };
}

}  // namespace talus::kinds
