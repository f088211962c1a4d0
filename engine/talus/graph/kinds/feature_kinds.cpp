#include "talus/graph/kinds/feature_kinds.hpp"

#include "talus/terrain/field/distance.hpp"
#include "talus/terrain/paths/earthworks.hpp"

namespace talus {
namespace {

Heightfield landOf(const NodeCall& call) {
    return {call.grid(0).copy(), call.size};
}

/// From version 2, what was laid before a filter counts like what was laid on this very land.
void adoptCarriedFeatures(NodeCall& call) {
    if (call.version < 2) return;
    WaterChannel& water = call.channels.get<WaterChannel>();
    water = {.laid = water.whole()};
    RoadChannel& roads = call.channels.get<RoadChannel>();
    roads = {.laid = roads.whole()};
}

/// Null if there is none.
const Water* laidWater(const NodeCall& call) {
    return call.channels.get<WaterChannel>().laid.get();
}

Roads laidRoads(const NodeCall& call) {
    return Roads::after(call.channels.get<RoadChannel>().laid.get(), call.points.samples);
}

Result<> giveWater(NodeCall& call, Heightfield land, Water water) {
    if (call.wanted[1])
        TALUS_TRY(call.giveEach(
            [&](std::size_t i) { return water.level[i] > land.metres[i] ? 1 : 0; }, 1));
    call.channels.get<WaterChannel>().laid = std::make_shared<const Water>(std::move(water));
    call.refitChannels = false;
    return call.give(std::move(land.metres));
}

Result<> giveRoads(NodeCall& call, Heightfield land, Roads roads) {
    std::shared_ptr<const Water>& water = call.channels.get<WaterChannel>().laid;
    // A road leaves the marks, so that from afar a river runs on under it.
    if (water && keepBanks(call.grid(0), land.metres, *water) && !roads.all.empty() &&
        roads.all.back().isSite) {
        Water less = Water::after(water.get(), land.samples());
        markShores(land, less);
        water = std::make_shared<const Water>(std::move(less));
    }
    if (call.wanted[1])
        TALUS_TRY(call.giveEach([&](std::size_t i) { return roads.coverAt(i); }, 1));
    call.channels.get<RoadChannel>().laid = std::make_shared<const Roads>(std::move(roads));
    call.refitChannels = false;
    return call.give(std::move(land.metres));
}

void describePath(const SettingScope& scope, std::string& points, std::string_view help) {
    scope.add("points", PointList{&points, PointForm::Placed, 0},
              {.label = "Points", .help = help, .unit = "m"});
}

constexpr SettingInfo kBankInfo =
    kinds::degreesInfo("Banks", "The slope of cuttings and embankments.", 5, 80);
constexpr SettingInfo kPavingInfo{
    .label = "Surface", .help = "What it is paved with. No tree or boulder stands on any of them."};

struct DrawnRiverNode : kinds::OfWholeMap {
    std::string points{};
    DrawnRiverOptions options{};

    void describe(const SettingScope& scope) {
        scope.add(
            "width", options.width,
            kinds::metresInfo("Width", "At its mouth. It is at least 1.6 cells wide.", 200, 0.1));
        scope.add("depth", options.depth,
                  {.label = "Depth",
                   .help = "Against what is usual for its width.",
                   .min = 0.2,
                   .max = 10,
                   .sliderMax = 4});
        scope.add("meander", options.meander,
                  {.label = "Meanders", .help = "How far it winds where the ground is flat."});
        describePath(scope, points, "Its course. It flows from the higher end.");
    }

    Result<> run(NodeCall& call) const {
        adoptCarriedFeatures(call);
        Heightfield land = landOf(call);
        Water water = Water::after(laidWater(call), land.samples());
        addDrawnRiver(land, water, parsePath(points), options, call.context.seaLevel);
        return giveWater(call, std::move(land), std::move(water));
    }

    bool idle() const { return parsePath(points).size() < 2; }
    bool operator==(const DrawnRiverNode&) const = default;
};

struct RoadNode : kinds::OfWholeMap {
    std::string points{};
    RoadOptions options{};

    void describe(const SettingScope& scope) {
        scope.add("route", options.route,
                  {.label = "Find the way",
                   .help = "It finds its own way from point to point, with switchbacks. Without "
                           "points, it crosses the map."});
        scope.add("max_grade", options.maxGrade,
                  {.label = "Greatest grade",
                   .help = "Where the land is steeper, it cuts and fills.",
                   .unit = "%",
                   .min = 0.5,
                   .max = 100,
                   .sliderMax = 30});
        scope.add("width", options.width,
                  {.label = "Width",
                   .help = "Of its surface.",
                   .unit = "m",
                   .min = 0.2,
                   .max = 200,
                   .sliderMax = 30});
        scope.add("shoulder", options.shoulder,
                  {.label = "Shoulders",
                   .help = "Level ground on each side.",
                   .unit = "m",
                   .min = 0,
                   .max = 100,
                   .sliderMax = 10});
        scope.add("bank_slope", options.bankSlope, kBankInfo);
        scope.add("surface", options.paving, kPavingNames, kPavingInfo);
        describePath(scope, points, "Where it passes.");
    }

    Result<> run(NodeCall& call) const {
        adoptCarriedFeatures(call);
        const Country country{call.field(0), laidWater(call), call.context.seaLevel};
        Grid<float> heights = call.grid(0).copy();
        Roads roads = laidRoads(call);
        buildRoad(country, planRoad(country, parsePath(points), options), options, heights, roads);
        return giveRoads(call, {std::move(heights), call.size}, std::move(roads));
    }

