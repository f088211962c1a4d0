#include "talus/graph/evaluation/terrain_builder.hpp"

#include "talus/graph/evaluation/assembly.hpp"
#include "talus/terrain/field/resample.hpp"

namespace talus {
namespace {

Result<> validate(TerrainOptions options) {
    if (options.world.endless && !options.source.file.path.empty()) {
        return failAbout("world.endless", ErrorCode::BadSetting,
                         "a heightmap has edges; use it as an image layer on noise instead");
    }
    if (!options.rules.addedNodes) TALUS_TRY(checkLimits(options.graph));
    return validate(settingsIn(options));
}

}  // namespace

Result<Terrain> buildTerrain(const TerrainOptions& options, const TerrainInputs& inputs,
                             const Progress& progress) {
    return TerrainBuilder(0).build(options, inputs, progress);
}

bool isLocal(const TerrainOptions& options, const TerrainInputs& inputs) {
    const Plan plan(options, inputs);
    return !plan.footprintOf(plan.wanted(), glm::dvec2(1)).whole;
}

bool isStreamed(const TerrainOptions& options, const TerrainInputs& inputs) {
    if (options.world.endless) return true;
    if (!inputs.source || !inputs.source->windowed) return false;
    if (fitWithin(samplesFor(options, inputs), kLongestUnstreamed).x == options.world.resolution)
        return false;
    const Plan plan(options, inputs);
    const Footprint footprint = plan.footprintOf(plan.wanted(), glm::dvec2(1));
    return !footprint.whole && !footprint.revisits;
}

TerrainOptions unstreamed(TerrainOptions options, const TerrainInputs& inputs) {
    if (inputs.source && inputs.source->windowed)
        options.world.resolution = fitWithin(samplesFor(options, inputs), kLongestUnstreamed).x;
    return options;
}

Result<Terrain> buildRegion(const TerrainOptions& options, const TerrainInputs& inputs,
                            const SampleGrid& points, glm::ivec2 latticeSamples,
                            const Progress& progress) {
    TALUS_TRY(validate(options));
    const Plan plan(options, inputs);
    if (!options.rules.skipBroken) TALUS_TRY(plan.check(plan.wanted()));

    Evaluator evaluator;
    return assembleTerrain(plan, evaluator,
                           plan.latticeAround(plan.wanted(), points, latticeSamples), points,
                           progress);
}

bool TerrainBuilder::isQuick(const TerrainOptions& options, const TerrainInputs& inputs) {
    const Plan plan(options, inputs);
    return evaluator_.costOf(plan, plan.results(),
                             {latticeFor(options, inputs, samplesFor(options, inputs)),
                              sizeFor(options, inputs)}) < 1;
}

Result<Terrain> TerrainBuilder::build(const TerrainOptions& options, const TerrainInputs& inputs,
                                      const Progress& progress) {
    TALUS_TRY(validate(options));
    const glm::ivec2 samples = samplesFor(options, inputs);
    if (inputs.source && std::max(samples.x, samples.y) > kMaxSide) {
        return failAbout("world.resolution", ErrorCode::TooLarge,
                         "{}x{} samples cannot be built whole; lower it, crop the map, or export "
                         "tiles of a graph whose nodes need only their surroundings",
                         samples.x, samples.y);
    }
    if (samples.x > kMaxSide) {
        return failAbout("world.resolution", ErrorCode::TooLarge,
                         "more than {} samples a side can only be exported, in tiles, and erosion "
                         "then needs erosion.tiled",
                         kMaxSide);
    }
    const SampleGrid points = latticeFor(options, inputs, samples);
    if (options.world.endless) return buildRegion(options, inputs, points, {}, progress);
    const Plan plan(options, inputs);
    if (!options.rules.skipBroken) TALUS_TRY(plan.check(plan.wanted()));
    return assembleTerrain(plan, evaluator_, {points, sizeFor(options, inputs)}, std::nullopt,
                           progress);
}

}  // namespace talus
