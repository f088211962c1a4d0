#include "talus/graph/kinds/feature_kinds.hpp"

#include "talus/graph/kinds/road_node.hpp"
#include "talus/terrain/field/distance.hpp"
#include "talus/terrain/paths/network.hpp"
#include "talus/terrain/plan/pull.hpp"

namespace talus {
namespace {

using kinds::describeName;
using kinds::describePath;
using kinds::giveWater;
using kinds::landOf;

/// What was laid before a filter then counts like what was laid on this very land.
void takeUpCarried(LandChannels& channels) {
    WaterChannel& water = channels.get<WaterChannel>();
    water = {.laid = water.whole()};
    RoadChannel& roads = channels.get<RoadChannel>();
    roads = {.laid = roads.whole()};
}

void adoptCarriedFeatures(NodeCall& call) {
    if (call.version >= 2) takeUpCarried(call.channels);
}

/// Null if there is none.
const Water* laidWater(const NodeCall& call) {
    return call.channels.get<WaterChannel>().laid.get();
}

Roads laidRoads(const NodeCall& call) {
    return Roads::after(call.channels.get<RoadChannel>().laid.get(), call.points.samples);
}

Result<> giveRoads(NodeCall& call, Heightfield land, Roads roads) {
    std::shared_ptr<const Water>& water = call.channels.get<WaterChannel>().laid;
    // A road leaves the marks, so that from afar a river runs on under it.
    if (water && keepBanks(call.grid(0), land.metres, *water) && !roads.all.empty() &&
        roads.all.back().kind == RoadKind::Site) {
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

constexpr SettingInfo kBankInfo =
    kinds::degreesInfo("Banks", "The slope of cuttings and embankments.", 5, 80);
constexpr SettingInfo kPavingInfo{
    .label = "Surface", .help = "What it is paved with. No tree or boulder stands on any of them."};

void describeWidth(const SettingScope& scope, double& width) {
    scope.add("width", width,
              {.label = "Width",
               .help = "Of its surface.",
               .unit = "m",
               .min = kNarrowestWay,
               .max = kWidestWay,
               .sliderMax = 30});
}

void describeGrading(const SettingScope& scope, GradingOptions& options) {
    scope.add("max_grade", options.maxGrade,
              {.label = "Greatest grade",
               .help = "Where the land is steeper, it cuts and fills.",
               .unit = "%",
               .min = 0.5,
               .max = 100,
               .sliderMax = 30});
    scope.add("shoulder", options.shoulder,
              {.label = "Shoulders",
               .help = "Level ground on each side.",
               .unit = "m",
               .min = 0,
               .max = 100,
               .sliderMax = 10});
    scope.add("bank_slope", options.bankSlope, kBankInfo);
    scope.add("max_earthworks", options.maxEarthworks,
              kinds::metresInfo("Earthworks",
                                "A higher embankment becomes a bridge, and a deeper cutting a "
                                "tunnel. Where neither may, a warning marks the place.",
                                60));
    scope.add("bridges", options.bridges,
              {.label = "Bridges", .help = "It crosses water and gorges on bridges."});
    scope.add("tunnels", options.tunnels,
              {.label = "Tunnels", .help = "It passes through ridges."});
}

Country countryOf(const NodeCall& call) {
    return {call.field(0), laidWater(call), call.context.seaLevel};
}

Result<> giveNetwork(NodeCall& call, std::span<const Way> ways, const GradingOptions& options) {
    takeUpCarried(call.channels);
    Grid<float> heights = call.grid(0).copy();
    Roads roads = laidRoads(call);
    call.channels.get<ConflictChannel>().add(
        buildNetwork(countryOf(call), ways, options, heights, roads));
    return giveRoads(call, {std::move(heights), call.size}, std::move(roads));
}

struct DrawnRiverNode : kinds::OfWholeMap {
    static constexpr int kToMouthVersion = 3;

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
        scope.add("waterfalls", options.falls,
                  {.label = "Waterfalls",
                   .help = "From version 3 on, its steep reaches become falls with pools."});
        describeName(scope, options.name);
        describePath(scope, points, "Its course. It flows from the higher end.");
    }

    Result<> run(NodeCall& call) const {
        adoptCarriedFeatures(call);
        Heightfield land = landOf(call);
        Water water = Water::after(laidWater(call), land.samples());
        const float sea = call.context.seaLevel;
        Polyline line = parsePath(points);
        const bool toMouth = call.version >= kToMouthVersion;
        if (toMouth) {
            line = ledToMouth(std::move(line), land, water, sea);
            openValley(land, line, water, sea, kinds::freedomOf(call));
        }
        DrawnRiverOptions used = options;
        used.falls &= toMouth;
        addDrawnRiver(land, water, line, used, sea, toMouth);
        call.channels.get<ConflictChannel>().add(
            conflictsWith(land, call.channels.get<PlanChannel>().lines(), &call.field(0)));
        return giveWater(call, std::move(land), std::move(water));
    }

    bool idle() const { return parsePath(points).size() < 2; }
    bool operator==(const DrawnRiverNode&) const = default;
};

struct TrailNode : kinds::OfWholeMap {
    std::string points{};
    Way way{.kind = RoadKind::Trail, .width = 1.5, .paving = Paving::Dirt};

    void describe(const SettingScope& scope) {
        describeWidth(scope, way.width);
        scope.add("surface", way.paving, kPavingNames, kPavingInfo);
        describeName(scope, way.name);
        describePath(scope, points, "Where it passes.");
    }

    Result<> run(NodeCall& call) const {
        std::array ways{way};
        ways[0].points = parsePath(points);
        return giveNetwork(call, ways, {});
    }

    bool idle() const { return parsePath(points).size() < 2; }
    bool operator==(const TrailNode&) const = default;
};

struct SiteNode : kinds::OfWholeMap {
    std::string points{};
    SiteOptions options{};

    void describe(const SettingScope& scope) {
        SettingInfo level =
            kHeightInfo.named("Level", "Its height. 0 takes that at which cut and fill balance.");
        level.zeroIsAutomatic = true;
        scope.add("level", options.level, level);
        scope.add("raise", options.raise,
                  {.label = "Raise",
                   .help = "Above that level.",
                   .unit = "m",
                   .min = -1e4,
                   .max = 1e4,
                   .sliderMin = -50,
                   .sliderMax = 50});
        scope.add("bank_slope", options.bankSlope, kBankInfo);
        scope.add("surface", options.paving, kPavingNames, kPavingInfo);
        describeName(scope, options.name);
        describePath(scope, points, "The corners of its outline.");
    }

    Result<> run(NodeCall& call) const {
        adoptCarriedFeatures(call);
        Heightfield land = landOf(call);
        Roads roads = laidRoads(call);
        // Typed into land that is far higher or lower, it would be a quarry or a plinth.
        if (options.level != 0)
            pullGently(land,
                       shorelineOf(parsePath(points), land, 0,
                                   static_cast<float>(options.level + options.raise)),
                       kinds::freedomOf(call));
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
        markStations(curveThrough(parsePath(points), map, map.meanCell() / 2, 0), map, onLine);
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
NodeKind feature(const char* name, std::string_view help, Stage stage,
                 const std::vector<std::string_view>& upgrades = {}, int foreshapesFrom = 0) {
    constexpr Port kPaved{"paved", PortType::Mask, "Where any road or site is."};
    return {.name = name,
            .family = NodeFamily::Feature,
            .help = help,
            .inputs = {kinds::kLandIn},
            .outputs = {kinds::kLandOut, stage == Stage::Water ? kinds::kWetOut : kPaved},
            .defaults = NodeOptions(Options()),
            .cost = 4,
            .stage = stage,
            .readsSea = true,
            .closesPath = std::is_same_v<Options, SiteNode>,
            .upgrades = upgrades,
            .foreshapesFrom = foreshapesFrom};
}

}  // namespace

Heightfield kinds::landOf(const NodeCall& call) {
    return {call.grid(0).copy(), call.size};
}

Grid<float> kinds::freedomOf(const NodeCall& call) {
    const LandChannels& channels = call.channels;
    return freedomAround(
        call.field(0), channels.get<PlanChannel>().lines(),
        {channels.get<WaterChannel>().whole(), channels.get<RoadChannel>().whole()});
}

Result<> kinds::giveWater(NodeCall& call, Heightfield land, Water water) {
    if (call.wanted[1])
        TALUS_TRY(call.giveEach(
            [&](std::size_t i) { return water.level[i] > land.metres[i] ? 1 : 0; }, 1));
    call.channels.get<WaterChannel>().laid = std::make_shared<const Water>(std::move(water));
    call.refitChannels = false;
    return call.give(std::move(land.metres));
}

void kinds::describePath(const SettingScope& scope, std::string& points, std::string_view help) {
    scope.add("points", PointList{&points, PointForm::Placed, 0},
              {.label = "Points", .help = help, .unit = "m"});
}

void kinds::describeName(const SettingScope& scope, std::string& name) {
    scope.add("name", Text{&name},
              {.label = "Map name", .help = "What exports and warnings call it."});
}

void RoadNode::describe(const SettingScope& scope) {
    scope.add("route", options.route,
              {.label = "Find the way",
               .help = "It finds its own way from point to point, with switchbacks. Without "
                       "points, it crosses the map."});
    scope.when(options.route)
        .add("locked", locked,
             {.label = "Lock the route",
              .help = "Stores the way that it has found, so that neither the land nor its points "
                      "move it."});
    describeWidth(scope, options.width);
    describeGrading(scope, options.grading);
    scope.add("surface", options.paving, kPavingNames, kPavingInfo);
    describeName(scope, options.name);
    describePath(scope, points, "Where it passes.");
    scope.when(false).add(
        "found", PointList{&found, PointForm::Placed, 0},
        {.label = "Locked route", .help = "What `locked` has stored.", .unit = "m"});
}

Polyline RoadNode::lineOn(const Value& land, float seaLevel) const {
    if (hasStoredRoute()) return parsePath(found);
    const std::shared_ptr<const Water> water = land.channels.get<WaterChannel>().whole();
    return lineOfRoad({*land.field, water.get(), seaLevel}, parsePath(points), options);
}

Result<> RoadNode::run(NodeCall& call) const {
    if (call.version >= kNetworkVersion) {
        TALUS_ASSIGN(const Value land,
                     options.route && !hasStoredRoute() ? call.previewOf(0) : call.inputs[0]);
        return giveNetwork(call,
                           std::array{Way{RoadKind::Road, options.width, options.paving,
                                          lineOn(land, call.context.seaLevel), options.name}},
                           options.grading);
    }
    adoptCarriedFeatures(call);
    const Country country = countryOf(call);
    RoadOptions planned = options;
    planned.route &= !hasStoredRoute();
    Grid<float> heights = call.grid(0).copy();
    Roads roads = laidRoads(call);
    buildRoad(country, planRoad(country, parsePath(hasStoredRoute() ? found : points), planned),
              options, heights, roads);
    return giveRoads(call, {std::move(heights), call.size}, std::move(roads));
}

void WayList::describe(const SettingScope& scope) {
    constexpr std::size_t kMostBytes = std::size_t{256} << 20;
    scope.when(false).add(
        "ways", Text{&ways, kMostBytes},
        {.label = "Ways",
         .help = "Each is `KIND;WIDTH;SURFACE;POINTS;NAME`, and a vertical bar parts them."});
}

Result<> WayList::check(const EvalContext& /*context*/) const {
    TALUS_TRY(parseWays(ways));
    return {};
}

void NetworkNode::describe(const SettingScope& scope) {
    describeGrading(scope, grading);
    WayList::describe(scope);
}

Result<> NetworkNode::run(NodeCall& call) const {
    TALUS_ASSIGN(const std::vector<Way> all, parseWays(ways));
    return giveNetwork(call, all, grading);
}

void AreasNode::describe(const SettingScope& scope) {
    scope.add("outside", outside,
              {.label = "Outside", .help = "Its value beyond the outlines. Within them it is 1."});
    describePath(scope, points, "The corners of an outline, beside any that were imported.");
    WayList::describe(scope);
}

Result<> AreasNode::run(NodeCall& call) const {
    TALUS_ASSIGN(std::vector<Way> all, parseWays(ways));
    all.push_back({.points = parsePath(points)});
    Heightfield mask{{call.points.samples.x, call.points.samples.y, static_cast<float>(outside)},
                     call.size};
    for (const Way& way : all)
        forEachWithin(way.points, mask, [&](int column, int row) { mask.metres(column, row) = 1; });
    return call.give(std::move(mask.metres));
}

void WaterNode::describe(const SettingScope& scope) {
    talus::describe(scope["rivers"], rivers);
    talus::describe(scope["lakes"], lakes);
}

Result<> WaterNode::run(NodeCall& call) const {
    adoptCarriedFeatures(call);
    const EvalContext& context = call.context;
    Heightfield land = landOf(call);
    Water water = Water::after(laidWater(call), land.samples());
    TALUS_TRY(addWater(land, water,
                       {rivers, lakes, context.seaLevel, context.files.source != nullptr,
                        context.seed, call.version >= 3},
                       call.progress));
    return giveWater(call, std::move(land), std::move(water));
}

std::vector<NodeKind> kinds::featureKinds() {
    constexpr std::string_view kHeedsCarried =
        "It takes account of rivers, lakes and roads from before a filter.";
    return {
        feature<WaterNode>("water", "Rivers along the drainage, and lakes in closed basins.",
                           Stage::Water,
                           {kHeedsCarried, "Steep reaches become waterfalls with pools."}),
        feature<DrawnRiverNode>(
            "river", "One river along a line, cut through whatever rises in its way.", Stage::Water,
            {kHeedsCarried,
             "It runs on from its last point to the sea, other water or the edge of the map, opens "
             "a valley where it must cut deep, and makes waterfalls."},
            DrawnRiverNode::kToMouthVersion),
        feature<RoadNode>(
            "road",
            "A road within a grade, cut and filled, along a line or by a way that it finds.",
            Stage::Roads,
            {kHeedsCarried,
             "It meets earlier roads and sites at their height, has bridges, tunnels and a limit "
             "to its earthworks, and finds one route at every resolution."}),
        feature<TrailNode>("trail", "A path that lies on the ground as it is.", Stage::Roads),
        feature<NetworkNode>(
            "network",
            "The roads, trails, bridges and tunnels of an imported file, joined where they meet.",
            Stage::Roads),
        feature<SiteNode>("site", "Level ground within an outline.", Stage::Sites, {kHeedsCarried},
                          1),
        {.name = "mask.areas",
         .family = NodeFamily::Mask,
         .help = "An outline that is drawn, such as a field, or the forests of an imported file.",
         .outputs = {kMaskOut},
         .defaults = NodeOptions(AreasNode()),
         .closesPath = true},
        {"mask.path",
         NodeFamily::Mask,
         "A band along a line. As the rate of `uplift`, it draws a ridge.",
         {{"source", PortType::Mask, "Other lines. The higher value wins.", true}},
         {kMaskOut},
         NodeOptions(PathMaskNode())},
    };
}

}  // namespace talus