    bool idle() const { return points.empty() ? !options.route : parsePath(points).size() < 2; }
    bool operator==(const RoadNode&) const = default;
};

struct SiteNode : kinds::OfWholeMap {
    std::string points{};
    SiteOptions options{};

    void describe(const SettingScope& scope) {
        scope.add("raise", options.raise,
                  {.label = "Raise",
                   .help = "Above the level at which cut and fill balance.",
                   .unit = "m",
                   .min = -1e4,
                   .max = 1e4,
                   .sliderMin = -50,
                   .sliderMax = 50});
        scope.add("bank_slope", options.bankSlope, kBankInfo);
        scope.add("surface", options.paving, kPavingNames, kPavingInfo);
        describePath(scope, points, "The corners of its outline.");
    }

    Result<> run(NodeCall& call) const {
        adoptCarriedFeatures(call);
        Heightfield land = landOf(call);
        Roads roads = laidRoads(call);
        buildSite(land, parsePath(points), options, roads);
        return giveRoads(call, std::move(land), std::move(roads));
    }

    bool idle() const { return parsePath(points).size() < 3; }
    bool operator==(const SiteNode&) const = default;
};

struct PathMaskNode : kinds::OfWholeMap {
    std::string points{};
    double reach = 3000;
    double strength = 1;

    void describe(const SettingScope& scope) {
        scope.add("reach", reach,
                  kLengthInfo.named("Reach", "From the line to where the mask has fallen to 0."));
        scope.add("strength", strength, {.label = "Strength", .help = "Its value on the line."});
        describePath(scope, points, "Where the line passes.");
    }

    Result<> run(NodeCall& call) const {
        const Heightfield map{{call.points.samples.x, call.points.samples.y}, call.size};
        Grid<std::uint8_t> onLine(call.points.samples.x, call.points.samples.y, 0);
        for (const Station& station : curveThrough(parsePath(points), map, map.meanCell() / 2, 0)) {
            const glm::ivec2 at = map.nearestSample(station.at);
            onLine(at.x, at.y) = 1;
        }
        const auto furthest = static_cast<float>(reach);
        const Grid<float> metres = distanceTo(onLine, map.cellSize(), furthest);
        return call.giveEach([&, &beneath = call.gridOrZero(0)](std::size_t i) {
            return std::max<double>(beneath[i],
                                    strength * (1 - glm::smoothstep(0.0F, furthest, metres[i])));
        });
    }

    bool idle() const { return parsePath(points).size() < 2; }
    bool operator==(const PathMaskNode&) const = default;
};

template <class Options>
NodeKind feature(const char* name, std::string_view help, Stage stage) {
    constexpr Port kWet{"wet", PortType::Mask, "Where any river or lake is."};
    constexpr Port kPaved{"paved", PortType::Mask, "Where any road or site is."};
    return {.name = name,
            .family = NodeFamily::Feature,
            .help = help,
            .inputs = {kinds::kLandIn},
            .outputs = {kinds::kLandOut, stage == Stage::Water ? kWet : kPaved},
            .defaults = NodeOptions(Options()),
            .cost = 4,
            .stage = stage,
            .readsSea = true,
            .closesPath = std::is_same_v<Options, SiteNode>,
            .upgrades = {"It takes account of rivers, lakes and roads from before a filter."}};
}

}  // namespace

void WaterNode::describe(const SettingScope& scope) {
    talus::describe(scope["rivers"], rivers);
    talus::describe(scope["lakes"], lakes);
}

Result<> WaterNode::run(NodeCall& call) const {
    adoptCarriedFeatures(call);
    const EvalContext& context = call.context;
    Heightfield land = landOf(call);
    Water water = Water::after(laidWater(call), land.samples());
    TALUS_TRY(
        addWater(land, water,
                 {rivers, lakes, context.seaLevel, context.files.source != nullptr, context.seed},
                 call.progress));
    return giveWater(call, std::move(land), std::move(water));
}

Polyline parsePath(std::string_view text) {
    Polyline points;
    for (const ControlPoint& point :
         parsePoints(text, PointForm::Placed).value_or(std::vector<ControlPoint>()))
        points.emplace_back(point.position, point.value);
    return points;
}

std::string formatPath(const Polyline& points) {
    std::vector<ControlPoint> rounded;
    for (const glm::dvec2 point : points)
        rounded.push_back(
            {std::round(100 * point.x) / 100 + 0.0, std::round(100 * point.y) / 100 + 0.0});
    return formatPoints(rounded, PointForm::Placed);
}

std::vector<NodeKind> kinds::featureKinds() {
    return {
        feature<WaterNode>("water", "Rivers along the drainage, and lakes in closed basins.",
                           Stage::Water),
        feature<DrawnRiverNode>("river",
                                "One river along a line, cut through whatever rises in its way.",
                                Stage::Water),
        feature<RoadNode>(
            "road",
            "A road within a grade, cut and filled, along a line or by a way that it finds.",
            Stage::Earthworks),
        feature<SiteNode>("site", "Level ground within an outline.", Stage::Earthworks),
        {"mask.path",
         NodeFamily::Mask,
         "A band along a line. As the rate of `uplift`, it draws a ridge.",
         {{"source", PortType::Mask, "Other lines. The higher value wins.", true}},
         {kMaskOut},
         NodeOptions(PathMaskNode())},
    };
}

}  // namespace talus
