// What a bounded world shows, an endless one shows too; and hiding the sea changes only the view.

#include "graph_fixture.hpp"
#include "render_fixture.hpp"
#include "talus/lod/terrain_source.hpp"
#include "talus/look/shading/ground_cover.hpp"

namespace talus::test {
namespace {

/// Level endless land, with a disc 60 m across as the mask `disc`. The widest level's cells are
/// larger than that.
Project endlessDisc(std::string_view wiring) {
    return graphOf({"world.endless=true",
                    "cone gradient radial=true radius=60 x=100 z=100 height=10",
                    "disc mask.height source=cone min=5 softness=0.1",
                    "red color.flat color=#ff0000 mask=disc", "graph.output=cone", wiring});
}

DrawablePtr drawableOf(const Project& project) {
    constexpr int kCells = 256;
    TerrainSource source(0, kCells);
    source.setWorld(project.terrain, {});
    return must(source.around({100, 0, 100}));
}

TEST(Levels, EndlessLandTakesItsMasksFromTheFinestLevel) {
    const Project project = endlessDisc("graph.snow=disc materials.snow.amount=0");
    const Terrain land = drawableOf(project)->terrain;
    ASSERT_GT(land.heights->meanCell(), 120);
    const GroundCover cover(land, project.sceneLook(), {});
    EXPECT_GT(cover.at({100, 100}, 1).weights[glsl::kSnow], 0.9);
    EXPECT_LT(cover.at({160, 100}, 1).weights[glsl::kSnow], 0.1);
}

TEST_F(Rendering, EndlessLandShowsColoursAndMasksInDetail) {
    for (const char* wiring : {"graph.color=red", "graph.snow=disc materials.snow.color=#ff0000"}) {
        const Project project = endlessDisc(wiring);
        renderer.setTerrain(drawableOf(project));
        Frame frame{{{100, 200, 100}, 0, -90}, project.sceneLook(), {96, 96}};
        frame.look.render.quality = Quality::Draft;
        const Grid<Color> seen = picture(frame);
        EXPECT_GT(seen(48, 48).red, 2 * seen(48, 48).green) << wiring;
        EXPECT_LT(seen(85, 48).red, 1.3 * seen(85, 48).green) << wiring;
    }
}

TEST_F(Rendering, HidingTheSeaLeavesTheLandAlone) {
    Project project = must(loadPreset("coast"));
    addLines(project, {"world.resolution=129 render.quality=draft clouds.enabled=false"});
    const Terrain land = must(buildTerrain(project.terrain));
    Project hidden = project;
    addLines(hidden, {"water.visible=false"});
    EXPECT_TRUE(must(buildTerrain(hidden.terrain)).heights->metres == land.heights->metres);

    show(land);
    const Heightfield& field = *land.heights;
    const auto lowest =
        static_cast<int>(std::ranges::min_element(field.metres) - field.metres.begin());
    const glm::dvec2 at = 0.999 * field.worldAt({lowest % 129, lowest / 129});
    const double level = project.terrain.sea.level;
    const Camera camera{{at.x, level + 100, at.y}, 0, -90};
    ASSERT_LT(land.heightAt(at), level - 10);
    const auto metresDown = [&](const Project& shown) {
        picture({camera, shown.sceneLook(), {9, 9}});
        return renderer.readDepths()(4, 4);
    };
    EXPECT_NEAR(metresDown(project), 100, 3);
    EXPECT_NEAR(metresDown(hidden), level + 100 - land.heightAt(at), 5);
}

}  // namespace
}  // namespace talus::test
