#include "talus/io/import/models/model_import.hpp"

#include <draco/compression/encode.h>
#include <draco/mesh/triangle_soup_mesh_builder.h>
#include <meshoptimizer.h>
#include <stb_image_write.h>
#include <webp/encode.h>
#include <glm/glm.hpp>
#include <nlohmann/json.hpp>

#include <numbers>

#include "parser_checks.hpp"
#include "support.hpp"
#include "talus/io/export/maps/image_writer.hpp"

namespace talus::test {
namespace {

using glm::u8vec4;
using glm::vec2;
using glm::vec3;
using Json = nlohmann::json;
using testing::Contains;
using testing::ElementsAre;

constexpr u8vec4 kRed(255, 0, 0, 255);
constexpr u8vec4 kBlue(0, 0, 255, 255);
constexpr u8vec4 kClear(0);

/// It faces +z, and is 2 wide and 4 tall.
const std::vector<vec3> kTriangle{{-1, 0, 0}, {1, 0, 0}, {0, 4, 0}};
const std::string kObjTriangle = "v -1 0 0\nv 1 0 0\nv 0 4 0\nvt 0.25 0.25\n";

MATCHER_P(IsNear, expected, "") {
    return glm::distance(arg, expected) < 0.01F;
}

std::string pngRow(const std::vector<u8vec4>& texels) {
    std::string bytes;
    stbi_write_png_to_func(appendToString, &bytes, static_cast<int>(texels.size()), 1, 4,
                           texels.data(), 0);
    return bytes;
}

std::string sampleOf(std::string_view parser) {
    return std::ranges::find(parserChecks(), parser, &ParserCheck::name)->samples.at(0);
}

std::string replaced(std::string text, std::string_view from, std::string_view to) {
    return text.replace(text.find(from), from.size(), to);
}

/// Builds a glTF file, which starts as one triangle with one material.
class ModelImport : public testing::Test {
protected:
    ModelImport() {
        gltf = R"({"asset": {"version": "2.0"}, "materials": [{"name": "Old Bark"}],
            "meshes": [{"primitives": [{"material": 0}]}], "nodes": [{"mesh": 0}]})"_json;
        primitive()["attributes"]["POSITION"] = addAccessor(kTriangle, "VEC3");
    }

    Json& primitive() { return gltf["meshes"][0]["primitives"][0]; }
    Json& material() { return gltf["materials"][0]; }

    std::size_t append(const char* array, const Json& element) {
        gltf[array].push_back(element);
        return gltf[array].size() - 1;
    }

    std::size_t addView(const std::string& bytes) {
        const std::size_t offset = binary.size();
        binary.append(bytes).append(3 - (bytes.size() + 3) % 4, '\0');
        return append("bufferViews",
                      {{"buffer", 0}, {"byteOffset", offset}, {"byteLength", bytes.size()}});
    }

    template <class T>
    std::size_t addAccessor(const std::vector<T>& values, const char* type, int component = 5126) {
        return append("accessors", {{"bufferView", addView(bytesOf(values))},
                                    {"count", values.size()},
                                    {"type", type},
                                    {"componentType", component},
                                    {"normalized", component != 5126 && type[0] == 'V'}});
    }

    Json addTexture(const std::string& bytes) {
        const std::size_t image = append("images", {{"bufferView", addView(bytes)}});
        return {{"index", append("textures", {{"source", image}})}};
    }

    /// Marks the last view as compressed.
    void markMeshopt(const char* mode, const char* filter, int count, int stride) {
        Json& view = gltf["bufferViews"].back();
        Json packed = view;
        packed.update(
            {{"mode", mode}, {"filter", filter}, {"count", count}, {"byteStride", stride}});
        view["extensions"]["KHR_meshopt_compression"] = packed;
        view["byteStride"] = stride;
        gltf["accessors"].back()["count"] = count;
    }

    std::string glb() {
        gltf["buffers"] = {{{"byteLength", binary.size()}}};
        std::string json = gltf.dump();
        json.append(3 - (json.size() + 3) % 4, ' ');
        const auto word = [](std::size_t n) { return bytesOf(std::array{std::uint32_t(n)}); };
        return "glTF" + word(2) + word(28 + json.size() + binary.size()) + word(json.size()) +
               "JSON" + json + word(binary.size()) + std::string("BIN\0", 4) + binary;
    }

