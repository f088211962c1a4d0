// Nodes that make land from nothing. A shape may also be laid on other land.

#include "talus/graph/kinds/kinds.hpp"
#include "talus/terrain/layers/layer.hpp"
#include "talus/terrain/noise/noise_source.hpp"
#include "talus/terrain/shapes/landforms.hpp"

namespace talus::kinds {
namespace {

/// How a shape's values, from 0 to 1, stand on the land beneath.
struct Footing {
    enum class Join : std::uint8_t { Add, Max, Subtract };

    double height = 900;
    Join join = Join::Add;

    void describe(const SettingScope& scope) {
        static constexpr auto kJoins = choices("add", "max", "subtract");
        scope.add("height", height, kHeightInfo.named("Height", "How tall it is."));
        scope.add("blend", join, kJoins,
                  {.label = "Blend",
                   .help = "How it joins its source. Max keeps the higher of the two."});
    }

    Result<> give(NodeCall& call, const Grid<float>& values) const {
        if (call.wanted[1])
            TALUS_TRY(call.giveEach(
                [&](std::size_t i) { return std::min(std::abs(values[i]), 1.0F); }, 1));
        return call.giveEach([&](std::size_t i) {
            const float land = call.has(0) ? call.grid(0)[i] : 0;
            const float shape = static_cast<float>(height) * values[i];
            return join == Join::Max   ? std::max(land, shape)
                   : join == Join::Add ? land + shape
                                       : land - shape;
        });
    }

    bool operator==(const Footing&) const = default;
};

struct LandformNode {
    Landform form{};
    Footing footing{};

    void describe(const SettingScope& scope) {
        footing.describe(scope);
        talus::describe(scope, form.placement);
        scope.add(
            "roughness", form.roughness,
            {.label = "Roughness", .help = "How far it departs from the plain geometric form."});
        scope.add("seed", form.seed, kSeedInfo);
    }

    Result<> run(NodeCall& call) const {
        Landform seeded = form;
        seeded.seed = call.context.seedFor(form.seed);
        TALUS_ASSIGN(const Grid<float> values, landformValues(seeded, call.points, call.progress));
        return footing.give(call, values);
    }

    bool operator==(const LandformNode&) const = default;
};

/// An island, a volcano or dunes, as a layer makes them.
struct LayerShapeNode {
    Layer layer{};
    Footing footing{};

    void describe(const SettingScope& scope) {
        constexpr auto kOwn = choices("x", "z", "radius", "crater", "spacing", "direction");
        footing.describe(scope);
        describeSome(scope, layer, kOwn);
        scope.add("seed", layer.noise.seed, kSeedInfo);
    }

    Result<> run(NodeCall& call) const {
        TALUS_ASSIGN(const Grid<float> values,
                     sourceValues(layer, {call.points, call.context.seed, call.context.climate},
                                  call.progress));
        return footing.give(call, values);
    }

    bool operator==(const LayerShapeNode&) const = default;
};

struct GradientNode {
    Placement placement{.radius = 3000};
    bool radial = false;
    Footing footing{500};

    void describe(const SettingScope& scope) {
        footing.describe(scope);
        talus::describe(scope, placement);
        scope.add("radial", radial,
                  {.label = "Radial",
                   .help = "Rises from its rim to its centre, and not from south to north."});
    }

    Result<> run(NodeCall& call) const {
        return footing.give(call, gradientValues(placement, radial, call.points));
    }

    bool operator==(const GradientNode&) const = default;
};

/// A heightmap as land, or a picture as a mask.
struct ImportNode {
    bool ofMask = false;
    std::string path{};
    Placement placement{.radius = 4000};
    double fade = 0.2;
    bool stretch = true;
    Footing footing{500};
    int rules = kLatestImportRules;

    void describe(const SettingScope& scope) {
        scope.add(
            "path", path,
            {.label = "File", .help = "Any heightmap or picture. It is twice the radius wide."});
        scope.add("stretch", stretch,
                  {.label = "Stretch",
                   .help = "Makes its lowest value 0 and its highest 1. Off, the file's own values "
                           "are used, such as metres."});
        if (!ofMask) footing.describe(scope);
        talus::describe(scope, placement);
        scope.add("fade", fade,
                  {.label = "Fade", .help = "Over how many radii it dies away beyond its edge."});
        describeRules(scope, rules);
    }

