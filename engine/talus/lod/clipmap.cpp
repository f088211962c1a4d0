#include "talus/lod/clipmap.hpp"

#include <glm/glm.hpp>

namespace talus {
namespace {

constexpr int kCoarsestQuadCells = kMaxTessellation >> (Clipmap::kLevels - 1);
constexpr double kStepsAcross = 8;

constexpr int kFullCells = Clipmap::kUsualCells;
constexpr double kSlackDoublings = 0.2;

/// A streamed map's lattices start in its corner, so that their points are samples of it.
glm::dvec2 originOf(const std::optional<StreamedExtent>& extent) {
    return extent ? -0.5 * extent->size : glm::dvec2(0);
}

/// From the lattice's origin.
glm::dvec2 snapped(glm::dvec2 focus, glm::dvec2 width) {
    return glm::round(focus * kStepsAcross / width) * width / kStepsAcross;
}

bool isCentredOn(const Heightfield& field, glm::dvec2 focus, glm::dvec2 origin) {
    return glm::distance(field.centre - origin, snapped(focus - origin, field.size)) <
           field.cellSize().x;
}

/// How often a streamed map's cell may be doubled, without that showing, for an eye this far over
/// the ground.
double doublingsFor(const StreamedExtent& extent, double clearance) {
    constexpr double kClearanceInCells = 200;
    return std::log2(std::max(
        clearance / (kClearanceInCells * std::max(extent.cellSize.x, extent.cellSize.y)), 1.0));
}

/// The maps must also reach across the land from an eye beside it.
double clearanceOf(glm::dvec3 eye, double ground, const StreamedExtent& extent) {
    const glm::dvec2 beside = glm::max(glm::abs(glm::dvec2(eye.x, eye.z)) - extent.size / 2.0, 0.0);
    return std::hypot(eye.y - ground, glm::length(beside));
}

double doublingsOf(const Heightfield& finest, const StreamedExtent& extent) {
    return std::round(std::log2(finest.size.x / (kFullCells * extent.cellSize.x)));
}

/// It allows `slack` past each change, so that hovering there does not rebuild the maps for ever.
bool suitsEye(const Heightfield& finest, const StreamedExtent& extent, double clearance,
              double slack) {
    const double beyond = doublingsFor(extent, clearance) - doublingsOf(finest, extent);
    return beyond > -slack && beyond < 1 + slack;
}

}  // namespace

Clipmap::Clipmap(TerrainOptions options, TerrainInputs inputs, int cells)
    : options_(std::move(options)), inputs_(std::move(inputs)), cells_(cells) {
    if (inputs_.source && inputs_.source->windowed) {
        const glm::dvec2 size = sizeFor(options_, inputs_);
        extent_ = {size, size / glm::dvec2(samplesFor(options_, inputs_) - 1)};
    } else {
        options_.world.endless = true;
    }
}

bool Clipmap::isCentred(const Terrain& terrain, glm::dvec3 eye) {
    const glm::dvec2 focus(eye.x, eye.z);
    const auto& extent = terrain.extent;
    if (extent && !suitsEye(*terrain.finestLevel().heights, *extent,
                            clearanceOf(eye, terrain.heightAt(focus), *extent), kSlackDoublings))
        return false;
    for (int i = 0; i < terrain.levelCount(); ++i) {
        if (!isCentredOn(*terrain.level(i).heights, focus, originOf(extent))) return false;
    }
    return true;
}

double Clipmap::metresBehind(const Terrain& terrain, glm::dvec2 focus) {
    double furthest = 0;
    for (const auto& inset : terrain.insets) {
        const glm::dvec2 beyond = glm::abs(focus - inset->heights->centre) -
                                  double{glsl::kInsetSlack} * inset->heights->size / 2.0;
        furthest = std::max({furthest, beyond.x, beyond.y});
    }
    return furthest;
}

double Clipmap::furthestLead(const Terrain& terrain) {
    const glm::dvec2 size = terrain.finestLevel().heights->size;
    return (glsl::kInsetSlack - 1 / kStepsAcross) * std::min(size.x, size.y) / 2;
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

/// As if the maps had kFullCells.
Result<glm::dvec2> Clipmap::finestCellFor(glm::dvec3 eye, const Progress& progress) const {
    constexpr double kFinestEndlessCell = 3.3;
    if (!extent_)
        return glm::dvec2(std::max(options_.world.size / std::max(options_.world.resolution - 1, 1),
                                   kFinestEndlessCell));
    const glm::dvec2 under(eye.x, eye.z);
    TALUS_ASSIGN(
        const Terrain ground,
        buildRegion(options_, inputs_, {under, extent_->cellSize, {2, 2}}, {}, progress.aside()));
    const double clearance = clearanceOf(eye, ground.heights->metres(0, 0), *extent_);
    // Half the slack, so that isCentred agrees though it measures the ground on coarser maps.
    const auto& finest = levels_.back().terrain.heights;
    const bool keep = finest && suitsEye(*finest, *extent_, clearance, kSlackDoublings / 2);
    return extent_->cellSize * std::exp2(keep ? doublingsOf(*finest, *extent_)
                                              : std::floor(doublingsFor(*extent_, clearance)));
}

Result<> Clipmap::rebuild(int index, glm::dvec2 cell, glm::dvec2 focus, const Progress& progress) {
    const glm::dvec2 origin = originOf(extent_);
    const glm::ivec2 middle =
        glm::round(snapped(focus - origin, cell * static_cast<double>(cells_)) / cell);
    const SampleGrid points{origin, cell, glm::ivec2(cells_ + 1), middle - cells_ / 2};
    Level level;
    TALUS_ASSIGN(level.terrain, buildRegion(options_, inputs_, points, {}, progress));
    const Heightfield& field = *level.terrain.heights;
    TALUS_ASSIGN(level.patches, buildPatchGrid(field, kCoarsestQuadCells << index, progress));
    if (extent_ && inputs_.drape && !level.terrain.colors) {
        TALUS_ASSIGN(
            ColorMap drape,
            inputs_.drape->over(points.at(0, 0) / extent_->size + 0.5,
                                points.at(cells_, cells_) / extent_->size + 0.5,
                                glm::ivec2(Drape::kTexelsPerCell * cells_ + 1), progress.aside()));
        level.terrain.drape = std::make_shared<const ColorMap>(std::move(drape));
    }
    if (index == 0) skyVisibility_ = bakeSkyVisibility(field);
    if (index > 0) level.terrain.climate.reset();  // it is so smooth that the widest level serves
    levels_[index] = std::move(level);
    return {};
}

Result<DrawablePtr> Clipmap::around(glm::dvec3 eye, const Progress& progress) {
    const Stopwatch watch;
    const glm::dvec2 focus(eye.x, eye.z);
    TALUS_ASSIGN(const glm::dvec2 finest, finestCellFor(eye, progress));
    for (int i = 0; i < kLevels; ++i) {
        const glm::dvec2 cell = finest * static_cast<double>(kFullCells << (kLevels - 1 - i)) /
                                static_cast<double>(cells_);
        const auto& field = levels_[i].terrain.heights;
        if (field && std::abs(field->cellSize().x / cell.x - 1) < 0.1 &&
            isCentredOn(*field, focus, originOf(extent_)))
            continue;
        TALUS_TRY(rebuild(i, cell, focus, progress.part(1.0 * i / kLevels, (i + 1.0) / kLevels)));
    }

    auto drawable =
        std::make_shared<DrawableTerrain>(DrawableTerrain{.terrain = levels_[0].terrain,
                                                          .shown = levels_[0].terrain.heights,
                                                          .patches = mergedPatches(),
                                                          .skyVisibility = skyVisibility_.copy(),
                                                          .world = world_});
    Terrain& terrain = drawable->terrain;
    for (int i = 1; i < kLevels; ++i)
        terrain.insets.push_back(std::make_shared<const Terrain>(levels_[i].terrain));
    terrain.extent = extent_;
    terrain.stages = {{"streaming", watch.milliseconds()}};
    return drawable;
}

Result<DrawablePtr> roughWhole(const TerrainOptions& options, const TerrainInputs& inputs) {
    constexpr int kCells = 64;
    return Clipmap(options, inputs, kCells).around({0, options.world.size, 0});
}

}  // namespace talus
