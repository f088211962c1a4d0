#pragma once

#include "talus/io/export/export_plan.hpp"

namespace talus {

/// Land that holds a tile.
struct TileLand {
    Terrain terrain;
    LookImages images;  ///< Their imagery covers `terrain`.
};

/// Supplies an export with terrain. Where no stage needs the whole map, each tile is built alone,
/// in the memory of one tile and with the same bytes whichever others are built.
class TileSource {
public:
    /// It refers to its arguments.
    static Result<TileSource> create(const Project& project, const ProjectFiles& files,
                                     const ExportOptions& options, const ExportPlan& plan,
                                     const Progress& progress);

    /// The heights of the lowest and highest code, the same for every tile.
    glm::dvec2 range() const { return range_; }

    /// Empty if tiles are built alone.
    const Terrain& whole() const { return whole_; }

    /// The tile's window is moved to where it lies in that land.
    Result<TileLand> landFor(ExportTile& tile, const Progress& progress) const;

private:
    TileSource(const Project& project, const ProjectFiles& files, const ExportPlan& plan)
        : project_(project), files_(files), plan_(plan) {}

    Result<> buildWhole(const Progress& progress);
    Result<> estimateRange(const Progress& progress);
    Result<> checkRange(HeightRange heights) const;
    Result<LookImages> imagesOver(const Heightfield& field, const Progress& progress) const;

    const Project& project_;
    const ProjectFiles& files_;
    const ExportPlan& plan_;
    Terrain whole_;
    LookImages wholeImages_;
    glm::dvec2 range_{};
};

}  // namespace talus
