#include "parser_checks.hpp"

#include <fstream>

#include "talus/core/text.hpp"
#include "talus/graph/editing.hpp"
#include "talus/io/import/paths/path_import.hpp"
#include "talus/io/project_loader.hpp"
#include "talus/io/records/sidecar.hpp"
#include "talus/project/format/edit_codec.hpp"
#include "talus/project/format/node_json.hpp"
#include "talus/project/format/project_json.hpp"

namespace talus::test {
namespace {

namespace fs = std::filesystem;
using namespace std::string_literals;

void require(bool holds, const std::string& otherwise) {
    if (!holds) throw std::logic_error(otherwise);
}

template <class T>
bool accepted(const Result<T>& result) {
    if (result) return true;
    const std::string& message = result.error().message;
    require(!message.empty() && message.size() < 600 &&
                std::ranges::none_of(message, [](unsigned char c) { return c < ' '; }),
            "not one short line: " + message);
    return false;
}

void requireValid(Project project) {
    const Result<> valid = validate(settingsOf(project));
    require(valid.has_value(), valid ? "" : "accepted, but " + valid.error().message);
}

/// Paths and curves may be spelt otherwise once saved, so settings are not compared.
bool sameWiring(const Nodes& a, const Nodes& b) {
    return std::ranges::equal(a, b, [](const Node& x, const Node& y) {
        return x.id == y.id && x.inputs == y.inputs && x.mask == y.mask &&
               (!x.is<EditsNode>() || x.options == y.options) && sameWiring(x.members, y.members);
    });
}

/// However it is wired, what is sound in it gives land.
void requireBuilds(TerrainOptions options) {
    options.world = {.resolution = 5};
    options.source = {};
    options.rules.skipBroken = true;
    const Result<Terrain> terrain = buildTerrain(options);
    require(terrain && std::isfinite(terrain->range.span()), "it gives no land");
}

bool nodes(std::string_view input, const fs::path& folder) {
    const Result<Nodes> parsed = parseNodes(input, folder);
    if (!accepted(parsed)) return false;
    TerrainOptions options{.graph = blankGraph()};
    for (const std::string& id : pasteNodes(options.graph, *parsed))
        options.graph[0].inputs[0] = id;
    requireBuilds(options);
    if (const Result<std::string> saved = formatNodes(*parsed, folder); accepted(saved)) {
        const Result<Nodes> again = parseNodes(*saved, folder);
        require(again && sameWiring(*again, *parsed), "they do not load as they were saved");
    }
    return true;
}

bool project(std::string_view input, const fs::path& folder) {
    const Result<Project> parsed = parseProject(input, folder);
    if (!accepted(parsed)) return false;
    requireValid(*parsed);
    if (const Result<std::string> saved = formatProject(*parsed, folder); accepted(saved)) {
        const Result<Project> again = parseProject(*saved, folder);
        require(again && sameWiring(again->terrain.graph, parsed->terrain.graph) &&
                    again->camera == parsed->camera,
                "it does not load as it was saved");
    }
    requireBuilds(parsed->terrain);
    return true;
}

bool set(std::string_view input, const fs::path& /*folder*/) {
    Project changed;
    for (const std::string_view line : split(input, '\n')) {
        const Project before = changed;
        if (accepted(setValues(changed, std::array{std::string(line)}))) continue;
        require(changed == before, "a refused setting changed the project");
        return false;
    }
    requireValid(changed);
    requireBuilds(changed.terrain);
    return true;
}

std::string write(const fs::path& path, std::string_view bytes) {
    std::ofstream(path, std::ios::binary) << bytes;
    return path.string();
}

bool imports(const std::string& path) {
    const Result<ImportedMap> imported = importHeightmap({path});
    if (!accepted(imported)) return false;
    const SourceMap& map = *imported->map;
    require(map.values.columns() >= 2 && map.values.rows() >= 2, "smaller than 2x2");
    require(std::ranges::all_of(map.values, [](float value) { return std::isfinite(value); }),
            "a height is not finite");
    require(map.depthOverWidth > 1e-9 && map.depthOverWidth < 1e9, "its shape is impossible");
    Project opened;
    adopt(opened, *imported);
    requireValid(opened);
    return true;
}

bool raw(std::string_view input, const fs::path& folder) {
    constexpr auto kNames = choices("a.raw", "a.r8", "a.r16", "a.r32", "a.hgt", "a");
    return !input.empty() &&
           imports(write(folder / kNames[static_cast<unsigned char>(input[0]) % kNames.size()],
                         input.substr(1)));
}

std::string ramp(int columns, int rows, int sampleBytes) {
    std::string bytes;
    for (int i = 0; i < columns * rows; ++i)
        bytes.append(sampleBytes - 1, '\1') +=
            static_cast<char>(40 + i % columns + 2 * (i / columns));
    return bytes;
}

bool sidecar(std::string_view input, const fs::path& folder) {
    write(folder / "b.r16.json", input);
    return imports(write(folder / "b.r16", ramp(8, 6, 2)));
}

bool byContent(std::string_view input, const fs::path& folder) {
    return imports(write(folder / "c", input));
}

bool paths(std::string_view input, const fs::path& folder) {
    Project added;
    if (!accepted(importPaths(write(folder / "d", input), added, {}))) return false;
    requireValid(added);
    requireBuilds(added.terrain);
    return true;
}

const std::string kSampleNodes =
    R"("version": 2, "nodes": {"a": {"kind": "libnoise.perlin", "seed": 3},
    "t": {"kind": "libnoise.turbulence", "source0": "c"}, "m": {"kind": "mask.slope", "source": "g"},
    "c": {"kind": "libnoise.curve", "source0": "a", "control_points": "-1:0, 0:1, 1:0, 2:2"}, "u": {"kind": "new", "x": [1]},
    "g": {"kind": "group", "in": "t", "d": 9, "expose": {"d": "b.distance"}, "nodes": {"in": {"kind": "input"},
          "b": {"kind": "blur", "source": "in"}, "o": {"kind": "output", "source": "b"}}},
    "z": {"kind": "erosion", "source": "g.o", "mask": "m"}})";

