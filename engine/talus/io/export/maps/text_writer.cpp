// Heights as text. Every number has the fewest digits that read back exactly.

#include <ogr_spatialref.h>

#include "talus/io/export/maps/image_writer.hpp"
#include "talus/io/geo/coordinates.hpp"
#include "talus/io/geo/gdal_support.hpp"

namespace talus {

Result<> writeEsriGrid(const Image& image, const Georeference& where, StagedFile& file,
                       const Progress& progress) {
    const glm::dvec2 cell(where.transform[1], -where.transform[5]);
    if (where.rotated())
        return failAbout(
            file.target().string(), ErrorCode::Failed,
            "an ESRI grid cannot be rotated against north, as this map is; write .tif or .xyz");
    const glm::dvec2 corner = where.mapPosition({0, image.size.y});
    // Oblong cells are an extension of the format, which GDAL and QGIS read.
    const bool square = std::abs(cell.x - cell.y) < 1e-9 * cell.x;
    TALUS_TRY(file.write(fmt::format("ncols {}\nnrows {}\nxllcorner {}\nyllcorner {}\n{}\n",
                                     image.size.x, image.size.y, corner.x, corner.y,
                                     square ? fmt::format("cellsize {}", cell.x)
                                            : fmt::format("dx {}\ndy {}", cell.x, cell.y))));
    std::string line;
    return forEachRow(image, progress, [&](int, std::span<const float> values) {
        line.clear();
        for (const float value : values) fmt::format_to(std::back_inserter(line), "{} ", value);
        line.back() = '\n';
        return file.write(line);
    });
}

Result<> writeXyz(const Image& image, const Georeference& where, StagedFile& file,
                  const Progress& progress) {
    std::string lines;
    return forEachRow(image, progress, [&](int row, std::span<const float> values) {
        lines.clear();
        for (int column = 0; column < image.size.x; ++column) {
            const glm::dvec2 at = where.mapPosition(glm::dvec2(column, row) + 0.5);
            fmt::format_to(std::back_inserter(lines), "{} {} {}\n", at.x, at.y, values[column]);
        }
        return file.write(lines);
    });
}

std::string projectionText(const Georeference& where) {
    if (where.wkt.empty()) return R"(LOCAL_CS["Unknown",UNIT["Meter",1.0]])";
    const GdalScope gdal;
    OGRSpatialReference system(where.wkt.c_str());
    // Heights are written in metres, whatever vertical system the source had.
    system.StripVertical();
    const std::string esri = wktOf(system, "FORMAT=WKT1_ESRI");
    return esri.empty() ? where.wkt : esri;
}

}  // namespace talus
