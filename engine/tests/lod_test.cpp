#include <glm/geometric.hpp>

#include "render_fixture.hpp"
#include "talus/core/hash.hpp"
#include "talus/lod/geometric_error.hpp"
#include "talus/lod/quad_choice.hpp"
#include "talus/render/frame_uniforms.hpp"

namespace talus::test {
namespace {

using Lod = Rendering;

/// Pixels that show nothing although their ray goes down through the bottom of the world.
int leaks(const Grid<float>& depths, const Camera& camera, const Terrain& terrain) {
    int count = 0;
    for (int y = 0; y < depths.rows(); ++y) {
        for (int x = 0; x < depths.columns(); ++x) {
            const glm::dvec2 point((x + 0.5) * 2 / depths.columns() - 1,
                                   1 - (y + 0.5) * 2 / depths.rows());
            const glm::dvec3 ray = camera.rayThrough(point, 1.0 * depths.columns() / depths.rows());
            const glm::dvec3 bottom =
                camera.position + ray * (terrain.range.min - camera.position.y) / ray.y;
            const bool mustHit =
                ray.y < 0 && terrain.heights->contains(glm::dvec2(bottom.x, bottom.z) * 1.001);
            count += mustHit && depths(x, y) == 0 ? 1 : 0;
        }
    }
    return count;
}

TEST_F(Lod, NoCracksAtAnyFixedLevel) {
    // Full rows of ten quads at level 64 are what tears on llvmpipe if drawn as one instance.
    showClassic(650, {.cellsPerQuad = 64});
    for (int level = 2; level <= 64; ++level) {
        const Frame frame{.camera = fromAbove(8000),
                          .size = {400, 400},
                          .fixedLevel = level - (level % 3 == 0 ? 0.4F : 0)};
        EXPECT_EQ(std::ranges::count(depths(frame), 0.0F), 0) << level;
    }
    EXPECT_EQ(renderer.triangles(), 10 * 10 * 64 * 64 * 2);
}

TEST_F(Lod, NoCracksBetweenLevelsFromAnyCamera) {
    // Smooth and rough ground side by side, so that neighbouring levels differ as much as they can.
    show(terrainOf(700, 2000, [](double x, double z) {
        return 40 * hills(int(x / 4), int(z / 4)) +
               (std::sin(x / 90) * std::sin(z / 70) > 0.5 ? 4 * std::sin(x) * std::cos(z / 2) : 0);
    }));
    Random random(3);
    for (int i = 0; i < 40; ++i) {
        const glm::dvec2 at{random.between(-800, 800), random.between(-800, 800)};
        Frame frame{.size = {640, 360}};
        frame.camera = {
            {at.x, terrain.heights->heightAt(at) + std::pow(10.0, random.between(0.8F, 3)), at.y},
            random.between(0, 360),
            random.between(-90, -5)};
        frame.look.lod.pixelError = std::pow(10.0, random.between(-0.3F, 1.3F));
        EXPECT_EQ(leaks(depths(frame), frame.camera, terrain), 0) << i;
    }
}

/// A pixel moved less than a pixel if its new depth lies between the old ones above and below.
int pixelsThatJumped(const Grid<float>& before, const Grid<float>& after) {
    int jumps = 0;
    for (int y = 1; y + 1 < after.rows(); ++y) {
        for (int x = 0; x < after.columns(); ++x) {
            const auto [low, high] =
                std::minmax({before(x, y - 1), before(x, y), before(x, y + 1)});
            // On the skyline, the least movement can uncover a sliver of any further ridge, so
            // that is measured by its position.
            if (low == 0 && high > 0) continue;
            jumps += after(x, y) < low * 0.999F || after(x, y) > high * 1.001F ? 1 : 0;
        }
    }
    return jumps;
}

/// The columns whose skyline moved by more than a pixel.
int skylineJumps(const Grid<float>& before, const Grid<float>& after) {
    const auto top = [](const Grid<float>& depths, int x) {
        int y = 0;
        while (y < depths.rows() && depths(x, y) == 0) ++y;
        return y;
    };
    int jumps = 0;
    for (int x = 0; x < after.columns(); ++x)
        jumps += std::abs(top(before, x) - top(after, x)) > 1 ? 1 : 0;
    return jumps;
}

TEST_F(Lod, NothingPopsAsTheLevelsChange) {
    // The viewpoint stands still while the point that levels follow flies past, so any change in
    // the picture is a change of the mesh.
    showClassic(1025);
    const auto jumpsAt = [&](double pixelError) {
        Frame frame{.camera = {{0, 700, 2500}, 0, -20}, .size = {480, 270}};
        frame.lodCamera = frame.camera;
        frame.lodCamera->fieldOfView = 80;
        frame.look.lod.pixelError = pixelError;
        Grid<float> before = depths(frame);
        const std::int64_t firstTriangles = renderer.triangles();
        int jumps = 0;
        for (int step = 0; step < 240; ++step) {
            frame.lodCamera->position.z += 2;
            Grid<float> after = depths(frame);
            jumps += pixelsThatJumped(before, after) + skylineJumps(before, after);
            before = std::move(after);
        }
        EXPECT_NE(renderer.triangles(), firstTriangles);
        return jumps;
    };
    // Of 31 million pixels. Where a quad splits, half its diagonals turn, which accounts for
    // about 40. Levels that snap give 700, and splitting without the pull towards a common level
    // gives 400.
    EXPECT_LT(jumpsAt(1), 60);
    EXPECT_LT(jumpsAt(0.5), 3);
}

TEST_F(Lod, TheSurfaceIsContinuousInTheLevel) {
    showClassic(129, {.cellsPerQuad = 64});
    const auto at = [&](float level) {
        return depths({.camera = fromAbove(8000), .size = {200, 200}, .fixedLevel = level});
    };
    for (int level = 2; level < 64; level += 2) {
        // Just past an even level is where new vertices appear.
        const auto even = static_cast<float>(level);
        const Grid<float> base = at(even);
        const auto change = [&](float to) {
            const Grid<float> other = at(to);
            double sum = 0;
            for (std::size_t i = 0; i < base.size(); ++i) sum += std::abs(other[i] - base[i]);
            return sum;
        };
        EXPECT_LT(change(even + 0.01F), 0.35 * change(even + 2)) << level;
    }
}

TEST_F(Lod, PixelErrorSteersErrorAndTriangles) {
    showClassic(1025);
    Frame frame{.camera = {{0, 600, 3000}, 0, -12}, .size = {960, 540}};
    frame.look.ground.displacement = 0;  // the error is measured against the heightmap
    std::int64_t finer = INT64_MAX;
    for (const double allowed : {0.5, 1.0, 3.0}) {
        frame.look.lod.pixelError = allowed;
        const double error = geometricError(depths(frame), frame.camera, *terrain.heights, 0.99);
        EXPECT_LE(error, allowed);
        EXPECT_GT(error, allowed / 4);
        EXPECT_LT(renderer.triangles(), std::exchange(finer, renderer.triangles()));
    }
    frame.look.lod = {.pixelError = 0.5, .detail = 0.1};
    depths(frame);
    EXPECT_LT(renderer.triangles(), finer);
}

TEST_F(Lod, TheErrorMeasureFindsAKnownOffset) {
    show(terrainOf(65, 1000, [](double, double) { return 0; }));
    const Camera camera{{0, 10, 0}, 0, 0};
    const Grid<float> drawn = depths({.camera = camera, .size = {200, 200}});
    // Ground at a tenth of the eye's height moves a point by a tenth of its distance below the
    // horizon.
    EXPECT_NEAR(geometricError(drawn, camera,
                               *terrainOf(65, 1000, [](double, double) { return 1; }).heights, 1),
                9.95, 0.05);
    EXPECT_LT(geometricError(drawn, camera, *terrain.heights, 1), 0.02);
}

TEST_F(Lod, TheErrorMeasureCountsMissingLand) {
    show(terrainOf(65, 1000, [](double, double) { return 0; }));
    const Camera camera = fromAbove(100);
    Grid<float> drawn = depths({.camera = camera, .size = {100, 100}});
    for (int row = 0; row < 10; ++row) std::ranges::fill(drawn.row(row), 0.0F);
    EXPECT_EQ(geometricError(drawn, camera, *terrain.heights, 1), 10);
    EXPECT_EQ(geometricError({100, 100, 0}, camera, *terrain.heights, 0.99), INFINITY);
}

TEST_F(Lod, CullingRemovesOnlyWhatIsOutOfSight) {
    showClassic(401, {.cellsPerQuad = 1});
    for (const double yaw : {0, 77, 190, 300}) {
        Frame frame{.camera = {{500, 500, -900}, yaw, -15},
                    .size = {320, 180},
                    .pipeline = study.pipeline(GridMethod::PlainPerPatch)};
        const Grid<float> everything = depths(frame);
        EXPECT_EQ(renderer.triangles(), 400 * 400 * 2);
        frame.pipeline = study.pipeline(GridMethod::PlainCulled);
        EXPECT_TRUE(depths(frame) == everything);
        EXPECT_LT(renderer.triangles(), 400 * 400);
    }
}

TEST_F(Lod, HiddenQuadsAreCulledWithoutChangingAPixel) {
    showClassic(1000);
    Random random(5);
    std::int64_t all = 0;
    std::int64_t kept = 0;
    for (int i = 0; i < 80; ++i) {
        // Some of these stand beside the map, and look at its walls.
        const glm::dvec2 at{random.between(-4600, 4600), random.between(-4600, 4600)};
        Frame frame{
            .camera = {{at.x, terrain.heightAt(at) + std::pow(10.0, random.between(0, 2.5)), at.y},
                       random.between(0, 360),
                       random.between(-20, 10)},
            .size = {480, 270},
            .view = View::Height};
        frame.look.lod.pixelError = i % 3 == 0 ? 20 : 1;
        // Most triangles of displaced ground are underfoot, where nothing can hide them.
        const bool plain = i < 60;
        frame.look.ground.displacement = plain ? 0 : 1;
        must(renderer.draw(frame));
        const Grid<float> culled = renderer.readDepths();
        kept += plain ? renderer.triangles() : 0;
        frame.cullHidden = false;
        must(renderer.draw(frame));
        all += plain ? renderer.triangles() : 0;
        EXPECT_LT(largestDifference(culled, renderer.readDepths()), 0.01) << i;
    }
    EXPECT_LT(kept, all * 4 / 5);
}

TEST_F(Lod, CullingByPartsHidesMoreOfRoughLandAndChangesNoPixel) {
    TerrainOptions alpine = must(loadPreset("alpine")).terrain;
    alpine.world.resolution = 513;
    show(must(buildTerrain(alpine)));
    const DrawableTerrain& drawable = *renderer.terrain();
    Random random(7);
    std::size_t byQuads = 0;
    std::size_t byParts = 0;
    for (int i = 0; i < 16; ++i) {
        const glm::dvec2 at = terrain.heights->size *
                              glm::dvec2{random.between(-0.4F, 0.4F), random.between(-0.4F, 0.4F)};
        Frame frame{
            .camera = {{at.x, terrain.heightAt(at) + std::pow(10.0, random.between(0.5, 3)), at.y},
                       random.between(0, 360),
                       -5},
            .size = {480, 270}};
        frame.look.ground.displacement = 0;
        const glsl::ViewUniforms view = viewUniforms(frame, frame.size, drawable, {});
        QuadRules rules{.eye = frame.camera.position, .cullHidden = true};
        byQuads += chooseQuads(drawable, view, rules).size();
        rules.cullByParts = true;
        byParts += chooseQuads(drawable, view, rules).size();

        const Grid<float> culled = depths(frame);
        frame.cullHidden = false;
        EXPECT_LT(largestDifference(culled, depths(frame)), 0.01) << i;
    }
    EXPECT_LT(byParts, byQuads * 9 / 10);
}

TEST_F(Lod, TrianglesFollowTheScreenAndNotTheMap) {
    const auto trianglesAt = [&](int resolution) {
        showClassic(resolution);
        depths({});
        return renderer.triangles();
    };
    EXPECT_LT(trianglesAt(4097), trianglesAt(1025) * 3 / 2);
}

TEST_F(Lod, PnTrianglesCurveACoarseGridWithoutCracks) {
    show(terrainOf(1201, 2400,
                   [](double x, double z) { return 40 * std::sin(x / 40) * std::cos(z / 50); }),
         {.cellsPerQuad = 8});
    Frame frame{.camera = {{30, 120, 40}, 30, -50},
                .size = {400, 300},
                .pipeline = study.pipeline(GridMethod::PnTriangles)};
    const Grid<float> curved = depths(frame);
    EXPECT_EQ(std::ranges::count(curved, 0.0F), 0);
    frame.pipeline =
        study.pipeline(GridMethod::PlainCulled);  // flat triangles on a slightly finer grid
    EXPECT_LT(geometricError(curved, frame.camera, *terrain.heights, 0.99),
              0.5 * geometricError(depths(frame), frame.camera, *terrain.heights, 0.99));
}

TEST_F(Lod, ShaderNoiseIsTheSameOnBothProcessorsAndHasItsDerivative) {
    showClassic(2001);
    const ShaderNoise noise = ShaderNoise::of({});
    for (int i = 0; i < 200; ++i) {
        const glm::vec2 at = terrain.heights->worldAt({2 * i, i});
        EXPECT_NEAR(noise.at(at).x, terrain.heights->metres(2 * i, i), 0.01);
        const auto rise = [&](glm::vec2 step) {
            return (noise.at(at + step).x - noise.at(at - step).x) / 0.25F;
        };
        EXPECT_NEAR(noise.at(at).y, rise({0.125F, 0}), 0.01);
        EXPECT_NEAR(noise.at(at).z, rise({0, 0.125F}), 0.01);
    }
    Frame frame{.camera = fromAbove(3000),
                .size = {101, 101},
                .pipeline = study.pipeline(GridMethod::GeometryShader, noise)};
    // The middle pixel is on a corner of the lattice.
    EXPECT_NEAR(depths(frame)(50, 50), 3000 - terrain.heightAt({0, 0}), 0.1);
    EXPECT_LT(geometricError(depths(frame), frame.camera, *terrain.heights, 0.99), 0.05);
    EXPECT_LT(geometricError(depths(frame), frame.camera, *terrain.heights, 1), 0.1);
    frame.view = View::Normals;
    frame.camera.position.x = 123;
    const glm::vec3 ground = noise.at({123, 0});
    EXPECT_NEAR(picture(frame)(50, 50).red,
                127.5 * (1 + glm::normalize(glm::vec3(-ground.y, 1, -ground.z)).x), 1.5);
}

TEST_F(Lod, TheStudiedPipelinesAreWithinTenPixelsAtEyeHeight) {
    showClassic(4097);
    const Camera camera{{300, terrain.heightAt({300, 900}) + 2, 900}, 0, -5};
    for (const GridMethod method : {GridMethod::PnTriangles, GridMethod::GeometryShader}) {
        const Frame frame{.camera = camera,
                          .size = {1280, 720},
                          .pipeline = study.pipeline(method, ShaderNoise::of({}))};
        EXPECT_LT(geometricError(depths(frame), camera, *terrain.heights, 0.99), 10)
            << kGridMethodNames[static_cast<int>(method)];
    }
}

TEST_F(Lod, FreezingKeepsTheMesh) {
    showClassic(513);
    Frame frame{.size = {320, 180}};
    depths(frame);
    const std::int64_t live = renderer.triangles();
    frame.lodCamera = frame.camera;
    frame.camera = fromAbove(9000);
    const Grid<float> seen = depths(frame);
    EXPECT_NEAR(renderer.triangles(), live, live / 200.0);
    EXPECT_EQ(seen(240, 175), 0);  // beside the frozen camera, and so culled
    EXPECT_GT(seen(160, 20), 0);
}

}  // namespace
}  // namespace talus::test
