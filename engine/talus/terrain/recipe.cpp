#include "talus/terrain/recipe.hpp"

#include "talus/terrain/field/resample.hpp"

namespace talus {

Layer gulliesFor(const ErosionOptions& erosion) {
    return {.kind = LayerKind::Gullies,
            .spacing = 0.55 * erosion.valleySize,
            .sharpness = std::min(1.3 * erosion.strength, 1.0)};
}

void Recipe::setHeights(Terrain& terrain, Grid<float> heights) const {
    terrain.heights = std::make_shared<const Heightfield>(Heightfield{std::move(heights), size});
}

Result<> Recipe::source(Terrain& terrain, const Progress& progress) const {
    const double height = options.world.height;
    TALUS_ASSIGN(Grid<float> heights,
                 inputs.source
                     ? mapHeights(*inputs.source, options.source, height, points.samples, progress)
                     : noiseHeights(options.noise, height, points, progress));
    setHeights(terrain, std::move(heights));
    terrain.imported = inputs.source != nullptr;
    if (terrain.imported) terrain.exaggeration = exaggerationOf(options.source, height);
    return {};
}

Result<> Recipe::biomes(Terrain& terrain, const Progress& progress) const {
    constexpr int kClimateSide = 513;
    Grid<float> heights = terrain.heights->metres.copy();
    TALUS_TRY(addBiomeRelief(heights, options.biomes, seed, points, progress));
    setHeights(terrain, std::move(heights));
    TALUS_ASSIGN(auto values,
                 climateAt(options.biomes, seed,
                           SampleGrid::covering(size, fitWithin(points.samples, kClimateSide))));
    terrain.climate = std::make_shared<const Climate>(
        Climate{std::move(values), BiomeClassifier(options.biomes)});
    return {};
}

std::shared_ptr<const SourceMap> Recipe::imageOf(const Layer& layer) const {
    const auto found = inputs.images.find(layer.image.path);
    return layer.kind == LayerKind::Image && found != inputs.images.end() ? found->second : nullptr;
}

Result<> Recipe::layer(const Layer& layer, Terrain& terrain, const Progress& progress) const {
    if (layer.kind == LayerKind::Image && !layer.image.path.empty() && !imageOf(layer)) {
        return failAbout(layer.image.path, ErrorCode::Failed,
                         "this layer's image has not been loaded");
    }
    const LayerContext context{points, seed, options.biomes, imageOf(layer).get()};
    TALUS_ASSIGN(Grid<float> heights,
                 applyLayer(layer, terrain.heights->metres, context, progress));
    setHeights(terrain, std::move(heights));
    return {};
}

Result<> Recipe::erosion(Terrain& terrain, const Progress& progress) const {
    TALUS_ASSIGN(Eroded eroded, erode(*terrain.heights, options.erosion, progress));
    setHeights(terrain, std::move(eroded.field.metres));
    terrain.erosion = std::make_shared<const ErosionMaps>(std::move(eroded.maps));
    return {};
}

Result<> Recipe::handEdits(Terrain& terrain, const Progress& progress) const {
    Grid<float> heights = terrain.heights->metres.copy();
    options.edits.addTo(heights, kHeightChannel, points);
    setHeights(terrain, std::move(heights));
    if (options.edits.hasPaint() && whole) {
        terrain.paint = std::make_shared<const PaintMaps>(
            PaintMaps::of(options.edits, PaintMaps::latticeOver(size, {}, points.samples)));
    }
    return progress.reach(1);
}

std::vector<Stage> Recipe::stages() const {
    std::vector<Stage> list{{inputs.source ? "heightmap" : "noise",
                             SourceKey{options.world, options.noise, options.source, inputs.source},
                             1, std::bind_front(&Recipe::source, this)}};
    if (options.biomes.enabled)
        list.push_back({"biomes", options.biomes, 2, std::bind_front(&Recipe::biomes, this)});
    for (const bool afterErosion : {false, true}) {
        if (afterErosion && options.erosion.enabled) {
            list.push_back(
                options.world.endless
                    ? Stage{"gullies", options.erosion, 2,
                            std::bind_front(&Recipe::layer, this, gulliesFor(options.erosion))}
                    : Stage{.name = "erosion",
                            .key = options.erosion,
                            .cost = 20,
                            .run = std::bind_front(&Recipe::erosion, this),
                            .worthKeeping = true});
        }
        for (const Layer& each : options.layers) {
            if (!each.enabled || each.afterErosion != afterErosion) continue;
            const auto climate =
                each.mask.kind == MaskKind::Biome ? std::optional(options.biomes) : std::nullopt;
            list.push_back({kLayerKindNames[static_cast<int>(each.kind)],
                            LayerKey{each, imageOf(each), climate}, 1,
                            std::bind_front(&Recipe::layer, this, each)});
        }
    }
    if (!options.edits.empty())
        list.push_back({"hand edits", options.edits, 1, std::bind_front(&Recipe::handEdits, this)});
    return list;
}

std::shared_ptr<const Heightfield> Recipe::thumbnail(const Layer& layer,
                                                     const Heightfield& land) const {
    constexpr int kSide = 64;
    const LayerContext context{SampleGrid::covering(size, glm::ivec2(kSide)), seed, options.biomes,
                               imageOf(layer).get()};
    Grid<float> values = layer.isSource()
                             ? *sourceValues(layer, context)
                             : filtered(layer, pick(land.metres, glm::ivec2(kSide)), context);
    return std::make_shared<const Heightfield>(Heightfield{std::move(values), size});
}

}  // namespace talus
