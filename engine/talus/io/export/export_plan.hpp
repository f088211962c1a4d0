#pragma once

#include "talus/io/export/maps/image_writer.hpp"
#include "talus/io/export/terrain_export.hpp"
#include "talus/io/export/tiling.hpp"

namespace talus {

/// What an export will write, settled before any terrain is built.
struct ExportPlan {
    std::filesystem::path path{};  ///< With its extension.
    FileFormat format = FileFormat::Png;
    MapKind map = MapKind::Height;
    glm::ivec2 samples{};  ///< Of the whole world, as exported.
    bool southFirst = false;
    bool integerTiff = false;
    bool withProjection = false;  ///< A `.prj` goes beside each file.
    bool withMaterial = false;    ///< A `.mtl` and a colour map go beside each OBJ.
    bool unitless = false;        ///< It holds a node's field or mask in place of heights.
    bool ofMask = false;          ///< Its codes span 0 to 1, if its values fit that.
    std::vector<std::string> materials{kMaterialNames.begin(), kMaterialNames.end()};
    std::vector<ExportTile> tiles{};
    std::vector<ExportTile> otherTiles{};  ///< Of the same grid, if only one is to be written.

    bool isMesh() const {
        return format == FileFormat::Glb || format == FileFormat::Obj || format == FileFormat::Stl;
    }
    /// Whether it holds what the materials and plants make of the land.
    bool showsCover() const {
        return (format == FileFormat::Glb && map != MapKind::Water) || withMaterial ||
               map == MapKind::Color || map == MapKind::Weights || map == MapKind::Placements;
    }
    bool isText() const { return format == FileFormat::EsriGrid || format == FileFormat::Xyz; }
    /// Otherwise the file's values span a range of heights.
    bool holdsMetres() const {
        return isMesh() || isText() || format == FileFormat::Exr ||
               (format == FileFormat::GeoTiff && !integerTiff) || format == FileFormat::Csv;
    }
    std::filesystem::path pathWith(std::string_view suffix) const {
        return withSuffix(path, suffix);
    }
    /// The `.mtl` and the colour map. OBJ cannot quote a name, so theirs have no blanks.
    std::array<std::filesystem::path, 2> materialFiles(const ExportTile& tile) const;
    /// In the order that they are written.
    std::vector<std::filesystem::path> files() const;
    OutputSet outputSet() const;
};

/// `samples` and `size` are the terrain's own.
Result<ExportPlan> planExport(ExportOptions options, glm::ivec2 samples, glm::dvec2 size);

/// The numbers to type into the target. `range` is the heights of the lowest and highest code.
std::string importInstructions(ExportTarget target, const ExportPlan& plan, glm::dvec2 size,
                               glm::dvec2 range);

}  // namespace talus