    Result<Models> importFile(std::string_view name, std::string_view bytes) {
        notes.clear();
        return importModels({folder.write(name, bytes), reading}, notes);
    }
    Result<Models> importGlb() { return importFile("m.glb", glb()); }
    Model one() { return must(importGlb()).at(0); }

    Models shared(const std::string& name) {
        notes.clear();
        return must(importModels({(realData() / name).string(), reading}, notes));
    }

    Folder folder;
    Json gltf;
    std::string binary;
    ModelReading reading;
    std::vector<std::string> notes;
};

TEST_F(ModelImport, StandsOneUnitTallAndKeepsItsHeightAndPivot) {
    gltf["nodes"][0].update({{"translation", {10, 2, 0}}, {"scale", {2, 2, 2}}});
    const Model model = one();
    EXPECT_FLOAT_EQ(model.heightMetres, 8);
    EXPECT_THAT(model.pivot, IsNear(vec3(-1.25, -0.25, 0)));
    EXPECT_THAT(model.vertices.at(0).position, IsNear(vec3(-0.25, 0, 0)));
    EXPECT_THAT(model.vertices.at(2).position, IsNear(vec3(0, 1, 0)));
    EXPECT_EQ(model.materials.at(0).name, "old_bark");
}

TEST_F(ModelImport, MirroredNodesKeepTheirFront) {
    gltf["nodes"][0]["scale"] = {-1, 1, 1};
    EXPECT_THAT(one().vertices[0].normal, IsNear(vec3(0, 0, 1)));
    gltf["nodes"][0]["scale"] = {1, 1, -1};
    EXPECT_THAT(one().vertices[0].normal, IsNear(vec3(0, 0, -1)));
    primitive()["attributes"]["NORMAL"] = addAccessor(std::vector(3, vec3(0.6, 0.8, 0)), "VEC3");
    gltf["nodes"][0]["scale"] = {3, 4, 1};
    EXPECT_THAT(one().vertices[0].normal, IsNear(glm::normalize(vec3(1, 1, 0))));
}

TEST_F(ModelImport, ALeaningTreeIsCentredOnItsTrunk) {
    const Model model = must(importFile("t.obj",
                                        "v 9.9 0 0\nv 10.1 0 0\nv 10 4 0\nv 15 5 0\nv 9 8 0\n"
                                        "f 1 2 3\nf 3 4 5\n"))[0];
    EXPECT_THAT(model.vertices.at(2).position, IsNear(vec3(0, 0.5, 0)));
}

TEST_F(ModelImport, ReadsStripsFansAndSparseAccessors) {
    const std::vector<vec3> square{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {1, 1, 0}};
    primitive()["attributes"]["POSITION"] = addAccessor(square, "VEC3");
    for (const int mode : {5, 6}) {
        primitive()["mode"] = mode;
        if (mode == 6)
            primitive()["indices"] = addAccessor<std::uint8_t>({0, 1, 3, 2}, "SCALAR", 5121);
        const Model model = one();
        ASSERT_EQ(model.vertices.size(), 6U);
        for (const Model::Vertex& vertex : model.vertices) EXPECT_FLOAT_EQ(vertex.normal.z, 1);
    }
    const Json sparse{{"count", 1},
                      {"indices", {{"bufferView", addView("\3")}, {"componentType", 5121}}},
                      {"values", {{"bufferView", addView(bytesOf(std::array{vec3(1, 7, 0)}))}}}};
    gltf["accessors"][1]["sparse"] = sparse;
    EXPECT_FLOAT_EQ(one().heightMetres, 7);
}

