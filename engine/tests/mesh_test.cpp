#include <tiny_gltf.h>
#include <glm/glm.hpp>

#include <cstring>

#include "export_fixture.hpp"
#include "talus/core/hash.hpp"
#include "talus/terrain/mesh/triangulation.hpp"

namespace talus::test {
namespace {

using Triangle = std::array<glm::dvec3, 3>;  // column, row and height

/// Rasterises the triangles the slow, plain way. They must cover the window exactly once.
double worstError(const std::vector<Triangle>& triangles, const Grid<float>& heights,
                  Window window) {
    const auto cross = [](glm::dvec2 a, glm::dvec2 b) { return a.y * b.x - a.x * b.y; };
    Grid<float> drawn(window.samples.x, window.samples.y, NAN);
    double area = 0;
    double worst = 0;
    for (const auto& [a, b, c] : triangles) {
        const double twice = cross(b - a, c - a);
        EXPECT_GT(twice, 0);
        area += twice / 2;
        const glm::ivec2 low = glm::min(a, glm::min(b, c));
        const glm::ivec2 high = glm::max(a, glm::max(b, c));
        for (int y = low.y; y <= high.y; ++y) {
            for (int x = low.x; x <= high.x; ++x) {
                const glm::dvec3 p(x, y, 0);
                const glm::dvec3 share =
                    glm::dvec3(cross(b - p, c - p), cross(c - p, a - p), cross(a - p, b - p)) /
                    twice;
                if (std::min({share.x, share.y, share.z}) < 0) continue;
                drawn(x - window.first.x, y - window.first.y) = 0;
                worst = std::max(worst, std::abs(glm::dot(share, {a.z, b.z, c.z}) - heights(x, y)));
            }
        }
    }
    EXPECT_EQ(area, (window.samples.x - 1.0) * (window.samples.y - 1));
    EXPECT_TRUE(drawn == Grid<float>(window.samples.x, window.samples.y, 0));
    return worst;
}

std::vector<Triangle> trianglesOf(const Triangulation& mesh, const Grid<float>& heights) {
    const auto lift = [&](int i) {
        return glm::dvec3(mesh.points[i], heights(mesh.points[i].x, mesh.points[i].y));
    };
    std::vector<Triangle> triangles;
    triangles.reserve(mesh.triangles.size());
    for (const glm::ivec3 t : mesh.triangles)
        triangles.push_back({lift(t.x), lift(t.y), lift(t.z)});
    return triangles;
}

TEST(Triangulation, KeepsItsErrorAtEverySample) {
    for (int seed = 0; seed < 30; ++seed) {
        Random random(seed);
        const Window window{{}, {2 + seed * 17 % 90, 2 + seed * 29 % 70}};
        const Grid<float> heights = gridOf(window.samples.x, window.samples.y, [&](int c, int r) {
            return seed % 3 == 0 ? std::round(9 * hills(c, r))
                                 : 50 * hills(c, r) + seed % 4 * random.next();
        });
        const double allowed = seed % 5 * 0.4;
        EXPECT_LE(worstError(trianglesOf(must(triangulate(heights, window, allowed)), heights),
                             heights, window),
                  allowed + 1e-6)
            << seed;
    }
}

TEST(Triangulation, APlaneIsTwoTriangles) {
    EXPECT_EQ(must(triangulate(gridOf(50, 40, [](int c, int r) { return c - 2 * r; }),
                               {{}, {50, 40}}, 0.01))
                  .triangles.size(),
              2U);
}

TEST(Triangulation, NeighboursShareTheirBorderPoints) {
    const Exporting out;
    const auto onSeam = [&](Window window) {
        std::set<int> rows;
        for (const glm::ivec2 point : must(triangulate(out.heights(), window, 2)).points) {
            if (point.x == 60) rows.insert(point.y);
        }
        return rows;
    };
    EXPECT_EQ(onSeam({{0, 0}, {61, 129}}), onSeam({{60, 0}, {69, 129}}));
    EXPECT_GT(onSeam({{0, 0}, {61, 129}}).size(), 5U);
}

TEST(Triangulation, NeedsFewerTrianglesThanGreedyInsertionAlone) {
    SKIP_WITHOUT_REAL_DATA();
    const Exporting out(ProjectRequest{realData() / "heightmaps/unrealheightmap_gray16.png"});
    const double allowed = out.project.terrain.world.height / 1000;
    const Window window{{}, {1280, 1280}};
    const Triangulation mesh = must(triangulate(out.heights(), window, allowed));
    EXPECT_LE(worstError(trianglesOf(mesh, out.heights()), out.heights(), window), allowed);
    EXPECT_LT(mesh.triangles.size(), 353803U);  // what fogleman/hmm makes
}

glm::dvec3 onGrid(const Heightfield& field, glm::vec3 position) {
    return {glm::round(field.sampleAt({position.x, position.z})), position.y};
}

template <class T>
T element(const tinygltf::Model& model, int accessorIndex, std::size_t index) {
    const tinygltf::Accessor& accessor = model.accessors[accessorIndex];
    const tinygltf::BufferView& view = model.bufferViews[accessor.bufferView];
    T value{};
    std::memcpy(&value,
                &model.buffers[0].data.at(view.byteOffset + accessor.byteOffset +
                                          index * accessor.ByteStride(view)),
                sizeof(T));
    return value;
}

TEST(MeshExport, GlbReadsBackInTinygltf) {
    const Exporting out;
    for (const std::optional<double> maxError : {std::optional<double>(), std::optional(1.5)}) {
        tinygltf::Model model;
        std::string error;
        ASSERT_TRUE(tinygltf::TinyGLTF().LoadBinaryFromFile(
            &model, &error, &error, out.write("a.glb", {.maxError = maxError})))
            << error;
        const tinygltf::Primitive& primitive = model.meshes[0].primitives[0];
        std::vector<Triangle> triangles(model.accessors[primitive.indices].count / 3);
        for (std::size_t i = 0; i < 3 * triangles.size(); ++i) {
            const auto vertex = element<std::uint32_t>(model, primitive.indices, i);
            const glm::dvec3 at =
                onGrid(*out.terrain.heights,
                       element<glm::vec3>(model, primitive.attributes.at("POSITION"), vertex));
            triangles[i / 3][i % 3] = at;
            ASSERT_EQ(element<glm::vec2>(model, primitive.attributes.at("TEXCOORD_0"), vertex),
                      (glm::vec2(at) + 0.5F) / 129.0F);
            ASSERT_GT(element<glm::vec3>(model, primitive.attributes.at("NORMAL"), vertex).y, 0.2F);
        }
        EXPECT_LE(worstError(triangles, out.heights(), {{}, {129, 129}}), maxError.value_or(0));
    }
}

TEST(MeshExport, ObjReadsBack) {
    const Exporting out;
    std::ifstream file(fs::path(out.write("a.obj", {.maxError = 1.5})));
    std::vector<glm::dvec3> vertices;
    std::vector<Triangle> triangles;
    for (std::string line; std::getline(file, line);) {
        glm::vec3 p{};
        glm::ivec3 f{};
        if (std::sscanf(line.c_str(), "v %f %f %f", &p.x, &p.y, &p.z) == 3)
            vertices.push_back(onGrid(*out.terrain.heights, p));
        if (std::sscanf(line.c_str(), "f %d/%*d/%*d %d/%*d/%*d %d", &f.x, &f.y, &f.z) == 3) {
            triangles.push_back({vertices.at(f.x - 1), vertices.at(f.y - 1), vertices.at(f.z - 1)});
        }
    }
    EXPECT_LE(worstError(triangles, out.heights(), {{}, {129, 129}}), 1.5);
}

TEST(MeshExport, StlWithABaseIsWatertightAndHasTheRightVolume) {
    const Exporting out;
    const std::string bytes = contentsOf(out.write("a.stl", {.maxError = 0.5, .solidBase = 20}));
    using Point = std::array<float, 3>;
    std::map<std::pair<Point, Point>, int> edges;
    double volume = 0;
    for (std::size_t at = 84; at < bytes.size(); at += 50) {
        std::array<Point, 3> corners{};
        std::memcpy(corners.data(), &bytes[at + 12], sizeof(corners));
        glm::dmat3 matrix{};
        for (int i = 0; i < 3; ++i) {
            ++edges[{corners[i], corners[(i + 1) % 3]}];
            matrix[i] = {corners[i][0], corners[i][1], corners[i][2]};
        }
        volume += glm::determinant(matrix) / 6;
    }
    for (const auto& [edge, count] : edges)
        ASSERT_TRUE(count == 1 && edges.contains({edge.second, edge.first}));
    double mean = 0;
    for (int i = 0; i < 128 * 128; ++i)
        mean += bilinear(out.heights(), glm::dvec2(i % 128, i >> 7) + 0.5) / (128 * 128);
    EXPECT_NEAR(volume / (2000 * 2000), mean - out.terrain.range.min + 20, 0.1);
}

}  // namespace
}  // namespace talus::test
