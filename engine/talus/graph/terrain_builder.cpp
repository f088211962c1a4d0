#include "talus/terrain/terrain_builder.hpp"

#include <glm/common.hpp>

#include "talus/terrain/recipe.hpp"

namespace talus {
namespace {

Result<> validate(TerrainOptions options) {
    if (options.world.endless && !options.source.file.path.empty()) {
        return failAbout("world.endless", ErrorCode::BadSetting,
                         "a heightmap has edges; use it as an image layer on noise instead");
    }
    if (options.layers.size() > kMaxLayers)
        return failAbout("layers", ErrorCode::BadSetting, "a project has at most {} layers",
                         kMaxLayers);
    Settings settings;
    describe(SettingScope(settings), options);
    return validate(settings);
}

Result<> validateWhole(const TerrainOptions& options, const TerrainInputs& inputs) {
    TALUS_TRY(validate(options));
    if (samplesFor(options, inputs).x <= kMaxSide) return {};
    return failAbout(
        "world.resolution", ErrorCode::TooLarge,
        "more than {} samples a side can only be exported, in tiles and without erosion", kMaxSide);
}

/// Runs `stages` on `terrain`, calling `done` after each.
Result<Terrain> run(std::span<const Stage> stages, Terrain terrain, const Progress& progress,
                    const std::function<void(const Stage&, const Terrain&)>& done = {}) {
    double total = 0;
    for (const Stage& stage : stages) total += stage.cost;
    double spent = 0;
    terrain.stages.clear();
    for (const Stage& stage : stages) {
        const Stopwatch watch;
        TALUS_TRY(stage.run(terrain, progress.part(spent / total, (spent + stage.cost) / total)));
        spent += stage.cost;
        terrain.stages.push_back({stage.name, watch.milliseconds()});
        if (done) done(stage, terrain);
    }
    terrain.range = rangeOf(terrain.heights->metres);
    return terrain;
}

}  // namespace

void describe(const SettingScope& scope, TerrainOptions& options) {
    describe(scope["world"], options.world);
    describe(scope["noise"].when(options.source.file.path.empty()), options.noise);
    describe(scope["source"], options.source);
    describe(scope["biomes"], options.biomes);
    for (std::size_t i = 0; i < options.layers.size(); ++i)
        describe(scope["layers"][std::to_string(i)], options.layers[i]);
    describe(scope["erosion"], options.erosion);
}

glm::ivec2 samplesFor(const TerrainOptions& options, const TerrainInputs& inputs) {
    return inputs.source ? samplesFor(*inputs.source, options.world)
                         : glm::ivec2(options.world.resolution);
}

glm::dvec2 sizeFor(const TerrainOptions& options, const TerrainInputs& inputs) {
    return options.world.size * glm::dvec2(1, inputs.source ? inputs.source->depthOverWidth : 1);
}

bool isLocal(const TerrainOptions& options) {
    return options.source.file.path.empty() && (options.world.endless || !options.erosion.enabled);
}

SampleGrid latticeFor(const TerrainOptions& options, const TerrainInputs& inputs,
                      glm::ivec2 samples) {
    SampleGrid lattice = SampleGrid::covering(sizeFor(options, inputs), samples);
    if (options.world.endless) lattice.origin += options.world.centre;
    return lattice;
}

Result<Terrain> buildTerrain(const TerrainOptions& options, const TerrainInputs& inputs,
                             const Progress& progress) {
    TALUS_TRY(validateWhole(options, inputs));
    const SampleGrid points = latticeFor(options, inputs, samplesFor(options, inputs));
    if (options.world.endless) return buildRegion(options, inputs, points, {}, progress);
    const Recipe recipe{options, inputs, points};
    return run(recipe.stages(), {}, progress);
}

Result<Terrain> buildRegion(const TerrainOptions& options, const TerrainInputs& inputs,
                            const SampleGrid& points, glm::ivec2 latticeSamples,
                            const Progress& progress) {
    TALUS_TRY(validate(options));
    assert(isLocal(options));
    // Filters are wrong near the edge of what they are given, so they are given a margin.
    int margin = options.erosion.enabled ? reachOf(gulliesFor(options.erosion), points.spacing) : 0;
    for (const Layer& layer : options.layers)
        margin += layer.enabled ? reachOf(layer, points.spacing) : 0;
    glm::ivec2 first = points.first - margin;
    glm::ivec2 end = points.first + points.samples + margin;
    if (!options.world.endless) {
        first = glm::max(first, 0);
        end = glm::min(end, latticeSamples);
    }
    const Recipe recipe{
        options, inputs, {points.origin, points.spacing, end - first, first}, false};
    TALUS_ASSIGN(Terrain terrain, run(recipe.stages(), {}, progress));

    const glm::dvec2 size = points.spacing * glm::dvec2(points.samples - 1);
    Heightfield field{{points.samples.x, points.samples.y}, size, points.at(0, 0) + size / 2.0};
    const glm::ivec2 skip = points.first - first;
    for (int row = 0; row < points.samples.y; ++row) {
        std::copy_n(&terrain.heights->metres(skip.x, skip.y + row), points.samples.x,
                    &field.metres(0, row));
    }
    terrain.range = rangeOf(field.metres);
    terrain.heights = std::make_shared<const Heightfield>(std::move(field));
    if (options.edits.hasPaint())
        terrain.paint = std::make_shared<const PaintMaps>(PaintMaps::of(options.edits, points));
    if (terrain.climate) {
        TALUS_ASSIGN(auto values, climateAt(options.biomes, recipe.seed, points));
        terrain.climate = std::make_shared<const Climate>(
            Climate{std::move(values), terrain.climate->classifier});
    }
    return terrain;
}

std::vector<std::shared_ptr<const Heightfield>> layerThumbnails(const TerrainOptions& options,
                                                                const TerrainInputs& inputs,
                                                                const Heightfield& land) {
    const Recipe recipe{options, inputs, {}};
    std::vector<std::shared_ptr<const Heightfield>> thumbnails(options.layers.size());
    std::ranges::transform(options.layers, thumbnails.begin(),
                           [&](const Layer& layer) { return recipe.thumbnail(layer, land); });
    return thumbnails;
}

struct TerrainBuilder::Kept {
    StageKey key;
    Terrain result;  ///< Without heights if it was too large to keep.
};

TerrainBuilder::TerrainBuilder() = default;
TerrainBuilder::~TerrainBuilder() = default;

Result<Terrain> TerrainBuilder::build(const TerrainOptions& options, const TerrainInputs& inputs,
                                      const Progress& progress) {
    if (options.world.endless) return buildTerrain(options, inputs, progress);
    TALUS_TRY(validateWhole(options, inputs));
    const Recipe recipe{options, inputs, latticeFor(options, inputs, samplesFor(options, inputs))};
    const std::vector<Stage> stages = recipe.stages();
    std::size_t same = 0;
    while (same < std::min(stages.size(), kept_.size()) && kept_[same].key == stages[same].key)
        ++same;
    while (same > 0 && !kept_[same - 1].result.heights) --same;
    kept_.resize(same);

    const auto keep = [&](const Stage& stage, const Terrain& result) {
        // Over budget, the cheap stages make way for erosion.
        constexpr std::size_t kBudgetSamples = std::size_t{1} << 28;
        const bool fits = (kept_.size() + 1) * result.heights->metres.size() <= kBudgetSamples ||
                          stage.worthKeeping;
        kept_.push_back({stage.key, fits ? result : Terrain{}});
    };
    TALUS_ASSIGN(Terrain terrain, run(std::span(stages).subspan(same),
                                      same > 0 ? kept_.back().result : Terrain{}, progress, keep));
    terrain.layerThumbnails = layerThumbnails(options, inputs, *terrain.heights);
    return terrain;
}

}  // namespace talus