TEST_F(ModelImport, MultipliesColoursAndTransformsQuantisedCoordinates) {
    primitive()["attributes"]["COLOR_0"] =
        addAccessor(std::vector(3, u8vec4(255, 51, 0, 9)), "VEC4", 5121);
    primitive()["attributes"]["TEXCOORD_1"] =
        addAccessor(std::vector(3, glm::u16vec2(49151, 0)), "VEC2", 5123);
    Json texture = addTexture(pngRow({kRed, kBlue}));
    texture["extensions"]["KHR_texture_transform"] = {{"texCoord", 1},
                                                      {"scale", {2, 1}},
                                                      {"offset", {0.1, 2}},
                                                      {"rotation", std::numbers::pi / 2}};
    material()["extensions"]["KHR_materials_pbrSpecularGlossiness"] = {
        {"diffuseTexture", texture}, {"diffuseFactor", {0.5, 0.5, 1, 1}}};
    const Model model = one();
    EXPECT_THAT(model.vertices[0].color, IsNear(glm::vec4(0.5, 0.1, 0, 0)));
    EXPECT_THAT(model.vertices[0].texture, IsNear(vec3(0.1, 0.5, 0)));
    EXPECT_EQ((*model.materials[0].color)[1], kBlue);
}

TEST_F(ModelImport, DecodesDraco) {
    draco::TriangleSoupMeshBuilder builder;
    builder.Start(1);
    const int id = builder.AddAttribute(draco::GeometryAttribute::POSITION, 3, draco::DT_FLOAT32);
    builder.SetAttributeValuesForFace(id, draco::FaceIndex(0), &kTriangle[0], &kTriangle[1],
                                      &kTriangle[2]);
    draco::EncoderBuffer packed;
    ASSERT_TRUE(draco::Encoder().EncodeMeshToBuffer(*builder.Finalize(), &packed).ok());
    gltf["accessors"][0].erase("bufferView");
    primitive()["extensions"]["KHR_draco_mesh_compression"] = {
        {"bufferView", addView({packed.data(), packed.size()})},
        {"attributes", {{"POSITION", id}}}};
    EXPECT_FLOAT_EQ(one().heightMetres, 4);
    gltf["bufferViews"].back()["byteLength"] = packed.size() / 2;
    EXPECT_THAT(errorOf(importGlb()), HasSubstr("Draco"));
}

TEST_F(ModelImport, DecodesMeshoptInBothVersionsWithFilters) {
    // Mantissas with an exponent of -1.
    constexpr std::uint32_t kHalves = 0xff000000;
    const std::array<std::uint32_t, 9> positions{0, 0, 0, kHalves | 2, 0, 0, 0, kHalves | 9, 0};
    std::vector<unsigned char> packed(meshopt_encodeVertexBufferBound(3, 12));
    packed.resize(
        meshopt_encodeVertexBuffer(packed.data(), packed.size(), positions.data(), 3, 12));
    primitive()["attributes"]["POSITION"] = addAccessor(packed, "VEC3");
    markMeshopt("ATTRIBUTES", "EXPONENTIAL", 3, 12);

    // Version 1: luma has the literal deltas 0, +51 and -1, from Y 102, Co 51 and Cg 0.
    std::vector<unsigned char> colors{0xa1, 0b10101011, 0, 102, 1};
    colors.resize(colors.size() + 19);
    colors.insert(colors.end(), {102, 51, 0, 255, 0});
    primitive()["attributes"]["COLOR_0"] = addAccessor(colors, "VEC4", 5121);
    markMeshopt("ATTRIBUTES", "COLOR", 3, 4);
    const Model model = one();
    EXPECT_FLOAT_EQ(model.heightMetres, 4.5);
    EXPECT_THAT(vec3(model.vertices[0].color), IsNear(vec3(0.6, 0.4, 0.2)));
    EXPECT_THAT(vec3(model.vertices[1].color), IsNear(vec3(0.8, 0.6, 0.4)));
}

TEST_F(ModelImport, CutOutsAreBledAndSharedPicturesAreHeldOnce) {
    const std::array texels{kRed, kClear, kClear, kClear};
    std::uint8_t* webp = nullptr;
    const std::size_t size = WebPEncodeLosslessRGBA(&texels[0].x, 4, 1, 16, &webp);
    material()["pbrMetallicRoughness"]["baseColorTexture"] = addTexture({webp, webp + size});
    WebPFree(webp);
    gltf["textures"][0] = {{"extensions", {{"EXT_texture_webp", {{"source", 0}}}}}};
    EXPECT_EQ(one().materials[0].cutoff, 0);

    material().update({{"alphaMode", "MASK"}, {"alphaCutoff", 0.25}});
    append("materials", Json(material()));
    gltf["meshes"][0]["primitives"].push_back(Json(primitive()));
    primitive()["material"] = 1;
    const Model model = one();
    EXPECT_EQ(model.materials.at(1).name, "old_bark_2");
    EXPECT_EQ(model.materials[0].cutoff, 0.25);
    EXPECT_EQ(model.materials[0].color, model.materials[1].color);
    EXPECT_EQ((*model.materials[0].color)[3], u8vec4(255, 0, 0, 0));
    EXPECT_EQ(model.vertices[0].texture.z, 0);
    EXPECT_EQ(model.vertices[3].texture.z, 1);
}

