#include "talus/io/import/models/model_import.hpp"

#include "support.hpp"
#include "talus/io/export/maps/image_writer.hpp"

namespace talus::test {
namespace {

/// One triangle that faces +z, textured at u = 0.75 by 16-bit normalised coordinates.
Model triangleScaledBy(const char* scale) {
    const Folder folder;
    Grid<Color> texture(8, 1, Color::hex(0xff0000));
    std::ranges::fill(texture.row(0).subspan(4), Color::hex(0x0000ff));
    must(savePicture(texture, folder / "t.png"));
    folder.write("b.bin", bytesOf(std::array<float, 9>{0, 0, 0, 1, 0, 0, 0, 1, 0}) +
                              bytesOf(std::array<std::uint16_t, 6>{49151, 0, 49151, 0, 49151, 0}));
    return must(importModel(folder.write("m.gltf", std::string(R"({"asset": {"version": "2.0"},
        "buffers": [{"uri": "b.bin", "byteLength": 48}],
        "bufferViews": [{"buffer": 0, "byteLength": 36}, {"buffer": 0, "byteOffset": 36, "byteLength": 12}],
        "accessors": [{"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3"},
            {"bufferView": 1, "componentType": 5123, "normalized": true, "count": 3, "type": "VEC2"}],
        "images": [{"uri": "t.png"}], "textures": [{"source": 0}],
        "materials": [{"pbrMetallicRoughness": {"baseColorTexture": {"index": 0}}}],
        "meshes": [{"primitives": [{"attributes": {"POSITION": 0, "TEXCOORD_0": 1}, "material": 0}]}],
        "scenes": [{"nodes": [0]}], "nodes": [{"mesh": 0, "scale": )") +
                                                       scale + "}]}")));
}

TEST(ModelImport, ReadsNormalisedCoordinatesAndMirroredNodes) {
    const Model::Vertex plain = triangleScaledBy("[1, 1, 1]").vertices.at(0);
    EXPECT_NEAR(plain.color.b, 1, 1e-3);
    EXPECT_NEAR(plain.color.r, 0, 1e-3);
    EXPECT_GT(plain.normal.z, 0.9);
    EXPECT_GT(triangleScaledBy("[-1, 1, 1]").vertices.at(0).normal.z, 0.9);
    EXPECT_LT(triangleScaledBy("[1, 1, -1]").vertices.at(0).normal.z, -0.9);
}

}  // namespace
}  // namespace talus::test
