#include <meshoptimizer.h>
#include <stb_image.h>
#include <glm/gtc/quaternion.hpp>
#include <glm/gtc/type_ptr.hpp>

#include <set>

#include "scene_fixture.hpp"
#include "talus/look/shading/ground_cover.hpp"

namespace talus::test {
namespace {

using Json = nlohmann::json;

/// From 0 to 1.
glm::vec3 texelOf(const Gltf& gltf, int texture, glm::vec2 uv) {
    const tinygltf::Image& image = gltf.images.at(gltf.textures.at(texture).source);
    const glm::ivec2 at = uv * glm::vec2(image.width, image.height);
    const unsigned char* bytes =
        &image.image.at(std::size_t{1} * image.component * (at.y * image.width + at.x));
    return glm::vec3(bytes[0], bytes[1], bytes[2]) / 255.0F;
}

glm::dvec3 aheadOf(const tinygltf::Node& node) {
    return glm::dquat(node.rotation.at(3), glm::make_vec3(node.rotation.data())) *
           glm::dvec3(0, 0, -1);
}

TEST(SceneInGltf, HoldsTheWaterTheRoadTheSunAndEveryCamera) {
    const std::string name = "\"</script>\n%s {} \xff";
    SceneExporting out({"nodes.road.kind=road", "nodes.road.source=water",
                        "nodes.road.points=-700:-500;600:700", "graph.output=road", "camera.yaw=35",
                        "bookmarks.0.name=Pass", "bookmarks.0.pitch=-90", "bookmarks.1.x=5"});
    out.project.bookmarks[1].name = name;
    const Json manifest = out.writeScene();
    const Gltf gltf(out.file("scene.glb"));
    for (const glm::vec3 corner : gltf.vectors("Sea")) EXPECT_EQ(corner.y, -25);
    EXPECT_FALSE(gltf.vectors("Rivers").empty());
    for (const glm::vec3 at : gltf.vectors("Roads"))
        ASSERT_THAT(at.y - out.terrain.heightAt({at.x, at.z}),
                    testing::AllOf(testing::Gt(0), testing::Lt(5)));
    EXPECT_LT(glm::distance(aheadOf(gltf.node("Sun")), -out.project.look.sun.direction()), 1e-6);
    EXPECT_LT(glm::distance(aheadOf(gltf.node("Camera")), out.project.camera.forward()), 1e-6);
    EXPECT_EQ(glm::make_vec3(gltf.node("Camera").translation.data()), out.project.camera.position);
    EXPECT_NEAR(aheadOf(gltf.node("Pass")).y, -1, 1e-9);
    EXPECT_EQ(gltf.cameras.at(2).name, name.substr(0, name.size() - 1) + "\uFFFD");
    EXPECT_EQ(manifest["cameras"][2]["name"], gltf.cameras[2].name);
}

TEST(SceneInGltf, TheBakedMapsShowTheLandWhateverTheMesh) {
    // Crags, drifts and a forest's crowns would add relief of their own.
    SceneExporting out({"export.max_error=12", "materials.rock.amount=0",
                        "materials.scree.amount=0", "materials.sand.amount=0", "trees.cover=0"});
    out.writeScene();
    const Gltf gltf(out.file("scene.glb"));
    const tinygltf::Primitive& land = gltf.primitive("Land");
    const tinygltf::Material& material = gltf.materials.at(land.material);
    const auto positions = gltf.vectors("Land");
    const auto normals = gltf.vectors("Land", "NORMAL");
    const auto tangents = gltf.values<glm::vec4>(land.attributes.at("TANGENT"));
    const auto uvs = gltf.values<glm::vec2>(land.attributes.at("TEXCOORD_0"));
    const auto indices = gltf.values<std::uint16_t>(land.indices);
    const GroundCover cover(out.terrain, out.project.sceneLook(), {});
    glm::dvec4 errors(0);  // of the mesh's normal, the mapped normal and the colour, and the count
    for (std::size_t i = 0; i < indices.size(); i += 3) {
        const auto middle = [&](const auto& values) {
            return (values[indices[i]] + values[indices[i + 1]] + values[indices[i + 2]]) / 3.0F;
        };
        const glm::dvec2 at(middle(positions).x, middle(positions).z);
        const glm::vec3 up = glm::normalize(middle(normals));
        const glm::vec3 along = glm::normalize(glm::vec3(middle(tangents)));
        const glm::vec3 mapped =
            glm::mat3(along, middle(tangents).w * glm::cross(up, along), up) *
            (2.0F * texelOf(gltf, material.normalTexture.index, middle(uvs)) - 1.0F);
        const Color color = colorFrom(cover.at(at, 8).color);
        errors += glm::dvec4(
            glm::distance(up, out.terrain.normalAt(at)),
            glm::distance(mapped, out.terrain.normalAt(at)),
            std::abs(255 * texelOf(gltf, material.pbrMetallicRoughness.baseColorTexture.index,
                                   middle(uvs))
                               .g -
                     color.green),
            1);
    }
    EXPECT_LT(errors.y, errors.x / 2);
    EXPECT_LT(errors.z / errors.w, 5);
}

TEST(SceneInGltf, EveryPlantIsAnInstanceThatStandsOnTheMesh) {
    SceneExporting out({"export.detailed_plants=40", "export.max_error=3"});
    const std::vector<glm::dvec4> expected = out.placements();
    const auto expectAll = [&](const std::vector<glm::vec3>& roots) {
        ASSERT_EQ(roots.size(), expected.size());
        for (const glm::dvec4 plant : expected)
            ASSERT_TRUE(std::ranges::any_of(roots, [&](glm::vec3 root) {
                return std::hypot(root.x - plant.x, root.z - plant.z) < 0.01 &&
                       std::abs(root.y - plant.y) <= 3;
            }));
    };
    std::vector<glm::vec3> roots;
    const auto addRoots = [&](const Gltf& gltf, const tinygltf::Value& instances) {
        std::ranges::copy(
            gltf.values<glm::vec3>(instances.Get("attributes").Get("TRANSLATION").GetNumberAsInt()),
            std::back_inserter(roots));
    };
    out.writeScene({"export.target=any"});
    const Gltf any(out.file("scene.glb"));
    for (const int child : any.node("Plants").children)
        addRoots(any, any.nodes[child].extensions.at("EXT_mesh_gpu_instancing"));
    expectAll(std::exchange(roots, {}));

    out.writeScene({"export.target=blender"});
    const Gltf blender(out.file("scene.glb"));
    for (const tinygltf::Value& stand :
         blender.extras.Get("instances").Get<tinygltf::Value::Array>())
        addRoots(blender, stand);
    expectAll(std::exchange(roots, {}));
    // A plain import has the nearest as nodes, and each of the rest as three cards.
    for (const int child : blender.node("Plants").children) {
        if (const tinygltf::Node& node = blender.nodes[child]; !node.translation.empty())
            roots.emplace_back(glm::make_vec3(node.translation.data()));
    }
    EXPECT_EQ(roots.size(), 40U);
    for (const tinygltf::Node& node : blender.nodes) {
        const auto corners =
            node.name.ends_with("_far") ? blender.vectors(node.name) : std::vector<glm::vec3>();
        for (std::size_t i = 0; i < corners.size(); i += 12)
            roots.push_back((corners[i + 1] + corners[i + 2]) / 2.0F +
                            0.04F / 1.04F * (corners[i] - corners[i + 1]));
    }
    expectAll(roots);
}

TEST(SceneInGltf, TilesOfAnyTwoLevelsJoin) {
    SceneExporting out(
        {"export.columns=2", "export.rows=2", "export.collision=true", "trees.enabled=false"});
    out.writeScene();
    std::set<std::set<std::pair<float, float>>> seams;
    std::vector<std::size_t> counts;
    for (int level = 0; level < 3; ++level) {
        const Gltf gltf(out.file(level == 0 ? "scene.glb" : fmt::format("land_lod{}.glb", level)));
        for (const char* tile : {"Land_x0_y1", "Land_x1_y1"}) {
            const auto positions =
                gltf.vectors(tile + (level == 0 ? "" : fmt::format("_LOD{}", level)));
            std::set<std::pair<float, float>> seam;
            for (const glm::vec3 at : positions) {
                if (at.x == 0) seam.emplace(at.z, at.y);
            }
            EXPECT_GT(seam.size(), 4U);
            seams.insert(seam);
            counts.push_back(positions.size());
        }
    }
    EXPECT_EQ(seams.size(), 1U);
    EXPECT_TRUE(counts[0] > counts[2] && counts[2] > counts[4]);
    EXPECT_LT(Gltf(out.file("collision.glb")).vectors("Collision").size(), counts[0]);
}

TEST(SceneInGltf, CompressedMeshesDecodeToTheSamePoints) {
    SceneExporting out({"export.target=any", "trees.enabled=false"});
    out.writeScene();
    const std::vector<glm::vec3> plain = Gltf(out.file("scene.glb")).vectors("Land");
    out.writeScene({"export.compress=true"});
    const std::string bytes = contentsOf(out.file("scene.glb"));
    std::uint32_t length = 0;
    std::memcpy(&length, &bytes[12], 4);
    const Json gltf = Json::parse(bytes.substr(20, length));
    const int accessor = gltf["meshes"][0]["primitives"][0]["attributes"]["POSITION"];
    const Json packing = gltf["bufferViews"][gltf["accessors"][accessor]["bufferView"].get<int>()]
                             ["extensions"]["EXT_meshopt_compression"];
    std::vector<glm::vec3> decoded(packing["count"].get<std::size_t>());
    ASSERT_EQ(meshopt_decodeVertexBuffer(decoded.data(), decoded.size(), packing["byteStride"],
                                         reinterpret_cast<const unsigned char*>(&bytes.at(
                                             28 + length + packing["byteOffset"].get<int>())),
                                         packing["byteLength"]),
              0);
    EXPECT_TRUE(std::ranges::is_permutation(decoded, plain));
    EXPECT_LT(packing["byteLength"], plain.size() * sizeof(glm::vec3));
}

TEST(SceneInGltf, TheSkyIsBrightestTowardsTheSunWithEastInItsMiddle) {
    SceneExporting out(
        {"sun.time=7", "sky.cirrus=0", "export.texture_size=512", "trees.enabled=false"});
    out.writeScene();
    glm::ivec2 size{};
    const std::unique_ptr<float, decltype(&stbi_image_free)> sky(
        stbi_loadf(out.file("sky.hdr").c_str(), &size.x, &size.y, nullptr, 1), stbi_image_free);
    const std::span row(sky.get() + std::ptrdiff_t{size.x} * (size.y * 2 / 5), size.x);
    const glm::dvec3 sun = out.project.look.sun.direction();
    EXPECT_NEAR(static_cast<double>(std::ranges::max_element(row) - row.begin()) / size.x,
                0.5 + glm::degrees(std::atan2(sun.z, sun.x)) / 360, 0.015);
}

std::map<std::string, std::string> contentsOfAll(const fs::path& folder) {
    std::map<std::string, std::string> all;
    for (const auto& entry : fs::directory_iterator(folder))
        all[entry.path().filename().string()] = contentsOf(entry.path());
    return all;
}

TEST(SceneFolder, OnlyWhatTalusWroteIsReplacedOrRemoved) {
    SceneExporting out({"export.collision=true", "export.levels=2", "trees.enabled=false"});
    fs::create_directory(out.folder / "scene");
    out.folder.write("scene/README.txt", "mine");
    EXPECT_THAT(errorOf(out.attemptScene()), HasSubstr("README.txt: is not as Talus wrote it"));
    fs::rename(out.file("README.txt"), out.file("notes.txt"));
    Json manifest = out.writeScene();
    const ScenePreview preview = must(previewScene(out.project, out.files, out.terrain));
    auto written = contentsOfAll(out.folder / "scene");
    EXPECT_EQ(written.size(), preview.files.size() + 1);
    for (const PlannedFile& file : preview.files)
        EXPECT_TRUE(written.contains(file.name)) << file.name;

    // One file of the first export has been changed, and its manifest names a file outside.
    out.folder.write("scene/land_lod1.glb", "sculpted");
    out.folder.write("outside.txt", "");
    manifest["files"].push_back({{"name", "../outside.txt"}, {"crc32", "00000000"}});
    out.folder.write("scene/manifest.json", manifest.dump());
    written = contentsOfAll(out.folder / "scene");
    EXPECT_EQ(out.attemptScene().error().code, ErrorCode::AlreadyExists);
    EXPECT_TRUE(contentsOfAll(out.folder / "scene") == written);
    out.writeScene({"export.levels=1", "export.collision=false"});
    EXPECT_FALSE(fs::exists(out.file("collision.glb")));
    EXPECT_EQ(contentsOf(out.file("land_lod1.glb")), "sculpted");
    EXPECT_EQ(contentsOf(out.file("notes.txt")), "mine");
    EXPECT_TRUE(fs::exists(out.folder / "outside.txt"));
    EXPECT_TRUE(contentsOf(out.file("scene.glb")) == written["scene.glb"]);
}

TEST(SceneFolder, ACancelLeavesNoFolder) {
    for (const char* target : {"export.target=blender", "export.target=unity"}) {
        const SceneExporting out({target, "export.texture_size=1024"});
        expectCancelStops(0.45F, [&](const Progress& progress) {
            fs::remove_all(out.folder / "scene");
            return out.attemptScene(progress);
        });
        EXPECT_THAT(out.folder.names(), testing::IsEmpty());
    }
}

}  // namespace
}  // namespace talus::test