TEST_F(ModelImport, ReducesLargePictures) {
    material()["pbrMetallicRoughness"]["baseColorTexture"] = addTexture(pngRow({5000, kBlue}));
    const Model model = one();
    EXPECT_EQ(model.materials[0].color->columns(), 2500);
    EXPECT_EQ((*model.materials[0].color)[2499], kBlue);
    EXPECT_THAT(notes, Contains(HasSubstr("reduced from 5000 x 1")));
}

TEST_F(ModelImport, AssignedPicturesReplaceTheMaterialsOwn) {
    material()["pbrMetallicRoughness"]["baseColorFactor"] = {0.1, 0.1, 0.1, 1};
    reading.textures = {{"all", folder.write("a.png", pngRow({kRed, kClear}))},
                        {"leaf", folder / "a.png"}};
    reading.normalMaps = {
        {"old_bark", folder.write("b_NormalDX.png", pngRow({{128, 55, 255, 255}}))}};
    const Model model = one();
    EXPECT_EQ(model.vertices[0].color, glm::vec4(1, 1, 1, 0));
    EXPECT_GT(model.materials[0].cutoff, 0);
    EXPECT_EQ((*model.materials[0].normals)[0].g, 200);
    EXPECT_THAT(notes, Contains("m.glb: It has no material called leaf; choose old_bark."));

    reading.textures["old_bark"] = folder.write("bad.png", pngRow({kRed}).substr(0, 40));
    EXPECT_THAT(errorOf(importGlb()), HasSubstr("bad.png"));
}

TEST_F(ModelImport, ReadsObjMaterialsAndFindsTheirPictures) {
    fs::create_directory(folder.path() / "Textures");
    const std::string color = folder.write("Textures/leaf.png", pngRow({kRed, kBlue}));
    const std::string mask = folder.write("my mask.png", pngRow({u8vec4(255), {0, 0, 0, 255}}));
    const std::string bump = folder.write("n.png", pngRow({{128, 128, 255, 255}}));
    const std::string library =
        folder.write("m.mtl",
                     "newmtl a leaf\nKd 0 0 0\nmap_Kd C:\\art\\leaf.png\nmap_d my mask.png\n"
                     "map_Bump -bm 1 n.png\nnewmtl a twig\nKd 0.5 0.25 1\nmap_Kd gone.png\n");
    const Model model =
        must(importFile("m.obj", "mtllib m.mtl\n" + kObjTriangle +
                                     "v 0 1 1 0.5 1 1\nusemtl a leaf\nf 1/1 2/1 3/1\n"
                                     "usemtl a twig\nf 4 1 2\n"))[0];
    const Model::Material& leaf = model.materials.at(0);
    EXPECT_THAT(leaf.color->row(0), ElementsAre(kRed, u8vec4(255, 0, 0, 0)));
    EXPECT_TRUE(leaf.cutoff > 0 && leaf.normals);
    EXPECT_THAT(model.vertices[0].texture, IsNear(vec3(0.25, 0.75, 0)));
    EXPECT_THAT(vec3(model.vertices[0].color), IsNear(vec3(1)));
    EXPECT_THAT(vec3(model.vertices[3].color), IsNear(vec3(0.5 * 0.214, 0.25, 1)));
    EXPECT_EQ(model.materials.at(1).missingPicture, "gone.png");
    EXPECT_THAT(notes, Contains(HasSubstr("gone.png")));

    std::vector<std::string> names;
    for (const fs::path& file : modelFiles({folder / "m.obj", {{{"all", "own.png"}}}}))
        names.push_back(file.filename().string());
    EXPECT_THAT(names, ElementsAre("m.obj", "m.mtl", "leaf.png", "my mask.png", "n.png", "gone.png",
                                   "own.png"));
}

