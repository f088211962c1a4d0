// ESRI ASCII grids. GDAL's driver refuses UTF-16 and a byte-order mark, and reads a word that is
// not a number as zero.

#include <map>

#include "talus/io/import/ground_scale.hpp"
#include "talus/io/import/readers.hpp"
#include "talus/io/import/text_lines.hpp"

namespace talus {
namespace {

using Header = std::map<std::string, double>;

constexpr auto kKeywords = choices("ncols", "nrows", "xllcorner", "yllcorner", "xllcenter",
                                   "yllcenter", "cellsize", "dx", "dy", "nodata_value");

/// Leaves `lines` on the first line of samples.
Result<Header> readHeader(TextLines& lines) {
    Header header;
    std::vector<std::string_view> fields;
    while (lines.next()) {
        splitFields(lines.line(), false, fields);
        if (fields.empty()) continue;
        if (std::isalpha(static_cast<unsigned char>(fields[0][0])) == 0 || gridNumber(fields[0]))
            break;
        TALUS_ASSIGN(const int keyword, concerning(fmt::format("line {}", lines.number()),
                                                   parseChoice(fields[0], kKeywords)));
        const std::optional<double> value =
            fields.size() == 2 ? gridNumber(fields[1]) : std::nullopt;
        if (!value) return fail("line {}: {} needs one number", lines.number(), fields[0]);
        header[std::string(kKeywords[keyword])] = *value;
    }
    for (const char* count : {"ncols", "nrows"}) {
        const double value = header.contains(count) ? header[count] : 0.5;
        if (!(value == std::floor(value) && std::abs(value) < 1e18)) {
            return fail("its header needs a whole number for {}", count);
        }
    }
    if (!header.contains("cellsize") && !(header.contains("dx") && header.contains("dy"))) {
        return fail("its header has no cellsize");
    }
    return header;
}

Georeference placement(Header header) {
    const glm::dvec2 cell = header.contains("cellsize") ? glm::dvec2(header["cellsize"])
                                                        : glm::dvec2(header["dx"], header["dy"]);
    const double west =
        header.contains("xllcenter") ? header["xllcenter"] - cell.x / 2 : header["xllcorner"];
    const double south =
        header.contains("yllcenter") ? header["yllcenter"] - cell.y / 2 : header["yllcorner"];
    return {{west, std::abs(cell.x), 0, south + header["nrows"] * cell.y, 0, -std::abs(cell.y)}};
}

}  // namespace

bool looksLikeEsriGrid(std::string_view start) {
    const std::string text = lowerCase(start);
    return text.find("ncols") != std::string::npos || text.find("nrows") != std::string::npos;
}

Result<Raster> readEsriGrid(const ReadRequest& request) {
    std::string storage;
    TextLines lines(decodeText(request.file.bytes(), storage));
    TALUS_ASSIGN(Header header, readHeader(lines));
    const auto columns = static_cast<std::int64_t>(header["ncols"]);
    const auto rows = static_cast<std::int64_t>(header["nrows"]);
    TALUS_TRY(checkSize(columns, rows));
    if (lines.bytesLeft() + 1 < static_cast<std::size_t>(2 * columns * rows)) return truncated();
    const auto noData =
        static_cast<float>(header.contains("nodata_value") ? header["nodata_value"] : kVoid);

    TALUS_ASSIGN(Raster raster, Raster::create("ESRI ASCII grid", columns, rows));
    std::size_t count = 0;
    bool whole = true;
    std::vector<std::string_view> fields;
    for (bool more = !lines.line().empty(); more; more = lines.next()) {
        splitFields(lines.line(), false, fields);
        // One long "field" with many commas is a row of comma-separated values.
        if (fields.size() == 1 && std::ranges::count(fields[0], ',') == columns - 1) {
            splitFields(lines.line(), true, fields);
        }
        for (const std::string_view field : fields) {
            const std::optional<double> number = gridNumber(field);
            if (!number)
                return fail("line {}: '{}' is not a number", lines.number(), excerpt(field));
            if (count == raster.values.size()) {
                return fail("line {}: there are more values than ncols x nrows", lines.number());
            }
            const auto value = static_cast<float>(*number);
            whole &= !(value > std::floor(value));
            raster.values[count++] = value == noData ? kVoid : value;
        }
        TALUS_TRY(lines.report(request.progress));
    }
    if (count < raster.values.size()) return truncated();

    raster.step = whole ? 1 : 0;
    Georeference where = placement(std::move(header));
    where.wkt = projectionBeside(request.file.path());
    TALUS_TRY(placeOnGround(raster, std::move(where)));
    return raster;
}

}  // namespace talus
