#include "model/graph/samples.hpp"

#include "model/document/edits.hpp"
#include "talus/graph/editing.hpp"
#include "talus/graph/evaluation/showing.hpp"
#include "talus/graph/handles.hpp"
#include "talus/look/cartography.hpp"
#include "talus/terrain/sculpt/canvas.hpp"

namespace talus {
namespace {

constexpr int kSampleSide = 97;
constexpr double kSampleMetres = 8000;

/// Hills called "land", and a libnoise module called "field" for those that take nothing else.
TerrainOptions sampleWorld(double metres) {
    Project project;
    project.terrain.graph = blankGraph();
    project.terrain.world.size = metres;
    project.terrain.world.height = metres / 8;
    project.terrain.world.resolution = kSampleSide;
    [[maybe_unused]] const Result<> set = setValues(
        project,
        std::vector<std::string>{
            "nodes.land.kind=base", fmt::format("nodes.land.frequency={}", 2000 / metres),
            "nodes.land.persistence=0.38", "nodes.land.bias=0.4", "nodes.land.bump_scale=0",
            "nodes.field.kind=libnoise.perlin", "nodes.field.frequency=0.3",
            "nodes.rings.kind=libnoise.spheres", "nodes.rings.frequency=0.5",
            "nodes.tint.kind=color.ramp", "nodes.tint.source=land", "graph.output=land"});
    assert(set);
    return project.terrain;
}

/// Wires what it needs to the sample world, and gives it a path if it follows one.
void wireSample(Node& node) {
    const bool ofLibnoise = node.kind->family >= NodeFamily::Generator;
    int wired = 0;
    for (const Socket& socket : socketsOf(node)) {
        if (socket.port.optional) continue;
        *socket.link = socket.port.type == PortType::Color ? "tint"
                       : !ofLibnoise && wired == 0         ? "land"
                       : wired == 1                        ? "rings"
                                                           : "field";
        ++wired;
    }
    if (std::string* path = pathOf(node))
        *path = node.kind->closesPath ? "-1800:-1200, 1500:-1800, 2000:1300, -1200:1700"
                                      : "-3600:2600, -1200:300, 1000:900, 3500:-2600";
    if (std::string* ways = waysOf(node))
        *ways =
            "road;7;gravel;-3600:2600, -1200:300, 3500:-2600;|road;7;gravel;-1200:300, 1000:1900, "
            "3500:1500;";
}

Grid<Color> planOfSample(const Terrain& terrain) {
    const Heightfield& field = *terrain.heights;
    MapKey key = planKey(terrain, {}, field.cellSize().x);
    key.contourInterval = HUGE_VAL;  // they would only clutter so small a picture
    key.usualSlope /= 2;
    return drawPlan(terrain, key, field.worldAt({0, 0}), field.cellSize().x,
                    glm::ivec2(kSampleSide));
}

void addPicture(SamplePictures& pictures, const std::string& key, TerrainOptions world,
                const std::string& output) {
    const Result<Terrain> terrain =
        showOutput(world, {}, output).and_then([&](PortType) { return buildTerrain(world); });
    if (terrain) pictures.emplace(key, planOfSample(*terrain));
}

Result<> addBrushes(SamplePictures& pictures, const TerrainOptions& world) {
    constexpr double kStrokeSeconds = 3;
    const glm::dvec2 end(1700, -1300);
    TALUS_ASSIGN(const Terrain land, buildTerrain(world));
    Brush brush{.radius = 2000, .strength = 1, .falloff = 0.5, .height = 900, .material = 2};
    TALUS_ASSIGN(brush.stamp, stampOfShape("volcano"));
    for (std::size_t i = 0; i < kBrushNames.size(); ++i) {
        brush.kind = static_cast<BrushKind>(i);
        Canvas canvas(land, {});
        if (brush.kind == BrushKind::Fill) {
            canvas.begin({.kind = BrushKind::Cut, .radius = 2 * brush.radius, .strength = 1}, {});
            canvas.advance({}, kStrokeSeconds);
        }
        canvas.begin(brush, brush.kind == BrushKind::Stamp ? glm::dvec2(0) : -end);
        canvas.advance(brush.kind == BrushKind::Stamp ? glm::dvec2(0) : end, kStrokeSeconds);
        canvas.end();
        Terrain stroked = canvas.terrain();
        stroked.range = rangeOf(stroked.heights->metres);
        pictures.emplace(fmt::format("brush {}", kBrushNames[i]), planOfSample(stroked));
    }
    return {};
}

}  // namespace

Result<std::shared_ptr<const SourceMap>> stampOfShape(std::string_view shape) {
    constexpr int kStampSide = 257;
    TerrainOptions options{.graph = blankGraph()};
    options.world.size = kSampleMetres;
    options.world.resolution = kStampSide;
    Node& node = addNode(options.graph, shape);
    if (const std::optional<Handles> handles = handlesOf(node)) handles->resize(kSampleMetres / 2);
    landLink(options.graph) = node.id;
    TALUS_ASSIGN(const Terrain terrain, buildTerrain(options));
    return std::make_shared<const SourceMap>(SourceMap{terrain.heights->metres.copy()});
}

Result<SamplePictures> drawSamples(const Progress& progress) {
    SamplePictures pictures;
    const TerrainOptions world = sampleWorld(kSampleMetres);
    const TerrainOptions closeUp = sampleWorld(kSampleMetres / 6);
    TALUS_TRY(addBrushes(pictures, world));
    for (const NodeKind& kind : nodeKinds()) {
        TALUS_TRY(progress.check());
        if (kind.family == NodeFamily::Structure) continue;
        // What a filter does to nearby samples is too fine to see from afar.
        const bool local = kind.family == NodeFamily::Filter && footprintName(kind) != "whole map";
        TerrainOptions options = local ? closeUp : world;
        Node& node = addNode(options.graph, kind.name);
        wireSample(node);
        if (!node.is<EditsNode>()) addPicture(pictures, "node " + kind.name, options, node.id);
    }
    for (const std::string_view shape : kStampShapes)
        pictures.emplace(fmt::format("stamp {}", shape),
                         pictures.at(fmt::format("node {}", shape)).copy());
    for (std::size_t i = 0; i < kLayerKindNames.size(); ++i) {
        TALUS_TRY(progress.check());
        TerrainOptions options = world;
        Node& node = addNode(options.graph, "layer");
        layerOf(node) = startingLayer(static_cast<LayerKind>(i), world.world);
        node.inputs[0] = "land";
        addPicture(pictures, fmt::format("layer {}", kLayerKindNames[i]), options, node.id);
    }
    return pictures;
}

}  // namespace talus
