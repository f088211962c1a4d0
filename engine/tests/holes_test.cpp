// Holes in the ground, as each thing that uses the land sees them.

#include "exr_fixture.hpp"
#include "gdal_fixture.hpp"
#include "graph_fixture.hpp"
#include "render_fixture.hpp"
#include "scene_fixture.hpp"
#include "talus/look/plants/scatter.hpp"
#include "talus/project/format/project_json.hpp"
#include "talus/terrain/sculpt/canvas.hpp"

namespace talus::test {
namespace {

/// A right triangle of 90,000 m², north-east of the middle.
std::vector<std::string> withHole() {
    return {"nodes.pit.kind=hole", "nodes.pit.source=water", "graph.output=pit",
            "nodes.pit.points=103:-104, 703:-104, 103:-404"};
}

/// Positive within that triangle.
double metresWithin(glm::dvec2 at) {
    return std::min(
        {at.x - 103, -104 - at.y, (600 - (at.x - 103) + 2 * (at.y + 104)) / std::sqrt(5.0)});
}

/// A wall 100 m high along z = 0, whose south face has a hole from 25 to 75 m up.
Project holedWall() {
    return graphOf({"g gradient height=0",
                    "r ridge_line source=g height=100 width=200 points=-500:0;500:0",
                    "h hole source=r points=-50:15;50:15;50:55;-50:55", "graph.output=h"});
}

TEST(Holes, FollowTheirOutlineBetweenSamplesAndKeepPlantsAway) {
    const SceneExporting out(withHole());
    for (double x = 0; x < 800; x += 7) {
        for (double z = -500; z < 0; z += 7) {
            const double within = metresWithin({x, z});
            const bool atCorner = x < 130 || x > 640;
            if (atCorner || std::abs(within) < 3) continue;
            ASSERT_EQ(out.terrain.isHole({x, z}), within > 0) << x << ' ' << z;
        }
    }
    const auto plantsWithin = [](const SceneExporting& land) {
        return std::ranges::count_if(land.placements(), [](glm::dvec4 at) {
            return metresWithin({at.x, at.z}) > 8;
        });
    };
    EXPECT_GT(plantsWithin(SceneExporting()), 5);
    EXPECT_EQ(plantsWithin(out), 0);
}

TEST(Holes, LetARayThroughToTheGroundBeyond) {
    const Terrain land = must(buildTerrain(holedWall().terrain));
    const double up = land.heightAt({0, 35});
    const glm::dvec3 way = glm::normalize(glm::dvec3(0, -0.1, -1));
    const auto zOfHit = [&](double x) {
        const glm::dvec3 from = glm::dvec3(x, up, 35) - 100.0 * way;
        return (from + land.intersect(from, way).value_or(0) * way).z;
    };
    EXPECT_NEAR(zOfHit(200), 35, 15);
    EXPECT_NEAR(zOfHit(0), 35 - 10 * up, 5);
    EXPECT_FALSE(land.intersect({0, 200, 35}, {0, -1, 0}));
}

TEST(Holes, AreCutAndFilledByTheBrushAndSaved) {
    Project project = graphOf({"g gradient height=0", "e edits source=g", "graph.output=e"});
    Canvas canvas(must(buildTerrain(project.terrain)), {});
    for (const auto& [kind, radius] : {std::pair(BrushKind::Cut, 200.0), {BrushKind::Fill, 60.0}}) {
        canvas.begin({kind, radius, 1, 0.1}, {0, 0});
        canvas.advance({0, 0}, 1);
        editsOf(project.terrain) = canvas.end();
    }
    for (const Terrain& land :
         {canvas.terrain(),
          must(buildTerrain(must(parseProject(must(formatProject(project, {})))).terrain))}) {
        EXPECT_FALSE(land.isHole({30, 0}));
        EXPECT_TRUE(land.isHole({130, 0}));
        EXPECT_FALSE(land.isHole({230, 0}));
    }
}

TEST(Holes, AreInEveryMeshToWithinHalfACell) {
    SceneExporting out(withHole());
    out.writeScene({"export.target=any", "export.compress=false"});
    for (const std::string& path :
         {out.write("grid.glb"), out.write("few.glb", {.maxError = 20}), out.file("scene.glb")}) {
        SCOPED_TRACE(path);
        const Gltf file(path);
        const tinygltf::Primitive& land = path.ends_with("scene.glb")
                                              ? file.primitive("Land")
                                              : file.meshes.at(0).primitives.at(0);
        const std::vector<glm::vec3> points =
            file.values<glm::vec3>(land.attributes.at("POSITION"));
        const tinygltf::Accessor& accessor = file.accessors.at(land.indices);
        std::vector<std::uint32_t> indices;
        if (accessor.componentType == TINYGLTF_COMPONENT_TYPE_UNSIGNED_INT) {
            indices = file.values<std::uint32_t>(land.indices);
        } else {
            std::ranges::copy(file.values<std::uint16_t>(land.indices),
                              std::back_inserter(indices));
        }
        double area = 0;
        for (std::size_t i = 0; i < indices.size(); i += 3) {
            const glm::dvec3 a = points[indices[i]];
            const glm::dvec3 b = points[indices[i + 1]];
            const glm::dvec3 c = points[indices[i + 2]];
            area += glm::cross(b - a, c - a).y / 2;
            ASSERT_LT(metresWithin(glm::dvec2(a.x + b.x + c.x, a.z + b.z + c.z) / 3.0), 8);
        }
        EXPECT_NEAR(2000 * 2000 - area, 90000, 4000);
    }
}

TEST(Holes, AreInEachEnginesMask) {
    SceneExporting out(withHole());
    int side = 0;  // The samples that the land fills; an engine's file may be padded beyond them.
    const auto expectMask = [&side](const Grid<float>& mask) {
        const int onCells = mask.columns() < side ? 1 : 0;  // as Unity's is
        const double cell = 2000.0 / (side - 1);
        for (int row = 0; row < side - onCells; ++row) {
            for (int column = 0; column < side - onCells; ++column) {
                const double within =
                    metresWithin(cell * (glm::dvec2(column, row) + 0.5 * onCells) - 1000.0);
                if (std::abs(within) < 8) continue;
                ASSERT_EQ(mask(column, row), within > 0 ? 255 : 0) << column << ' ' << row;
            }
        }
    };
    const Grid<float> plain = readRaster(out.write("holes.png", {.map = MapKind::Holes})).values;
    side = plain.columns();
    expectMask(plain);
    for (const char* target : {"unreal", "unity", "godot"}) {
        SCOPED_TRACE(target);
        side = out.writeScene({fmt::format("export.target={}", target)})["samples"][0];
        expectMask(readRaster(out.file("holes.png")).values);
    }
    // Terrain3D keeps it in bit 2.
    Grid<float> control = readExr(out.file("control.exr"));
    for (float& value : control) value = (std::bit_cast<std::uint32_t>(value) >> 2 & 1) * 255.0F;
    expectMask(control);
    EXPECT_EQ(control(side, 0), 255) << "padding is a hole";
}

TEST_F(Rendering, AHoleIsDarkLetsTheSunThroughAndHidesNothing) {
    Project project = holedWall();
    const auto seen = [&](bool holed, const Camera& camera, bool cullHidden = true) {
        findNode(project.terrain.graph, "h")->enabled = holed;
        show(must(buildTerrain(project.terrain)));
        Frame frame{camera, project.sceneLook(), {64, 64}};
        frame.look.sun = {.time = 12, .noonElevation = 15, .noonAzimuth = 0};
        frame.look.render.adaptation = 0;
        frame.cullHidden = cullHidden;
        return picture(frame);
    };
    const Camera facing{{0, 40, 200}, 0, 0};
    EXPECT_LT(brightness(seen(true, facing)(32, 32)),
              0.6 * brightness(seen(false, facing)(32, 32)));
    EXPECT_EQ(meanDifference(seen(true, facing), seen(true, facing, false)), 0);

    // With both faces cut, the sun shines through the wall on to the ground in its shadow.
    must(setValue(project, "nodes.h.points", "-50:-70, 50:-70, 50:70, -50:70"));
    const Camera above{{0, 60, 250}, 0, -90};
    EXPECT_GT(brightness(seen(true, above)(32, 32)), 1.15 * brightness(seen(false, above)(32, 32)));
}

}  // namespace
}  // namespace talus::test