std::string sampleProject() {
    EditSheet sheet{{-4, -4}, {2, 2}};
    sheet.tiles[{0, 1, 2}] = std::make_shared<EditSheet::Tile>(EditSheet::Tile{1, 2, 3});
    return R"({"format": "talus", "version": 1, "noise": {"seed": 7, "bias": "0,5"}, // note
        "layers": [{}, {"kind": "image", "path": "a.png", "mask": {"kind": "slope"}}],
        "materials": {"rock": {"color": "#102030"}}, "bookmarks": [{"x": 1e3}],
        "edits": [{"origin": [-4, -4], "spacing": [2, 2], "tiles": ")" +
           encodeTiles(sheet) + "\"}]}";
}

}  // namespace

std::span<const ParserCheck> parserChecks() {
    const std::string psd =
        "8BPS\0\1\0\0\0\0\0\0\0\1\0\0\0\2\0\0\0\3\0\10\0\1"s + std::string(12, '\0');
    const std::string bmp =
        "BM\0\0\0\0\0\0\0\0\76\0\0\0\50\0\0\0\3\0\0\0\2\0\0\0\1\0\10\0\1\0\0\0\10\0\0\0"s +
        std::string(20, '\0') + "\77\77\77\0\3\1\0\0\3\0\0\1"s;
    static const std::array<ParserCheck, 9> kChecks{{
        {"project",
         {sampleProject(), R"({"format": "talus", "graph": {"output": "z", "snow": "z.flow"}, )" +
                               kSampleNodes + '}'},
         project},
        {"nodes", {R"({"format": "talus-nodes", )" + kSampleNodes + '}'}, nodes},
        {"set",
         {"noise.seed=7\nLayers.0.kind = dunes\nlayers.1.opacity=0,5\nsky.enabled=off\n"
          "water.color=#0a0b0c\nbookmarks.0.yaw=-1e2\nsource.path=a.png",
          "nodes.a.kind=color.ramp\nnodes.a.source=erosion\nnodes.a.stops=0:#102030 "
          "1:#ffffff\ngraph.color=a\n"
          "nodes.g.kind=group\nnodes.g.nodes.n.kind=mesa\nnodes.g.expose.r=n.radius\nnodes.g.r="
          "5\nnodes.noise.kind=\n"
          "noise.bias=1"},
         set},
        {"raw",
         {"\2" + ramp(12, 12, 2), "\1" + ramp(15, 15, 1), "\3" + ramp(6, 6, 4),
          "\4" + ramp(5, 5, 2)},
         raw},
        {"paths",
         {R"({"type": "FeatureCollection", "crs": {"properties": {"name": "EPSG:3857"}}, "features": [{"type": "Feature",
          "properties": {"name": "A b", "width": 9, "kind": "river"}, "geometry": {"type": "LineString", "coordinates": [[-900, 5], [70, 800]]}}]})",
          R"({"type": "MultiPolygon", "coordinates": [[[[0, 0], [900, 0], [0, 900], [0, 0]]]]})",
          "<gpx><rte><name>a</name><rtept lat='45.01' lon='9'/><rtept lat='45' "
          "lon='9.01'/></rte></gpx>"},
         paths},
        {"sidecar",
         {formatSidecar({{8, 6}, {70, 50}, {}, -5, 900, true, RawType::Uint16})},
         sidecar},
        {"grid",
         {"ncols 3\nnrows 2\nxllcorner 10\nyllcorner 40\ncellsize 0.01\nNODATA_value -9\n1 2,5 "
          "-9\n4 5 6\n",
          "ncols 2\r\nnrows 2\r\nxllcenter 5e5\r\nyllcenter 4e6\r\ndx 30\r\ndy "
          "20\r\n1,2\r\n3,nan\r\n",
          "lon;lat;elev\n0;0;1,5\n10;0;2\n0;10;3\n10;10;4\n20;0;7\n",
          "1 1 5\n2 1 6\n1 2 7\n2 2 8\n"},
         byContent},
        {"table",
         {"id;\"North (ft)\";East;z\n1;0;0;1.020\n2;0;9;964\n3;9;0;\n4;9;9;990\n",
          ",0,1,2,3\n0,1,2,3,4\n1,5,,7,8\n2,9,3,4,6\n",
          "north: 2:30N\nsouth: 1\neast: 9\nwest: 6\nrows: 2\ncols: 3\nmultiplier: 2\n1 * 3\n4 5 "
          "6\n",
          "\x93NUMPY\1\0\44\0{'descr': '<i2', 'shape': (2, 3), } abcdefghijkl"s},
         byContent},
        {"picture",
         {"P2 2 2 9\n0 3 6 9\n", "P6 2 1 65535\nabcdefghijkl", psd + "\0\0abcdef"s,
          psd + "\0\1\0\2\0\4\376a\2abc"s, bmp},
         byContent},
    }};
    return kChecks;
}

}  // namespace talus::test
