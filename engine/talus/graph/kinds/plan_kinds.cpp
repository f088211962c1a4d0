// The kinds by which a designer fixes a coast, a crest, a lake or a hole, whatever the land is.

#include "talus/graph/kinds/feature_kinds.hpp"
#include "talus/terrain/plan/drawn_lake.hpp"
#include "talus/terrain/plan/holes.hpp"

namespace talus {
namespace {

constexpr SettingInfo kRaggedInfo{.label = "Ragged",
                                  .help = "Adds bays and headlands to the outline."};

/// Adds a line to the plan, and brings the land back to those before it.
Result<> giveHeld(NodeCall& call, Heightfield land, HeldLine line) {
    PlanChannel& plan = call.channels.get<PlanChannel>();
    std::vector<HeldLine> lines(plan.lines().begin(), plan.lines().end());
    lines.push_back(std::move(line));
    restore(land, lines);
    call.channels.get<ConflictChannel>().add(conflictsWith(land, lines));
    plan.held = std::make_shared<const std::vector<HeldLine>>(std::move(lines));
    return call.give(std::move(land.metres));
}

struct RidgeLineNode : kinds::OfWholeMap {
    std::string points{};
    RidgeOptions options{};

    void describe(const SettingScope& scope) {
        scope.add("height", options.height,
                  kHeightInfo.named("Height", "Of its crest, above zero."));
        scope.add("fall", options.fall,
                  kHeightInfo.named("Fall", "How much lower its last point is than its first."));
        scope.add("width", options.width, kLengthInfo.named("Width", "From foot to foot."));
        scope.add("saddles", options.saddles,
                  {.label = "Saddles",
                   .help = "Lets the crest dip between its points, so that it is no wall."});
        kinds::describePath(scope, points, "Its crest. A single point is a peak.");
    }

    Result<> run(NodeCall& call) const {
        Heightfield land = kinds::landOf(call);
        HeldLine line = shapeRidge(land, parsePath(points), options, call.context.seed);
        return giveHeld(call, std::move(land), std::move(line));
    }

    bool idle() const { return points.empty(); }
    bool operator==(const RidgeLineNode&) const = default;
};

struct CoastlineNode : kinds::OfWholeMap {
    std::string points{};
    CoastOptions options{};

    void describe(const SettingScope& scope) {
        scope.add(
            "rise", options.rise,
            kinds::metresInfo("Rise", "The least height of the land, far from the sea.", 300));
        scope.add(
            "depth", options.depth,
            kinds::metresInfo("Depth", "The least depth of the sea, far from the land.", 300));
        scope.add("ragged", options.ragged, kRaggedInfo);
        kinds::describePath(scope, points,
                            "The outline of the land. It may run on beyond the map.");
    }

    Result<> run(NodeCall& call) const {
        Heightfield land = kinds::landOf(call);
        const float sea = call.context.seaLevel == kNoSea ? 0 : call.context.seaLevel;
        HeldLine line = shapeCoast(land, parsePath(points), options, sea);
        return giveHeld(call, std::move(land), std::move(line));
    }

    bool idle() const { return parsePath(points).size() < 3; }
    bool operator==(const CoastlineNode&) const = default;
};

struct DrawnLakeNode : kinds::OfWholeMap {
    std::string points{};
    DrawnLakeOptions options{};

    void describe(const SettingScope& scope) {
        scope.add("level", options.level, kHeightInfo.named("Level", "The height of its surface."));
        scope.add("depth", options.depth,
                  kinds::metresInfo("Depth", "Of its middle, roughly.", 100, 0.1));
        scope.add("ragged", options.ragged, kRaggedInfo);
        kinds::describeName(scope, options.name);
        kinds::describePath(scope, points, "Its outline.");
    }

    Result<> run(NodeCall& call) const {
        Heightfield land = kinds::landOf(call);
        const Course shore =
            shapeLake(land, parsePath(points), options, kinds::freedomOf(call), call.context.seed);
        call.channels = call.channels.reshaped(call.field(0), land);
        WaterChannel& channel = call.channels.get<WaterChannel>();
        Water water = Water::after(channel.whole().get(), land.samples());
        fillLake(land, shore, options, water);
        channel = {};
        call.channels.get<ConflictChannel>().add(
            conflictsWith(land, call.channels.get<PlanChannel>().lines(), &call.field(0)));
        return kinds::giveWater(call, std::move(land), std::move(water));
    }

    bool idle() const { return parsePath(points).size() < 3; }
    bool operator==(const DrawnLakeNode&) const = default;
};

struct HoleNode {
    std::string points{};

    void describe(const SettingScope& scope) {
        kinds::describePath(scope, points, "The corners of its outline.");
    }

    Result<> run(NodeCall& call) const {
        call.channels.get<PaintChannel>().strokes.push_back(
            {holeWithin(parsePath(points), call.points)});
        call.refitChannels = false;
        call.outputs[0].field = call.inputs[0].field;
        return {};
    }

    bool idle() const { return parsePath(points).size() < 3; }
    bool operator==(const HoleNode&) const = default;
};

template <class Options>
NodeKind planned(const char* name, std::string_view help, Stage stage) {
    NodeKind kind{.name = name,
                  .family = NodeFamily::Feature,
                  .help = help,
                  .inputs = {kinds::kLandIn},
                  .outputs = {kinds::kLandOut},
                  .defaults = NodeOptions(Options()),
                  .cost = stage == Stage::Holes ? kLightCost : 4,
                  .stage = stage,
                  .readsSea = std::is_same_v<Options, CoastlineNode>,
                  .closesPath = !std::is_same_v<Options, RidgeLineNode>};
    if (stage == Stage::Lakes) {
        kind.outputs.push_back(kinds::kWetOut);
        kind.foreshapesFrom = 1;
    }
    return kind;
}

}  // namespace

std::vector<NodeKind> kinds::planKinds() {
    return {
        planned<CoastlineNode>(
            "coastline", "Land within an outline and sea outside it, which erosion leaves so.",
            Stage::Plan),
        planned<RidgeLineNode>(
            "ridge_line", "A crest along a line, or a peak, at a height that erosion leaves so.",
            Stage::Plan),
        planned<DrawnLakeNode>("lake", "A lake with this outline and level, on any land.",
                               Stage::Lakes),
        planned<HoleNode>("hole", "Cuts the ground away within an outline, for a cave or a cellar.",
                          Stage::Holes)};
}

}  // namespace talus
