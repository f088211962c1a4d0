#include "talus/io/export/tile_source.hpp"

#include <glm/glm.hpp>

#include "talus/terrain/drainage_maps.hpp"
#include "talus/terrain/field/relief.hpp"
#include "talus/terrain/field/resample.hpp"

namespace talus {
namespace {

bool isUnit(HeightRange values) {
    constexpr float kRounding = 1e-5F;
    return values.min >= -kRounding && values.max <= 1 + kRounding;
}

/// A 16-bit source keeps its own range if the land still fits, so that its codes come out as they
/// went in.
std::optional<glm::dvec2> sourceRange(const Project& project, const ProjectFiles& files,
                                      HeightRange heights) {
    if (!files.source || !files.source->codeRange) return std::nullopt;
    const SourceOptions& source = project.terrain.source;
    const glm::dvec2 plain = source.base + (*files.source->codeRange - source.low) *
                                               project.terrain.world.height /
                                               (source.high - source.low);
    const Exaggeration stretch = exaggerationOf(source, project.terrain.world.height);
    const glm::dvec2 own(stretch(plain.x), stretch(plain.y));
    const double halfCode = (own.y - own.x) / 65535 / 2;
    if (halfCode > 0 && heights.min >= own.x - halfCode && heights.max <= own.y + halfCode)
        return own;
    return std::nullopt;
}

}  // namespace

Result<TileSource> TileSource::create(const Project& project, const ProjectFiles& files,
                                      const ExportOptions& options, const ExportPlan& plan,
                                      const Progress& progress) {
    TileSource source(project, files, plan);
    // Imagery is stretched over the whole, unless it streams. A walk may lead through any tile.
    const bool alone = options.tiles && plan.map != MapKind::Walkable &&
                       isLocal(project.terrain, files.terrain) &&
                       (!files.look.imagery || files.terrain.drape);
    if (!alone) TALUS_TRY(source.buildWhole(progress));
    if (alone && !options.range) TALUS_TRY(source.estimateRange(progress));
    source.range_ = options.range.value_or(source.range_);
    if (!alone) TALUS_TRY(source.checkRange(source.whole_.range));
    return source;
}

Result<> TileSource::buildWhole(const Progress& progress) {
    TALUS_ASSIGN(whole_, buildTerrain(project_.terrain, files_.terrain, progress));
    if (plan_.showsCover()) whole_ = withDrainage(std::move(whole_));
    if (const Heightfield& field = *whole_.heights; field.samples() != plan_.samples) {
        whole_.heights = std::make_shared<const Heightfield>(
            Heightfield{resample(field.metres, plan_.samples), field.size, field.centre});
    }
    TALUS_ASSIGN(wholeImages_, imagesOver(*whole_.heights, progress));
    const bool coded = plan_.format == FileFormat::Png || plan_.format == FileFormat::Raw16;
    range_ = (coded && !plan_.unitless ? sourceRange(project_, files_, whole_.range) : std::nullopt)
                 .value_or(codeRangeOf(whole_.range));
    if (plan_.ofMask && isUnit(whole_.range)) range_ = {0, 1};
    return {};
}

/// Probes the world coarsely, and allows for as much again as any probe stands out from its
/// neighbours.
Result<> TileSource::estimateRange(const Progress& progress) {
    constexpr int kProbesAcross = 1025;
    const glm::ivec2 samples = fitWithin(plan_.samples, kProbesAcross);
    TALUS_ASSIGN(
        const Terrain probe,
        buildRegion(project_.terrain, files_.terrain,
                    latticeFor(project_.terrain, files_.terrain, samples), samples, progress));
    const bool unit = plan_.ofMask && isUnit(probe.range);
    range_ = unit ? glm::dvec2(0, 1) : codeRangeOf(probe.range);
    if (unit || samples == plan_.samples) return {};
    const Grid<float>& heights = probe.heights->metres;
    float bump = 0;
    for (int row = 0; row < samples.y; ++row) {
        for (int column = 1; column + 1 < samples.x; ++column) {
            bump =
                std::max(bump, std::abs(heights(column, row) -
                                        (heights(column - 1, row) + heights(column + 1, row)) / 2));
        }
    }
    const double margin = 2 * bump + 0.03 * (range_.y - range_.x);
    range_ = {std::floor(range_.x - margin), std::ceil(range_.y + margin)};
    return {};
}

Result<> TileSource::checkRange(HeightRange heights) const {
    const double slack = (range_.y - range_.x) / 65535;
    if (plan_.map != MapKind::Height || plan_.holdsMetres() ||
        (heights.min >= range_.x - slack && heights.max <= range_.y + slack))
        return {};
    return failAbout(
        export_option::kRange, ErrorCode::BadOption,
        "heights from {:.2f} to {:.2f} m don't fit within {:.2f} to {:.2f} m; give a wider range",
        heights.min, heights.max, range_.x, range_.y);
}

/// The project's images, with streamed imagery read for just this land.
Result<LookImages> TileSource::imagesOver(const Heightfield& field,
                                          const Progress& progress) const {
    LookImages images = files_.look;
    if (!files_.terrain.drape || !plan_.showsCover() || plan_.map == MapKind::Weights)
        return images;
    const glm::dvec2 size = sizeFor(project_.terrain, files_.terrain);
    const glm::ivec2 cells = field.samples() - 1;
    TALUS_ASSIGN(
        Imagery imagery,
        files_.terrain.drape->over(
            field.worldAt({0, 0}) / size + 0.5, field.worldAt(cells) / size + 0.5,
            glm::min(Drape::kTexelsPerCell * cells + 1, kLongestImagery), progress.aside()));
    images.imagery = std::make_shared<const Imagery>(std::move(imagery));
    return images;
}

Result<TileLand> TileSource::landFor(ExportTile& tile, const Progress& progress) const {
    if (whole_.heights) return TileLand{whole_, wholeImages_};
    // Maps look beyond the tile, so that they too join up.
    SampleGrid points = latticeFor(project_.terrain, files_.terrain, plan_.samples);
    const double reach =
        plan_.map == MapKind::Occlusion ? occlusionRadius(project_.terrain.world.size) : 0;
    const int margin = 2 + static_cast<int>(reach / std::min(points.spacing.x, points.spacing.y));
    points.first = glm::clamp(tile.window.first - margin, glm::ivec2(0), plan_.samples - 2);
    points.samples = glm::min(tile.window.last() + margin, plan_.samples - 1) - points.first + 1;
    if (std::max(tile.window.samples.x, tile.window.samples.y) > kMaxSide)
        return failAbout(export_option::kTiles, ErrorCode::BadOption,
                         "a tile has at most {} samples a side", kMaxSide);
    TALUS_ASSIGN(Terrain terrain,
                 buildRegion(project_.terrain, files_.terrain, points, plan_.samples, progress));
    TALUS_TRY(checkRange(terrain.range));
    tile.window.first -= points.first;
    TALUS_ASSIGN(LookImages images, imagesOver(*terrain.heights, progress));
    return TileLand{std::move(terrain), std::move(images)};
}

}  // namespace talus