// Both samples are 300 units tall along z, at 2 cm a unit.
TEST_F(ModelImport, ReadsTheUnitsAxesAndPicturesOfFbxAndCollada) {
    const std::string picture = folder.write("bark 1.png", pngRow({kRed}));
    for (const std::string format : {"fbx", "dae"}) {
        SCOPED_TRACE(format);
        reading.up = UpAxis::Auto;
        const Model model = must(importFile("m." + format, sampleOf(format)))[0];
        EXPECT_NEAR(model.heightMetres, 6, 1e-4);
        EXPECT_THAT(model.vertices.at(2).position, IsNear(vec3(0, 1, -0.05)));
        EXPECT_EQ(model.materials.at(0).name, "bark");
        EXPECT_TRUE(model.materials[0].color);
        EXPECT_THAT(modelFiles({folder / ("m." + format)}), Contains(fs::path(picture)));
        reading.up = UpAxis::Y;
        EXPECT_NEAR(must(importFile("m." + format, sampleOf(format)))[0].heightMetres, 0.6, 1e-4);
    }
    EXPECT_TRUE(isModelFile("a/Tree.FBX"));
    EXPECT_FALSE(isModelFile("tree.mtl"));
}

TEST_F(ModelImport, KeepsTheFinestLevelOfDetail) {
    const auto count = [&](std::initializer_list<const char*> names) {
        gltf["nodes"].clear();
        for (const char* name : names) append("nodes", {{"mesh", 0}, {"name", name}});
        return one().vertices.size() / 3;
    };
    EXPECT_EQ(count({"Oak LOD2", "Oak LOD1", "Oak"}), 1U);
    EXPECT_THAT(notes, Contains(HasSubstr("levels of detail")));
    EXPECT_EQ(count({"trunk_lod0", "crownLOD0.001", "card_lod1", "UCX_trunk"}), 2U);
    EXPECT_EQ(count({"rock_LOD1", "rock_LOD2", "clod1", "clod2"}), 3U);
}

TEST_F(ModelImport, LeavesOutWindWeights) {
    primitive()["attributes"]["COLOR_0"] =
        addAccessor<vec3>({{1, 0, 0}, {0, 1, 0}, {0, 0, 0}}, "VEC3");
    EXPECT_EQ(vec3(one().vertices[0].color), vec3(1, 0, 0));
    material()["alphaMode"] = "MASK";
    EXPECT_EQ(vec3(one().vertices[0].color), vec3(1));
    EXPECT_THAT(notes, Contains(HasSubstr("wind")));
}

TEST_F(ModelImport, SeparatesOnlyWhatStandsSideBySide) {
    gltf["nodes"] =
        R"([{"children": [1, 2, 3, 4]}, {"mesh": 0}, {"mesh": 0, "translation": [1.5, 0, 0]},
        {"mesh": 0, "translation": [9, 0, 0], "scale": [2, 2, 2]},
        {"mesh": 0, "translation": [12, 7, 0], "scale": [0.1, 0.1, 0.1]}])"_json;
    EXPECT_EQ(must(importGlb()).size(), 1U);
    reading.apart = true;
    const Models models = must(importGlb());
    ASSERT_EQ(models.size(), 2U);
    EXPECT_EQ(models[0].vertices.size(), 6U);
    EXPECT_FLOAT_EQ(models[1].heightMetres, 8);
    EXPECT_THAT(models[1].vertices.at(2).position, IsNear(vec3(0, 1, 0)));

    gltf["nodes"].clear();
    for (int i = 0; i < 20; ++i) append("nodes", {{"mesh", 0}, {"translation", {3 * i, 0, 0}}});
    EXPECT_EQ(must(importGlb()).size(), 16U);
}

