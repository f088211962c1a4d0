#include <cpl_vsi.h>
#include <tiny_gltf.h>
#include <glm/glm.hpp>

#include <cstring>

#include "export_fixture.hpp"
#include "talus/core/hash.hpp"
#include "talus/io/project_loader.hpp"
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

TEST(Triangulation, BlocksAreWeldedIntoOneSheet) {
    const Window window{{3, 2}, {850, 450}};
    const Grid<float> heights = gridOf(860, 460, [](int c, int r) { return 50 * hills(c, r); });
    const Triangulation mesh = must(triangulate(heights, window, 0.5));
    EXPECT_LE(worstError(trianglesOf(mesh, heights), heights, window), 0.5);
    // By Euler's formula, which a doubled point or a T-junction would break.
    const auto onEdge = std::ranges::count_if(mesh.points, [&](glm::ivec2 at) {
        return glm::any(glm::equal(at, window.first) || glm::equal(at, window.last()));
    });
    EXPECT_EQ(mesh.triangles.size(), 2 * mesh.points.size() - onEdge - 2);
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
    EXPECT_LE(mesh.triangles.size(), 234597U);  // release 1; fogleman/hmm makes 353,803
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

using Point = std::array<float, 3>;
using Facet = std::array<Point, 3>;

std::vector<Facet> facetsInStl(const fs::path& path) {
    const std::string bytes = contentsOf(path);
    std::vector<Facet> facets;
    for (std::size_t at = 84; at < bytes.size(); at += 50)
        std::memcpy(&facets.emplace_back(), &bytes[at + 12], sizeof(Facet));
    return facets;
}

std::vector<Facet> facetsIn3mf(const fs::path& path) {
    GByte* bytes = nullptr;
    EXPECT_TRUE(VSIIngestFile(nullptr,
                              fmt::format("/vsizip/{{{}}}/3D/3dmodel.model", path.string()).c_str(),
                              &bytes, nullptr, -1));
    std::istringstream xml(bytes != nullptr ? reinterpret_cast<char*>(bytes) : "");
    VSIFree(bytes);
    std::vector<Point> points;
    std::vector<Facet> facets;
    for (std::string line; std::getline(xml, line);) {
        glm::vec3 p{};
        glm::ivec3 f{};
        if (std::sscanf(line.c_str(), R"(<vertex x="%f" y="%f" z="%f")", &p.x, &p.y, &p.z) == 3)
            points.push_back({p.x, p.y, p.z});
        if (std::sscanf(line.c_str(), R"(<triangle v1="%d" v2="%d" v3="%d")", &f.x, &f.y, &f.z) ==
            3)
            facets.push_back({points.at(f.x), points.at(f.y), points.at(f.z)});
    }
    return facets;
}

struct Measured {
    double volume = 0;
    glm::dvec3 low{1e9};
    glm::dvec3 high{-1e9};
};

/// Expects it to be watertight.
Measured measureSolid(const std::vector<Facet>& facets) {
    std::map<std::pair<Point, Point>, int> edges;
    Measured solid;
    for (const Facet& corners : facets) {
        glm::dmat3 matrix{};
        for (int i = 0; i < 3; ++i) {
            ++edges[{corners[i], corners[(i + 1) % 3]}];
            matrix[i] = {corners[i][0], corners[i][1], corners[i][2]};
            solid.low = glm::min(solid.low, matrix[i]);
            solid.high = glm::max(solid.high, matrix[i]);
        }
        solid.volume += glm::determinant(matrix) / 6;
    }
    EXPECT_TRUE(std::ranges::all_of(edges, [&](const auto& edge) {
        return edge.second == 1 && edges.contains({edge.first.second, edge.first.first});
    }));
    return solid;
}

double meanAboveLowest(const Exporting& out) {
    double mean = 0;
    for (int i = 0; i < 128 * 128; ++i)
        mean += bilinear(out.heights(), glm::dvec2(i % 128, i >> 7) + 0.5) / (128 * 128);
    return mean - out.terrain.range.min;
}

TEST(MeshExport, StlWithABaseIsWatertightAndHasTheRightVolume) {
    const Exporting out;
    const Measured solid =
        measureSolid(facetsInStl(out.write("a.stl", {.maxError = 0.5, .solidBase = 20})));
    EXPECT_NEAR(solid.volume / (2000 * 2000), meanAboveLowest(out) + 20, 0.1);
}

TEST(MeshExport, APrintHasItsSizeAndItsPiecesFitTheBed) {
    const Exporting out;
    constexpr double kRise = 1.5 * 150 / 2000;
    for (const auto& [name, read] : {std::pair("a.stl", &facetsInStl), {"a.3mf", &facetsIn3mf}}) {
        PrintOptions print{.size = 150, .exaggeration = 1.5, .base = 4};
        const Measured whole = measureSolid(read(out.write(name, {.print = print})));
        EXPECT_EQ(whole.low, glm::dvec3(0));
        EXPECT_LT(glm::distance(whole.high, {150, 150, 4 + kRise * out.terrain.range.span()}),
                  0.03);
        EXPECT_NEAR(whole.volume / (150 * 150), 4 + kRise * meanAboveLowest(out), 0.01);

        print.bed = {75, 60};
        const std::vector<fs::path> pieces = must(out.attempt(name, {.print = print})).files;
        EXPECT_EQ(pieces.size(), 2U * 3U);
        double volume = 0;
        for (const fs::path& path : pieces) {
            const Measured piece = measureSolid(read(path));
            EXPECT_TRUE(glm::length(piece.low) < 1e-9 && piece.high.x <= 75 && piece.high.y <= 60);
            volume += piece.volume;
        }
        EXPECT_NEAR(volume / whole.volume, 1, 1e-3);
    }
}

TEST(Print, A3mfHasNoZip64Records) {
    const Exporting world(257);
    const std::string path = world.write("a.3mf", {.maxError = 0, .print = PrintOptions{}});
    const std::string bytes = contentsOf(path);
    const auto numberAt = [&](std::size_t at, std::size_t size) {
        std::uint32_t number = 0;
        std::memcpy(&number, &bytes.at(at), size);
        return number;
    };
    int entries = 0;
    for (std::size_t at = 0; bytes.substr(at, 4) == "PK\3\4"; ++entries) {
        EXPECT_EQ(numberAt(at + 4, 2), 20U);  // Zip64 needs version 4.5
        EXPECT_EQ(numberAt(at + 28, 2), 0U);  // and an extra field
        at += 30 + numberAt(at + 26, 2) + numberAt(at + 18, 4);
    }
    EXPECT_EQ(entries, 3);
    EXPECT_GT(facetsIn3mf(path).size(), 100000U);  // several blocks of the packer
}

TEST(Print, ABaseLevelLiftsTheLandByItsHeightAboveThat) {
    const Exporting world(33);
    const auto topOf = [&](PrintOptions print) {
        float top = 0;
        for (const Facet& facet :
             facetsInStl(world.write("a.stl", {.maxError = 0, .print = print}))) {
            for (const Point& corner : facet) top = std::max(top, corner[2]);
        }
        return top;
    };
    // At 100 mm for 2,000 m, a metre is 0.05 mm.
    EXPECT_NEAR(topOf({.size = 100, .base = 2, .baseLevel = -1000}),
                2 + 0.05 * (world.terrain.range.max + 1000), 1e-3);
    EXPECT_THAT(errorOf(world.attempt("b.stl", {.print = PrintOptions{.baseLevel = 9000}})),
                HasSubstr("Base level: must not be above the lowest point"));
}

}  // namespace
}  // namespace talus::test
