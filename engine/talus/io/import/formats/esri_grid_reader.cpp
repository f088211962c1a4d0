// The text grids of ESRI and of GRASS. GDAL's drivers refuse UTF-16 and a byte-order mark, and read
// a word that is not a number as zero.

#include <map>

#include "talus/io/import/formats/readers.hpp"
#include "talus/io/import/infer/companions.hpp"
#include "talus/io/import/infer/height_unit.hpp"
#include "talus/io/import/raster/text_lines.hpp"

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
        TALUS_ASSIGN(const int keyword, withContext(fmt::format("line {}", lines.number()),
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

/// Degrees, minutes and seconds as GRASS writes them, such as 45:30:15N.
std::optional<double> grassCoordinate(std::string_view text) {
    const char side = text.empty() ? ' ' : lowerCase(text).back();
    if (std::string_view("nsew").find(side) == std::string_view::npos) return gridNumber(text);
    double degrees = 0;
    double unit = side == 's' || side == 'w' ? -1 : 1;
    for (const std::string_view part : split(text.substr(0, text.size() - 1), ':')) {
        degrees += unit * gridNumber(part).value_or(NAN);
        unit /= 60;
    }
    return degrees;
}

bool looksLikeGrass(std::string_view start) {
    const std::string text = lowerCase(start);
    return text.find("north:") != std::string::npos && text.find("cols:") != std::string::npos;
}

/// The same in ESRI's terms.
Result<Header> readGrassHeader(TextLines& lines) {
    Header grass;
    while (lines.next() && lines.line().find(':') != std::string_view::npos) {
        const std::size_t colon = lines.line().find(':');
        if (const auto value = grassCoordinate(trimmed(lines.line().substr(colon + 1))))
            grass[lowerCase(trimmed(lines.line().substr(0, colon)))] = *value;
    }
    for (const char* key : {"north", "south", "east", "west", "rows", "cols"}) {
        if (!grass.contains(key) || !(std::abs(grass[key]) < 1e12))
            return fail("its header needs a number for {}", key);
    }
    Header header{{"ncols", grass["cols"]},
                  {"nrows", grass["rows"]},
                  {"xllcorner", grass["west"]},
                  {"yllcorner", grass["south"]},
                  {"dx", (grass["east"] - grass["west"]) / grass["cols"]},
                  {"dy", (grass["north"] - grass["south"]) / grass["rows"]}};
    if (grass.contains("null")) header["nodata_value"] = grass["null"];
    if (grass.contains("multiplier")) header["multiplier"] = grass["multiplier"];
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
    return text.find("ncols") != std::string::npos || text.find("nrows") != std::string::npos ||
           looksLikeGrass(start);
}

Result<Raster> readEsriGrid(const ReadRequest& request) {
    std::string storage;
    const std::string_view text = decodeText(request.file.bytes(), storage);
    constexpr std::size_t kLongestHeader = 1024;
    const bool grass = looksLikeGrass(text.substr(0, kLongestHeader));
    TextLines lines(text);
    TALUS_ASSIGN(Header header, grass ? readGrassHeader(lines) : readHeader(lines));
    const auto columns = static_cast<std::int64_t>(header["ncols"]);
    const auto rows = static_cast<std::int64_t>(header["nrows"]);
    TALUS_TRY(checkSize(columns, rows));
    if (lines.bytesLeft() + 1 < static_cast<std::size_t>(2 * columns * rows)) return truncated();
    const auto noData =
        static_cast<float>(header.contains("nodata_value") ? header["nodata_value"] : kVoid);

    TALUS_ASSIGN(Raster raster,
                 Raster::create(grass ? "GRASS ASCII grid" : "ESRI ASCII grid", columns, rows));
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
    if (header.contains("multiplier")) convert(raster, {.gain = header["multiplier"]});
    raster.georeference = placement(std::move(header));
    raster.georeference->wkt = projectionBeside(request.file.path());
    return raster;
}

}  // namespace talus
