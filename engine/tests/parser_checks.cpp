#include "parser_checks.hpp"

#include <fstream>
#include <regex>

#include "talus/core/text.hpp"
#include "talus/graph/editing.hpp"
#include "talus/io/import/models/model_import.hpp"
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

/// Only a small one is read, as a VRT of a few bytes can rightly take gigabytes.
bool vrt(std::string_view input, const fs::path& folder) {
    write(folder / "f.grd", "DSAA\n3 2\n0 18\n0 9\n1 6\n1 2 3\n4 5 6\n");
    const std::string path = write(folder / "f.vrt", input);
    return !std::regex_search(input.begin(), input.end(),
                              std::regex(R"(Size[^<>]{0,9}\d{4})", std::regex::icase)) &&
           imports(path);
}

bool paths(std::string_view input, const fs::path& folder) {
    Project added;
    if (!accepted(importPaths(write(folder / "d", input), added, {}))) return false;
    requireValid(added);
    requireBuilds(added.terrain);
    return true;
}

bool importsModel(const std::string& path) {
    require(!modelFiles(ModelSource{path}).empty(), "it lists no file");
    std::vector<std::string> notes;
    const Result<Models> models = importModels({path, {.apart = true}}, notes);
    if (!accepted(models)) return false;
    for (const Model& model : *models) {
        require(!model.vertices.empty() && model.vertices.size() % 3 == 0, "no whole triangles");
        require(model.heightMetres > 0 && std::isfinite(model.heightMetres), "it has no height");
        for (const Model::Vertex& vertex : model.vertices) {
            require(vertex.position.y >= 0 && vertex.position.y < 1.001, "not one unit tall");
            require(std::isfinite(vertex.position.x + vertex.normal.x + vertex.color.r),
                    "a vertex is not finite");
            require(vertex.texture.z < model.materials.size(), "a material is missing");
        }
    }
    return true;
}

bool model(std::string_view input, const fs::path& folder) {
    write(folder / "e.mtl", input);
    return importsModel(write(folder / "e", input));
}

bool fbx(std::string_view input, const fs::path& folder) {
    return importsModel(write(folder / "e.fbx", input));
}

bool collada(std::string_view input, const fs::path& folder) {
    return importsModel(write(folder / "e.dae", input));
}

const std::string kSampleVrt = R"(<VRTDataset rasterXSize="6" rasterYSize="2">
<GeoTransform>0, 9, 0, 18, 0, -9</GeoTransform>
<VRTRasterBand dataType="Float32" band="1"><NoDataValue>-9</NoDataValue><UnitType>ft</UnitType>
<SimpleSource><SourceFilename relativeToVRT="1">f.grd</SourceFilename><SourceBand>1</SourceBand>
  <SrcRect xOff="0" yOff="0" xSize="3" ySize="2"/><DstRect xOff="0" yOff="0" xSize="3" ySize="2"/></SimpleSource>
<ComplexSource><SourceFilename relativeToVRT="0">f.grd</SourceFilename><ScaleRatio>2</ScaleRatio><NODATA>5</NODATA>
  <SrcRect xOff="0" yOff="0" xSize="3" ySize="2"/><DstRect xOff="3" yOff="0" xSize="3" ySize="2"/></ComplexSource>
</VRTRasterBand></VRTDataset>)";

const std::string kSampleGltf = R"({"asset": {"version": "2.0"}, "scenes": [{"nodes": [0]}],
    "nodes": [{"children": [1], "scale": [1, 2, 3]}, {"mesh": 0, "name": "a_LOD0"}],
    "meshes": [{"primitives": [{"attributes": {"POSITION": 0}, "mode": 5, "material": 0}]}],
    "materials": [{"alphaMode": "MASK", "normalTexture": {"index": 0}}],
    "textures": [{"source": 0}], "images": [{"uri": "a%20b.png"}],
    "accessors": [{"bufferView": 0, "componentType": 5121, "count": 4, "type": "VEC3"}],
    "bufferViews": [{"buffer": 0, "byteLength": 12}],
    "buffers": [{"byteLength": 12, "uri": "data:;base64,AAAACQAAAAkACQkA"}]})";