TEST_F(ModelImport, LevelsStateTheirErrorAndKeepFoliageCards) {
    // A tube of radius 0.5 and height 1.
    constexpr int kSides = 64;
    constexpr int kRings = 16;
    std::vector<vec3> tube;
    for (int quad = 0; quad < kSides * kRings; ++quad) {
        for (const int corner : {0, 2, 1, 1, 2, 3}) {
            const double angle = 2 * std::numbers::pi * ((quad + corner % 2) % kSides) / kSides;
            const int ring = quad / kSides + corner / 2;
            tube.emplace_back(std::cos(angle) / 2, 1.0 * ring / kRings, std::sin(angle) / 2);
        }
    }
    std::vector<vec3> cards(60);
    for (int i = 0; i < std::ssize(cards); ++i)
        cards[i] = kTriangle[i % 3] / 400.0F + vec3(0, 0, 0.01 * (i - i % 3) / 3);
    primitive()["attributes"]["POSITION"] = addAccessor(tube, "VEC3");
    const Json leaves{{"material", append("materials", {{"alphaMode", "MASK"}})},
                      {"attributes", {{"POSITION", addAccessor(cards, "VEC3")}}}};
    gltf["meshes"][0]["primitives"].push_back(leaves);

    const Model model = one();
    EXPECT_THAT(model.vertices[std::size_t{6} * kSides].normal, IsNear(vec3(1, 0, 0)));
    ASSERT_GE(model.coarser.size(), 3U);
    EXPECT_NEAR(model.coarser[0].corners.size(), tube.size() / 3.0 + 60, 30);
    for (const Model::Level& level : model.coarser) {
        const std::size_t solid = level.corners.size() - cards.size();
        float sag = 0;
        for (std::size_t i = 0; i < level.corners.size(); ++i) {
            const Model::Vertex& from = model.vertices.at(level.corners[i]);
            const Model::Vertex& to = model.vertices.at(level.corners[i - i % 3 + (i + 1) % 3]);
            ASSERT_EQ(from.texture.z, i < solid ? 0 : 1);
            const vec3 middle = (from.position + to.position) / 2.0F;
            if (i < solid) sag = std::max(sag, 0.5F - std::hypot(middle.x, middle.z));
        }
        EXPECT_NEAR(level.error, sag, 0.001 + 0.2 * sag);
    }
}

TEST_F(ModelImport, RefusesWhatIsOverALimitAndStatesIt) {
    const Json start = gltf;
    const auto refusal = [&] {
        std::string message = errorOf(importGlb());
        gltf = start;
        return message;
    };
    gltf["accessors"][0]["count"] = 1'800'000;
    append("nodes", {{"mesh", 0}});
    EXPECT_THAT(refusal(), HasSubstr("m.glb: a model has at most 1,000,000 triangles"));

    for (int i = 0; i < 200; ++i) append("nodes", {{"children", {i}}});
    EXPECT_THAT(refusal(), HasSubstr("128 levels"));
    for (int i = 0; i < 40; ++i) append("nodes", {{"children", {i, i}}});
    EXPECT_THAT(refusal(), HasSubstr("100,000 nodes"));
    gltf["scenes"] = {{{"nodes", {0}}}};
    gltf["nodes"][0]["children"] = {0};
    EXPECT_THAT(refusal(), HasSubstr("cycle"));

    const auto headerOfSide = [](int side) {
        std::string png = pngRow({kRed});
        for (const int at : {18, 22}) png.replace(at, 2, {static_cast<char>(side / 256), '\0'});
        return png;
    };
    material()["normalTexture"] = addTexture(headerOfSide(16384));
    EXPECT_THAT(refusal(), HasSubstr("67,108,864 pixels"));
    for (int i = 0; i < 300; ++i) {
        gltf["meshes"][0]["primitives"].push_back(Json(primitive()));
        primitive()["material"] =
            append("materials", {{"normalTexture", addTexture(headerOfSide(4096))}});
        if (i != 20) continue;
        EXPECT_THAT(errorOf(importGlb()), HasSubstr("268,435,456 pixels"));
    }
    EXPECT_THAT(refusal(), HasSubstr("256 materials"));
}

