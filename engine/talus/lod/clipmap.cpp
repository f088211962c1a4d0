#include "talus/lod/clipmap.hpp"

#include <glm/glm.hpp>

namespace talus {
namespace {

constexpr int kCoarsestQuadCells = kMaxTessellation >> (Clipmap::kLevels - 1);
constexpr double kStepsAcross = 8;

glm::dvec2 snapped(glm::dvec2 focus, double width) {
    return glm::round(focus * kStepsAcross / width) * width / kStepsAcross;
}

bool isCentredOn(const Heightfield& field, glm::dvec2 focus) {
    return glm::distance(field.centre, snapped(focus, field.size.x)) < field.cellSize().x;
}

}  // namespace

Clipmap::Clipmap(TerrainOptions options, TerrainInputs inputs, int cells)
    : options_(std::move(options)), inputs_(std::move(inputs)), cells_(cells) {
    options_.world.endless = true;
}

bool Clipmap::isCentred(const Terrain& terrain, glm::dvec2 focus) {
    return isCentredOn(*terrain.heights, focus) &&
           std::ranges::all_of(terrain.insets,
                               [&](const auto& inset) { return isCentredOn(*inset, focus); });
}

double Clipmap::metresBehind(const Terrain& terrain, glm::dvec2 focus) {
    double furthest = 0;
    for (const auto& inset : terrain.insets) {
        const glm::dvec2 beyond =
            glm::abs(focus - inset->centre) - double{glsl::kInsetSlack} * inset->size / 2.0;
        furthest = std::max({furthest, beyond.x, beyond.y});
    }
    return furthest;
}

double Clipmap::furthestLead(const Terrain& terrain) {
    return (glsl::kInsetSlack - 1 / kStepsAcross) * terrain.insets.back()->size.x / 2;
}

/// Quads are the same size on every level, so each takes its error from the finest that holds it.
PatchGrid Clipmap::mergedPatches() const {
    const Heightfield& whole = *levels_[0].terrain.heights;
    PatchGrid merged = levels_[0].patches.copy();
    for (int i = 1; i < kLevels; ++i) {
        const Grid<QuadInfo>& fine = levels_[i].patches.tiers[0];
        const glm::ivec2 first =
            glm::round(whole.sampleAt(levels_[i].terrain.heights->worldAt({0, 0})) /
                       double{kCoarsestQuadCells});
        for (int y = 0; y < fine.rows(); ++y) {
            for (int x = 0; x < fine.columns(); ++x) {
                QuadInfo& quad = merged.tiers[0](first.x + x, first.y + y);
                quad.heights.include(fine(x, y).heights);
                quad.logError = fine(x, y).logError;
                quad.steepness = fine(x, y).steepness;
            }
        }
    }
    refreshUpperTiers(whole.metres, {{0, 0}, whole.samples()}, merged);
    return merged;
}

Result<DrawablePtr> Clipmap::around(glm::dvec2 focus, const Progress& progress) {
    constexpr double kFinestCell = 3.3;
    const Stopwatch watch;
    const double finestWidth =
        1024 *
        std::max(options_.world.size / std::max(options_.world.resolution - 1, 1), kFinestCell);
    for (int i = 0; i < kLevels; ++i) {
        Level& level = levels_[i];
        if (level.terrain.heights && isCentredOn(*level.terrain.heights, focus)) continue;
        const double width = finestWidth * (1 << (kLevels - 1 - i));
        const double cell = width / cells_;
        const SampleGrid points{{0, 0},
                                glm::dvec2(cell),
                                glm::ivec2(cells_ + 1),
                                glm::ivec2(glm::round(snapped(focus, width) / cell)) - cells_ / 2};
        TALUS_ASSIGN(Terrain terrain,
                     buildRegion(options_, inputs_, points, {},
                                 progress.part(1.0 * i / kLevels, (i + 1.0) / kLevels)));
        TALUS_ASSIGN(level.patches,
                     buildPatchGrid(*terrain.heights, kCoarsestQuadCells << i, progress));
        if (i == 0) skyVisibility_ = bakeSkyVisibility(*terrain.heights);
        if (i > 0) terrain = {.heights = terrain.heights};
        terrain.colors.reset();  // they would be as coarse as the widest map
        level.terrain = std::move(terrain);
    }

    auto drawable =
        std::make_shared<DrawableTerrain>(DrawableTerrain{.terrain = levels_[0].terrain,
                                                          .shown = levels_[0].terrain.heights,
                                                          .patches = mergedPatches(),
                                                          .skyVisibility = skyVisibility_.copy(),
                                                          .world = world_});
    Terrain& terrain = drawable->terrain;
    for (int i = 1; i < kLevels; ++i) terrain.insets.push_back(levels_[i].terrain.heights);

    terrain.stages = {{"streaming", watch.milliseconds()}};
    return drawable;
}

}  // namespace talus
