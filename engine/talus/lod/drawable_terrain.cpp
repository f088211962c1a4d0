#include "talus/lod/drawable_terrain.hpp"

#include "talus/core/parallel.hpp"
#include "talus/terrain/drainage_maps.hpp"
#include "talus/terrain/field/relief.hpp"
#include "talus/terrain/field/resample.hpp"

namespace talus {
namespace {

/// Halves the cells until the map fits, so that the samples kept stay on the original grid.
std::shared_ptr<const Heightfield> fitted(const std::shared_ptr<const Heightfield>& field,
                                          int maxTextureSize) {
    glm::ivec2 samples = field->samples();
    if (std::max(samples.x, samples.y) <= maxTextureSize) return field;
    while (std::max(samples.x, samples.y) > maxTextureSize) samples = samples / 2 + 1;
    return std::make_shared<const Heightfield>(
        Heightfield{resample(field->metres, samples), field->size, field->centre});
}

/// Erosion maps or colours, made `side` samples long if they are longer than `longest`.
std::shared_ptr<const ErosionMaps> fitted(const std::shared_ptr<const ErosionMaps>& maps,
                                          int longest, int side) {
    if (!maps || std::max(maps->columns(), maps->rows()) <= longest) return maps;
    const glm::ivec2 whole(maps->columns(), maps->rows());
    const glm::ivec2 samples = fitWithin(whole, side);
    auto reduced = std::make_shared<ErosionMaps>(samples.x, samples.y);
    parallelFor(samples.y, [&](int row) {
        for (int column = 0; column < samples.x; ++column) {
            (*reduced)(column, row) = bilinear<glm::dvec4>(
                *maps, glm::dvec2(column, row) * glm::dvec2(whole - 1) / glm::dvec2(samples - 1));
        }
    });
    return reduced;
}

}  // namespace

Grid<std::uint8_t> bakeSkyVisibility(const Heightfield& field) {
    constexpr int kLongestSide = 1025;
    const Heightfield coarse{resample(field.metres, fitWithin(field.samples(), kLongestSide)),
                             field.size};
    Grid<std::uint8_t> visible(coarse.samples().x, coarse.samples().y);
    bakeSkyVisibility(coarse, {{0, 0}, coarse.samples()}, visible);
    return visible;
}

void bakeSkyVisibility(const Heightfield& coarse, Window window, Grid<std::uint8_t>& visible) {
    parallelFor(window.samples.y, [&](int row) {
        const glm::ivec2 first = window.first + glm::ivec2(0, row);
        std::vector<float> line(window.samples.x);
        skyVisibility(coarse.metres, coarse.cellSize(), first, occlusionRadius(coarse.size.x),
                      line);
        std::ranges::transform(line, &visible(first.x, first.y),
                               [](float share) { return static_cast<std::uint8_t>(255 * share); });
    });
}

std::string DrawableTerrain::reductionNotice() const {
    return fmt::format(
        "The map is larger than this driver's textures, so it is shown at {}x{}. Exports keep all "
        "{}x{} samples.",
        shown->samples().x, shown->samples().y, terrain.heights->samples().x,
        terrain.heights->samples().y);
}

Result<DrawablePtr> makeDrawable(Terrain terrain, const DrawableOptions& options,
                                 const Progress& progress) {
    Stopwatch watch;
    auto drawable = std::make_shared<DrawableTerrain>();
    drawable->shown = fitted(terrain.heights, options.maxTextureSize);
    for (const Grid<float>* level = &drawable->shown->metres; level->size() > 1;
         level = &drawable->mipmaps.back()) {
        TALUS_TRY(progress.check());
        drawable->mipmaps.push_back(halve(*level));
    }
    const int cellsPerQuad = options.cellsPerQuad > 0 ? options.cellsPerQuad
                                                      : cellsPerQuadFor(drawable->shown->samples());
    TALUS_ASSIGN(drawable->patches, buildPatchGrid(*drawable->shown, cellsPerQuad, progress));
    terrain.stages.push_back({"level of detail", watch.lap()});
    drawable->skyVisibility = bakeSkyVisibility(*drawable->shown);
    terrain = withDrainage(std::move(terrain));
    drawable->erosion = fitted(terrain.erosion, 3000, 2049);
    const int side = std::max(drawable->shown->samples().x, drawable->shown->samples().y);
    drawable->colors = fitted(terrain.colors, side, side);
    terrain.stages.push_back({"occlusion", watch.lap()});
    drawable->world = terrain.heights;
    drawable->terrain = std::move(terrain);
    return drawable;
}

}  // namespace talus
