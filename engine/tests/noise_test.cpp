#include <hwy/targets.h>
#include <libnoise/noise.h>

#include "support.hpp"
#include "talus/core/hash.hpp"
#include "talus/core/parallel.hpp"
#include "talus/project/format/presets.hpp"

namespace talus::test {
namespace {

#if TALUS_WHOLE_LIBNOISE
template <class Module>
Module moduleFor(const Fractal& fractal) {
    Module module;
    module.SetSeed(fractal.seed);
    module.SetFrequency(fractal.frequency);
    module.SetLacunarity(fractal.lacunarity);
    module.SetOctaveCount(fractal.octaves);
    if constexpr (requires { module.SetPersistence(0.5); })
        module.SetPersistence(fractal.persistence);
    return module;
}

Grid<float> sampled(const noise::module::Module& module, const SampleGrid& points) {
    return gridOf(points.samples.x, points.samples.y, [&](int column, int row) {
        const glm::dvec2 at = points.at(column, row);
        return module.GetValue(at.x / 1000, 0, at.y / 1000);
    });
}
#endif

Grid<float> evaluated(const Fractal& fractal, const SampleGrid& points) {
    Grid<float> values(points.samples.x, points.samples.y);
    must(evaluate(fractal, points, {}, values));
    return values;
}

#if TALUS_WHOLE_LIBNOISE
/// Runs `check` on seeded random settings and places, on every vector target of this machine.
void forRandomCases(const std::function<void(Fractal, const SampleGrid&)>& check) {
    for (const auto target : hwy::SupportedAndGeneratedTargets()) {
        hwy::SetSupportedTargetsForTest(target);
        for (int i = 0; i < 60; ++i) {
            SCOPED_TRACE(fmt::format("{}, case {}", hwy::TargetName(target), i));
            Random random(i);
            const auto magnitude = [&](float from, float to) {
                return std::pow(10.0, random.between(from, to));
            };
            const Fractal fractal{.seed = static_cast<int>(random.between(-2e9F, 2e9F)),
                                  .frequency = magnitude(-2, 2),
                                  .persistence = random.next(),
                                  .lacunarity = random.between(1.5F, 3.5F),
                                  .octaves = 1 + i % 12};
            const glm::dvec2 origin{random.between(-1, 1) * magnitude(2, 7),
                                    random.between(-1, 1) * magnitude(2, 7)};
            check(fractal, {origin,
                            {magnitude(-1, 2.5F), magnitude(-1, 2.5F)},
                            {1 + i * 37 % 300, 1 + i * 11 % 23}});
        }
    }
    hwy::SetSupportedTargetsForTest(0);
}

TEST(Noise, PerlinMatchesLibnoiseOnEveryVectorTarget) {
    forRandomCases([](Fractal fractal, const SampleGrid& points) {
        EXPECT_LT(largestDifference(evaluated(fractal, points),
                                    sampled(moduleFor<noise::module::Perlin>(fractal), points)),
                  1e-5);
    });
}

TEST(Noise, BillowAndRidgedMatchLibnoiseOnEveryVectorTarget) {
    forRandomCases([](Fractal fractal, const SampleGrid& points) {
        fractal.kind = NoiseKind::Billow;
        EXPECT_LT(largestDifference(evaluated(fractal, points),
                                    sampled(moduleFor<noise::module::Billow>(fractal), points)),
                  1e-5);
        fractal.kind = NoiseKind::Ridged;
        fractal.persistence = 0.5;
        EXPECT_LT(
            largestDifference(evaluated(fractal, points),
                              sampled(moduleFor<noise::module::RidgedMulti>(fractal), points)),
            1e-5);
    });
}

TEST(Noise, WarpingIsLibnoiseAtDisplacedPoints) {
    forRandomCases([](Fractal fractal, const SampleGrid& points) {
        fractal = {
            .seed = fractal.seed / 2, .frequency = 1, .octaves = fractal.octaves, .warp = 300};
        const auto perlin = moduleFor<noise::module::Perlin>(fractal);
        const Grid<float> east =
            sampled(moduleFor<noise::module::Perlin>(warpNoise(fractal, 0)), points);
        const Grid<float> south =
            sampled(moduleFor<noise::module::Perlin>(warpNoise(fractal, 1)), points);
        EXPECT_LT(largestDifference(evaluated(fractal, points),
                                    gridOf(points.samples.x, points.samples.y,
                                           [&](int c, int r) {
                                               const glm::dvec2 at =
                                                   (points.at(c, r) +
                                                    300.0 * glm::dvec2(east(c, r), south(c, r))) /
                                                   1000.0;
                                               return perlin.GetValue(at.x, 0, at.y);
                                           })),
                  1e-5);
    });
}
#endif

TEST(Noise, AWarpedPartHasTheBitsOfTheWholeOnEveryVectorTarget) {
    for (const auto target : hwy::SupportedAndGeneratedTargets()) {
        hwy::SetSupportedTargetsForTest(target);
        for (const NoiseKind kind : {NoiseKind::Ridged, NoiseKind::Simplex}) {
            // In the finer octaves, some blocks are shuffled and others gathered.
            const Fractal fractal{.octaves = 9, .kind = kind, .warp = 400};
            const Window window{{3, 5}, {281, 133}};
            EXPECT_TRUE(evaluated(fractal, {{0, 0}, {3, 3}, window.samples, window.first}) ==
                        cropped(evaluated(fractal, {{0, 0}, {3, 3}, {300, 150}}), window))
                << hwy::TargetName(target);
        }
    }
    hwy::SetSupportedTargetsForTest(0);
}

TEST(Noise, EveryKindIsContinuousVariedAndSeeded) {
    for (std::size_t kind = 0; kind < kNoiseKindNames.size(); ++kind) {
        SCOPED_TRACE(kNoiseKindNames[kind]);
        // A million metres out, a hundred samples to a cycle.
        const SampleGrid points{{1e6, -1e6}, {10, 10}, {700, 700}};
        const Fractal fractal{.octaves = 1, .kind = static_cast<NoiseKind>(kind), .roughness = 0.4};
        const Grid<float> values = evaluated(fractal, points);
        EXPECT_LT(largestDifference(
                      values,
                      gridOf(700, 700, [&](int c, int r) { return values.clamped(c + 1, r + 1); })),
                  0.2);
        EXPECT_THAT(rangeOf(values).span(), testing::AllOf(testing::Gt(1), testing::Lt(3)));
        Fractal other = fractal;
        other.seed = 1;
        EXPECT_GT(largestDifference(values, evaluated(other, points)), 0.5);
    }
}

#if TALUS_WHOLE_LIBNOISE
TEST(Noise, ClassicIsTheFormulaOfItsDefinition) {
    TerrainOptions options = must(loadPreset("classic")).terrain;
    options.world.resolution = 530;
    NoiseOptions& shape = needBase(options.graph).options.as<BaseNode>()->noise;
    shape.bias = 0.25;
    shape.bumpScale = 0.1;
    const auto coarse = moduleFor<noise::module::Perlin>(shape.coarse);
    auto bump = moduleFor<noise::module::Perlin>(shape.coarse);
    bump.SetSeed(options.seed + 100);
    bump.SetFrequency(shape.bumpFrequency);
    bump.SetOctaveCount(3);

    const Terrain expected = terrainOf(530, options.world.size, [&](double x, double z) {
        return options.world.height * (coarse.GetValue(x / 1000, 0, z / 1000) +
                                       0.1 * bump.GetValue(x / 1000, 0, z / 1000) + 0.25);
    });
    EXPECT_LT(
        largestDifference(must(buildTerrain(options)).heights->metres, expected.heights->metres),
        1e-5 * options.world.height);
}
#endif

TEST(Noise, AWindowHasTheSameBitsAsTheWhole) {
    const SampleGrid whole = SampleGrid::covering({5000, 4000}, {700, 600});
    SampleGrid part = whole;
    part.first = {123, 457};
    part.samples = {301, 77};
    for (std::size_t kind = 0; kind < 2 * kNoiseKindNames.size(); ++kind) {
        const Fractal fractal{.frequency = 3,
                              .octaves = 9,
                              .kind = static_cast<NoiseKind>(kind / 2),
                              .warp = kind % 2 == 0 ? 0.0 : 200.0};
        const Grid<float> all = evaluated(fractal, whole);
        EXPECT_TRUE(evaluated(fractal, part) ==
                    gridOf(301, 77, [&](int c, int r) { return all(c + 123, r + 457); }))
            << kind;
    }
}

TEST(Noise, StopsWhenCancelled) {
    TerrainOptions options = must(loadPreset("alpine")).terrain;
    const auto build = [&](const Progress& progress) {
        return buildTerrain(options, {}, progress);
    };
    expectCancelStops(0.5F, build);  // in erosion
    needErosion(options.graph).enabled = false;
    expectCancelStops(0.3F, build);
}

TEST(Presets, TheFiveMainSlidersWorkInEach) {
    for (const std::string_view name : presetNames()) {
        Project project = must(loadPreset(name));
        project.terrain.world.resolution = 65;
        const Terrain before = must(buildTerrain(project.terrain));
        const bool ofNoise = firstNode<BaseNode>(project.terrain.graph) != nullptr;
        for (const char* key :
             ofNoise
                 ? std::array{"frequency", "persistence", "bump_frequency", "bump_scale", "bias"}
                 : std::array{"base", "rounding", "variety", "beds", "plateau"}) {
            Project edited = project;
            must(setValue(edited, fmt::format("{}.{}", ofNoise ? "noise" : "nodes.uplift", key),
                          "0.777"));
            EXPECT_GT(largestDifference(must(buildTerrain(edited.terrain)).heights->metres,
                                        before.heights->metres),
                      0.5)
                << name << key;
        }
    }
}

TEST(Presets, GiveTheSameBytesOnAnyThreadCount) {
    for (const std::string_view name : presetNames()) {
        TerrainOptions options = must(loadPreset(name)).terrain;
        options.world.resolution = 600;
        Terrain one;
        Terrain five;
        withThreads(1, [&] { one = must(buildTerrain(options)); });
        withThreads(5, [&] { five = must(buildTerrain(options)); });
        EXPECT_TRUE(one.heights->metres == five.heights->metres) << name;
    }
}

}  // namespace
}  // namespace talus::test
