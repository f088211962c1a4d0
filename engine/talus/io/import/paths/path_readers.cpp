// GeoJSON (RFC 7946, and the `crs` member of its predecessor) and GPX 1.0 and 1.1 are read
// here. GDAL's drivers for them pass over a damaged position, and over the points by which Garmin
// shapes a route.

#include "talus/io/import/paths/path_readers.hpp"
#include "talus/core/setting.hpp"

#include <cpl_minixml.h>
#include <nlohmann/json.hpp>

#include <set>

#include "talus/core/text.hpp"
#include "talus/io/geo/coordinates.hpp"
#include "talus/io/geo/gdal_support.hpp"
#include "talus/io/import/files/archive.hpp"
#include "talus/platform/input_file.hpp"

namespace talus {
namespace {

using GeoJson = nlohmann::json;

const GeoJson& memberOf(const GeoJson& object, const char* name) {
    static const GeoJson kNothing;
    return object.is_object() && object.contains(name) ? object[name] : kNothing;
}

std::string textIn(const GeoJson& object, const char* name) {
    const GeoJson& value = memberOf(object, name);
    return value.is_string() ? value.get<std::string>() : value.is_number() ? value.dump() : "";
}

/// Positions lie `depth` arrays down. Of a polygon only the outer ring counts.
Result<> readPositions(const GeoJson& array, int depth, ImportedPath path, ImportedPaths& into) {
    if (!array.is_array()) return fail("a geometry has no list of coordinates");
    for (const GeoJson& item : array) {
        if (depth > 1) {
            TALUS_TRY(readPositions(item, depth - 1, path, into));
            if (depth == 2 && path.isOutline) break;
        } else if (item.is_array() && item.size() >= 2 && item[0].is_number() &&
                   item[1].is_number()) {
            path.points.emplace_back(item[0].get<double>(), item[1].get<double>());
        } else {
            return fail("'{}' is not a position", excerpt(item.dump(-1, ' ', true)));
        }
    }
    if (!path.points.empty()) into.all.push_back(std::move(path));
    return {};
}

Result<> readGeoJsonObject(const GeoJson& object, ImportedPath path, ImportedPaths& into) {
    if (const GeoJson& facts = memberOf(object, "properties"); facts.is_object()) {
        for (const auto& [name, value] : facts.items())
            path.tags[lowerCase(name)] =
                value.is_boolean() ? value.dump() : textIn(facts, name.c_str());
    }
    const std::string type = textIn(object, "type");
    if (type.ends_with("LineString") || type.ends_with("Polygon")) {
        path.isOutline = type.ends_with("Polygon");
        return readPositions(memberOf(object, "coordinates"),
                             (path.isOutline ? 2 : 1) + (type.starts_with("Multi") ? 1 : 0), path,
                             into);
    }
    if (type.ends_with("Point")) ++into.leftOut["point"];
    if (type == "Feature") return readGeoJsonObject(memberOf(object, "geometry"), path, into);
    for (const GeoJson& member :
         memberOf(object, type == "FeatureCollection" ? "features" : "geometries"))
        TALUS_TRY(readGeoJsonObject(member, path, into));
    return {};
}

int nestingOf(std::string_view json) {
    int deepest = 0;
    bool quoted = false;
    for (std::ptrdiff_t i = 0, depth = 0; i < std::ssize(json);
         i += quoted && json[i] == '\\' ? 2 : 1) {
        quoted ^= json[i] == '"';
        if (!quoted && (json[i] == '[' || json[i] == '{'))
            deepest = std::max(deepest, static_cast<int>(++depth));
        if (!quoted && (json[i] == ']' || json[i] == '}')) --depth;
    }
    return deepest;
}

Result<ImportedPaths> parseGeoJson(std::string_view text) {
    // The parser's own callback could count this, but makes it quadratic in the features.
    constexpr int kDeepest = 32;
    if (nestingOf(text) > kDeepest) return fail("its lists lie more than {} deep", kDeepest);
    const GeoJson root = GeoJson::parse(text, nullptr, false);
    if (root.is_discarded()) return fail("it is not valid JSON; it may have been cut short");
    ImportedPaths paths;
    const std::string system = textIn(memberOf(memberOf(root, "crs"), "properties"), "name");
    paths.inMapUnits = system.find('[') != std::string::npos;  // it is WKT
    if (!paths.inMapUnits && system.find("EPSG") != std::string::npos) {
        const GdalScope gdal;
        paths.system = wktOfEpsg(static_cast<int>(std::clamp(
            parseNumber(system.substr(system.find_last_of(":/") + 1)).value_or(0), 0.0, 1e6)));
        if (paths.system.empty())
            return fail("its coordinate system, {}, is not known", excerpt(system));
    }
    TALUS_TRY(readGeoJsonObject(root, {}, paths));
    return paths;
}

template <class Visit>
void forEachChild(const CPLXMLNode& parent, std::string_view name, Visit visit) {
    for (const CPLXMLNode* child = parent.psChild; child != nullptr; child = child->psNext) {
        if (child->eType == CXT_Element && child->pszValue == name) visit(*child);
    }
}

/// GDAL frees and strips a tree by recursion.
bool nestsTooDeep(std::string_view xml) {
    constexpr int kDeepest = 200;
    int depth = 0;
    for (std::size_t i = 0; i + 1 < xml.size() && depth <= kDeepest; ++i) {
        const std::string_view pair = xml.substr(i, 2);
        depth += pair == "</" || pair == "/>"                     ? -1
                 : pair[0] == '<' && pair != "<!" && pair != "<?" ? 1
                                                                  : 0;
        depth = std::max(depth, 0);
    }
    return depth > kDeepest;
}

/// A track was walked or ridden, and a route is planned for a car, unless its type says otherwise.
bool isDriven(const CPLXMLNode& line) {
    const std::string type = lowerCase(CPLGetXMLValue(&line, "type", ""));
    if (type.empty()) return line.pszValue == std::string_view("rte");
    return std::ranges::any_of(choices("driv", "car", "motor"),
                               [&](std::string_view start) { return type.starts_with(start); });
}

Result<ImportedPaths> parseGpx(std::string_view text) {
    if (nestsTooDeep(text)) return fail("its elements lie too deep");
    const GdalScope gdal;
    const CPLXMLTreeCloser tree(CPLParseXMLString(std::string(text).c_str()));
    if (!tree) return fail("it is not valid XML: {}", excerpt(GdalScope::lastMessage()));
    CPLStripXMLNamespace(tree.get(), nullptr, TRUE);
    const CPLXMLNode* root = CPLGetXMLNode(tree.get(), "=gpx");
    if (root == nullptr) return fail("it is XML, but not GPX, KML or OpenStreetMap");
    ImportedPaths paths{.system = wktOfEpsg(kWgs84)};
    bool whole = true;
    const auto readPoint = [&](const CPLXMLNode& point) {
        const Result<double> east = parseNumber(CPLGetXMLValue(&point, "lon", ""));
        const Result<double> north = parseNumber(CPLGetXMLValue(&point, "lat", ""));
        whole &= east && north;
        // A receiver that has no fix writes zeros.
        if (whole && *east == 0 && *north == 0) {
            ++paths.leftOut["point without a fix"];
        } else if (whole) {
            paths.all.back().points.emplace_back(*east, *north);
        }
    };
    const auto readLine = [&](const CPLXMLNode& named, const CPLXMLNode& list,
                              std::string_view pointName) {
        paths.all.push_back({.tags = {{"name", CPLGetXMLValue(&named, "name", "")},
                                      {"kind", isDriven(named) ? "road" : "trail"}}});
        forEachChild(list, pointName, [&](const CPLXMLNode& point) {
            readPoint(point);
            if (const CPLXMLNode* shape = CPLGetXMLNode(&point, "extensions.RoutePointExtension"))
                forEachChild(*shape, "rpt", readPoint);
        });
    };
    forEachChild(*root, "wpt", [&](const CPLXMLNode&) { ++paths.leftOut["point"]; });
    forEachChild(*root, "rte", [&](const CPLXMLNode& route) { readLine(route, route, "rtept"); });
    forEachChild(*root, "trk", [&](const CPLXMLNode& track) {
        forEachChild(track, "trkseg",
                     [&](const CPLXMLNode& segment) { readLine(track, segment, "trkpt"); });
    });
    if (!whole) return fail("a point has no number for its lat or its lon");
    return paths;
}

bool isVectorFile(const std::filesystem::path& path) {
    return parseChoice(path.extension().string(), choices(".kml", ".shp", ".gpkg", ".osm", ".pbf"))
        .has_value();
}

/// A KMZ, or a zip of shapefiles.
Result<ImportedPaths> readArchive(const std::filesystem::path& path) {
    Unpacker unpacker;
    TALUS_ASSIGN(const std::filesystem::path folder, unpacker.unpack(path, {}));
    std::set<std::filesystem::path> files;
    std::error_code error;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(folder, error)) {
        if (isVectorFile(entry.path()) && !isHidden(entry.path())) files.insert(entry.path());
    }
    ImportedPaths paths;
    for (const std::filesystem::path& file : files)
        TALUS_TRY(withContext(excerpt(file.filename().string()), readVectorFile(file, paths)));
    return paths;
}

Result<ImportedPaths> readAnyFormat(const std::filesystem::path& path) {
    constexpr std::size_t kMostBytes = std::size_t{256} << 20;
    constexpr std::size_t kHeadBytes = 2048;
    if (isArchive(path)) return readArchive(path);
    if (!isVectorFile(path)) {
        TALUS_ASSIGN(const std::string whole, readText(path, kMostBytes));
        const std::string_view text = std::string_view(whole).substr(
            std::min(whole.find_first_not_of(" \t\r\n"), whole.size()));
        const std::string_view head = text.substr(0, kHeadBytes);
        if (text.starts_with('{')) return parseGeoJson(text);
        if (!text.starts_with('<'))
            return fail("it is not GeoJSON, GPX, KML, a shapefile, a GeoPackage or OpenStreetMap");
        if (head.find("<kml") == std::string_view::npos &&
            head.find("<osm") == std::string_view::npos)
            return parseGpx(text);
    }
    ImportedPaths paths;
    TALUS_TRY(readVectorFile(path, paths));
    return paths;
}

}  // namespace

Result<ImportedPaths> readPaths(const std::filesystem::path& path) {
    TALUS_ASSIGN(ImportedPaths paths, readAnyFormat(path));
    for (ImportedPath& each : paths.all) {
        if (each.isOutline && each.points.size() > 1 && each.points.front() == each.points.back())
            each.points.pop_back();
    }
    std::erase_if(paths.all, [](const ImportedPath& each) {
        return each.points.size() < (each.isOutline ? 3U : 2U);
    });
    if (paths.all.empty()) return fail("it holds no line, track, route or outline");
    return paths;
}

}  // namespace talus