    Result<> run(NodeCall& call) const {
        const SourceMap& map = *call.context.image(image());
        const HeightRange range = stretch ? rangeOf(map.values) : HeightRange{0, 1};
        PlacedMap placed = placeMap(map, placement, fade, call.points);
        forEachIndex(placed.values, [&](std::size_t i) {
            placed.values[i] =
                placed.cover[i] * (placed.values[i] - range.min) / std::max(range.span(), 1e-9F);
        });
        if (ofMask)
            return call.giveEach(
                [&](std::size_t i) { return std::clamp(placed.values[i], 0.0F, 1.0F); });
        return Footing{stretch ? footing.height : 1, footing.join}.give(call, placed.values);
    }

    std::string dependsOn(const EvalContext& context) const {
        return std::to_string(context.image(image())->serial);
    }
    Result<> check(const EvalContext& context) const { return checkLoaded(context, image()); }
    ImportOptions image() const { return {.path = path, .rules = rules}; }
    bool operator==(const ImportNode&) const = default;
};

struct NoiseNode {
    Fractal fractal{.frequency = 0.6, .persistence = 0.45, .octaves = 8};

    void describe(const SettingScope& scope) { talus::describe(scope, fractal); }

    Result<> run(NodeCall& call) const {
        Fractal seeded = fractal;
        seeded.seed = call.context.seedFor(fractal.seed);
        TALUS_ASSIGN(Grid<float> values, noiseAt(seeded, call.points, call.progress));
        return call.give(std::move(values));
    }

    bool operator==(const NoiseNode&) const = default;
};

template <class Options>
NodeKind shapeKind(std::string name, std::string_view help, Options defaults) {
    return {std::move(name),
            NodeFamily::Shape,
            help,
            {{"source", PortType::Height, "The land that it stands on.", true}},
            {kLandOut, {"shape", PortType::Mask, "The shape alone, from 0 to 1."}},
            NodeOptions(std::move(defaults)),
            2};
}

LandformNode landform(LandformType type, double radius, double height) {
    return {{type, {.radius = radius}}, {height}};
}

}  // namespace

std::vector<NodeKind> shapeKinds() {
    return {
        {"noise",
         NodeFamily::Source,
         "Fractal noise of seven types, which follows the project's seed.",
         {},
         {{"field", PortType::Field}},
         NodeOptions(NoiseNode())},
        shapeKind("mountain", "A peak with spurs that run down from it.",
                  landform(LandformType::Mountain, 3800, 1600)),
        shapeKind("ridge", "A long crest with summits and saddles.",
                  landform(LandformType::Ridge, 3600, 900)),
        shapeKind("mesa", "A flat top with a cliff and an apron of rubble.",
                  landform(LandformType::Mesa, 1800, 380)),
        shapeKind("crater", "A bowl with a raised rim. Its height is the rim's.",
                  landform(LandformType::Crater, 2400, 160)),
        shapeKind("volcano", "A concave cone with a crater.",
                  LayerShapeNode{{.kind = LayerKind::Volcano}, {1200}}),
        shapeKind("island", "A broad swell with an irregular outline.",
                  LayerShapeNode{{.kind = LayerKind::Island}, {300}}),
        shapeKind("dunes", "Dunes across the wind, everywhere.",
                  LayerShapeNode{{.kind = LayerKind::Dunes}, {35}}),
        shapeKind("gradient", "An even slope, or a cone.", GradientNode()),
        shapeKind("import", "A heightmap, placed anywhere.", ImportNode()),
        {"mask.picture",
         NodeFamily::Mask,
         "The brightness of a picture, placed anywhere.",
         {},
         {kMaskOut},
         NodeOptions(ImportNode{.ofMask = true, .fade = 0, .stretch = false})},
    };
}

}  // namespace talus::kinds