/// It is its own material library.
const std::string kSampleObj =
    "mtllib e.mtl\nnewmtl a\nKd 1 0 0\nmap_Kd -s 2 2 a.png\no a\nv 0 0 0 1 0 1\nv 1 0 0\nv 1 1 0\n"
    "v 0 1 1\nv -1 1 0\nvt 0 1\nvn 0 0 1\nusemtl a\nf 1/1/1 2/1/1 3/1/1\nf 1 2 3 -2 5\n";

const std::string kSampleFbx = R"(; FBX 7.4.0 project file
FBXHeaderExtension: { FBXVersion: 7400
}
GlobalSettings: { Properties70: {
    P: "UpAxis", "int", "Integer", "",2
    P: "UnitScaleFactor", "double", "Number", "",2
} }
Objects: {
    Geometry: 1, "Geometry::", "Mesh" {
        Vertices: *9 { a: -50,0,0,50,0,0,0,30,300 }
        PolygonVertexIndex: *3 { a: 0,1,-3 }
        LayerElementMaterial: 0 { MappingInformationType: "AllSame"
            ReferenceInformationType: "IndexToDirect"
            Materials: *1 { a: 0 } }
        Layer: 0 { LayerElement: { Type: "LayerElementMaterial"
            TypedIndex: 0
        } }
    }
    Model: 2, "Model::Tree", "Mesh" { Version: 232
    }
    Material: 3, "Material::Bark", "" { ShadingModel: "phong"
    }
    Texture: 4, "Texture::", "" { RelativeFilename: "..\art\bark 1.png"
    }
}
Connections: {
    C: "OO",2,0
    C: "OO",1,2
    C: "OO",3,2
    C: "OP",4,3, "DiffuseColor"
})";

const std::string kSampleCollada = R"(<COLLADA version='1.4.1'>
<asset><unit meter='0.02'/><up_axis>Z_UP</up_axis></asset>
<library_images><image id='i'><init_from>bark%201.png</init_from></image></library_images>
<library_effects><effect id='e'><profile_COMMON>
  <newparam sid='surface'><surface type='2D'><init_from>i</init_from></surface></newparam>
  <newparam sid='sampler'><sampler2D><source>surface</source></sampler2D></newparam>
  <technique sid='t'><lambert><diffuse><texture texture='sampler' texcoord='uv'/></diffuse></lambert></technique>
</profile_COMMON></effect></library_effects>
<library_materials><material id='m' name='Bark'><instance_effect url='#e'/></material></library_materials>
<library_geometries><geometry id='g'><mesh>
  <source id='s'><float_array id='a' count='9'>-50 0 0 50 0 0 0 30 300</float_array><technique_common>
    <accessor source='#a' count='3' stride='3'><param name='X'/><param name='Y'/><param name='Z'/></accessor>
  </technique_common></source>
  <vertices id='v'><input semantic='POSITION' source='#s'/></vertices>
  <polylist count='1' material='b'><input semantic='VERTEX' source='#v' offset='0'/><vcount>3</vcount><p>0 1 2</p></polylist>
</mesh></geometry></library_geometries>
<library_visual_scenes><visual_scene id='w'><node id='n'><instance_geometry url='#g'><bind_material>
  <technique_common><instance_material symbol='b' target='#m'/></technique_common>
</bind_material></instance_geometry></node></visual_scene></library_visual_scenes>
<scene><instance_visual_scene url='#w'/></scene></COLLADA>)";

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
    static const std::array<ParserCheck, 13> kChecks{{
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
        {"vrt", {kSampleVrt}, vrt},
        {"model", {kSampleGltf, kSampleObj}, model},
        {"fbx", {kSampleFbx}, fbx},
        {"dae", {kSampleCollada}, collada},
    }};
    return kChecks;
}

}  // namespace talus::test