TEST_F(ModelImport, ReadsBuffersBesideItOnlyFromRegularFiles) {
    gltf["buffers"] = {{{"byteLength", binary.size()}, {"uri", "a%20b.bin"}}};
    fs::create_directory(folder.path() / "a b.bin");
    EXPECT_THAT(errorOf(importFile("m.gltf", gltf.dump())), HasSubstr("is a folder"));
    fs::remove(folder.path() / "a b.bin");
    const std::string buffer = folder.write("a b.bin", binary);
    EXPECT_FLOAT_EQ(must(importFile("m.gltf", gltf.dump())).at(0).heightMetres, 4);
    EXPECT_THAT(modelFiles({folder / "m.gltf"}), Contains(fs::path(buffer)));
}

TEST_F(ModelImport, DamageIsAnError) {
    const std::map<std::string, std::string> files{
        {"m.glb", glb()}, {"m.fbx", sampleOf("fbx")}, {"m.dae", sampleOf("dae")}};
    for (const auto& [name, bytes] : files) {
        for (std::size_t size = 0; size + 1 < bytes.size(); size += 29)
            EXPECT_THAT(errorOf(importFile(name, bytes.substr(0, size))), HasSubstr(name)) << size;
    }
    const auto errorWith = [&](const std::string& format, const char* from, const char* to) {
        return errorOf(importFile("m." + format, replaced(sampleOf(format), from, to)));
    };
    EXPECT_THAT(errorWith("fbx", "C:", "C: \"OO\",2,2\nC:"), HasSubstr("cycle"));
    EXPECT_THAT(errorWith("fbx", "Layer: 0", "Layer: "), HasSubstr("no number"));
    EXPECT_THAT(errorWith("fbx", "*9", "*2000000000"), HasSubstr("cut short"));
    EXPECT_THAT(errorWith("dae", "</node>", "<instance_node url='#n'/></node>"),
                HasSubstr("cycle"));
    EXPECT_THAT(errorWith("dae", ">surface<", ">sampler<"), HasSubstr("cycle"));
    EXPECT_THAT(errorWith("dae", "0 1 2", "0 1\xff 2"), HasSubstr("indices"));
    EXPECT_THAT(errorWith("dae", "stride='3'", "stride='300'"), HasSubstr("does not hold"));
    EXPECT_THAT(errorOf(importFile("m.obj", kObjTriangle + "f 1 2 3 9\n")), HasSubstr("not there"));
}

TEST_F(ModelImport, ReadsTheSharedCases) {
    SKIP_WITHOUT_REAL_DATA();
    for (const std::string name : {"painted", "old_material", "packed_a", "packed_b"}) {
        const Model cone = shared("cases/" + name + ".glb")[0];
        vec3 color(cone.vertices[0].color);
        if (cone.materials[0].color) color *= vec3((*cone.materials[0].color)[0]);
        EXPECT_GT(color.r, 3 * color.g) << name;
        EXPECT_EQ(cone.vertices.size(), 72U) << name;
        EXPECT_NEAR(cone.heightMetres, 9, 0.01) << name;
    }
    EXPECT_GT(shared("cases/cards.glb")[0].materials.at(0).cutoff, 0);
    const Model tree = shared("cases/leaf_cards.glb")[0];
    EXPECT_TRUE(tree.materials.at(0).cutoff == 0 && tree.materials.at(1).cutoff > 0);
}

TEST_F(ModelImport, ReadsTheSharedLibrary) {
    SKIP_WITHOUT_REAL_DATA();
    reading.apart = true;
    for (int i = 1; i <= 13; ++i)
        EXPECT_FALSE(shared(fmt::format("library/rocks/rock{:02}.glb", i)).at(0).coarser.empty());
    for (const std::string name : {"big_2", "med_1", "small_1", "tall_1"}) {
        const Models trees = shared("library/trees/" + name + ".glb");
        ASSERT_EQ(trees.size(), 1U);
        EXPECT_EQ(trees[0].materials.size(), 2U);
        EXPECT_EQ(trees[0].vertices.front().color, trees[0].vertices.back().color);
    }
    const Models ferns = shared("library/leaves/fern_02.glb");
    ASSERT_EQ(ferns.size(), 4U);
    const Grid<u8vec4>& fronds = *ferns[3].materials.at(0).color;
    EXPECT_EQ(fronds(300, 1310).a, 255);
    EXPECT_EQ(fronds(560, 1310).a, 0);
}

}  // namespace
}  // namespace talus::test
