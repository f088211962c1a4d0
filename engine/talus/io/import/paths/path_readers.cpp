// GeoJSON (RFC 7946, and the `crs` member of its predecessor) and GPX 1.0 and 1.1.

#include <cpl_minixml.h>
#include <nlohmann/json.hpp>

#include "talus/core/text.hpp"
#include "talus/io/geo/coordinates.hpp"
#include "talus/io/geo/gdal_support.hpp"
#include "talus/io/import/paths/path_import.hpp"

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
            if (depth == 2 && path.kind == "site") break;
        } else if (item.is_array() && item.size() >= 2 && item[0].is_number() &&
                   item[1].is_number()) {
            path.points.emplace_back(item[0].get<double>(), item[1].get<double>());
        } else {
            return fail("'{}' is not a position", excerpt(item.dump(-1, ' ', true)));
        }
    }
    if (path.kind == "site" && path.points.size() > 1 && path.points.front() == path.points.back())
        path.points.pop_back();
    if (!path.points.empty()) into.all.push_back(std::move(path));
    return {};
}

Result<> readGeoJsonObject(const GeoJson& object, ImportedPath path, ImportedPaths& into) {
    if (const GeoJson& facts = memberOf(object, "properties"); facts.is_object()) {
        path.name = textIn(facts, "name");
        path.surface = textIn(facts, "surface");
        if (const Result<double> width = parseNumber(textIn(facts, "width"))) path.width = *width;
        if (textIn(facts, "kind") == "river" || !textIn(facts, "waterway").empty())
            path.kind = "river";
    }
    const std::string type = textIn(object, "type");
    if (type.ends_with("LineString") || type.ends_with("Polygon")) {
        const bool outline = type.ends_with("Polygon");
        if (outline) path.kind = "site";
        return readPositions(memberOf(object, "coordinates"),
                             (outline ? 2 : 1) + (type.starts_with("Multi") ? 1 : 0), path, into);
    }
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
    if (!paths.inMapUnits && system.find("EPSG") != std::string::npos)
        paths.epsg = static_cast<int>(std::clamp(
            parseNumber(system.substr(system.find_last_of(":/") + 1)).value_or(0), 0.0, 1e6));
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

Result<ImportedPaths> parseGpx(std::string_view text) {
    if (nestsTooDeep(text)) return fail("its elements lie too deep");
    const GdalScope gdal;
    const CPLXMLTreeCloser tree(CPLParseXMLString(std::string(text).c_str()));
    if (!tree) return fail("it is not valid XML: {}", excerpt(GdalScope::lastMessage()));
    CPLStripXMLNamespace(tree.get(), nullptr, TRUE);
    const CPLXMLNode* root = CPLGetXMLNode(tree.get(), "=gpx");
    if (root == nullptr) return fail("it is XML, but not GPX");
    ImportedPaths paths{.epsg = kWgs84};
    bool whole = true;
    const auto readLine = [&](const CPLXMLNode& named, const CPLXMLNode& list,
                              std::string_view pointName) {
        ImportedPath& path =
            paths.all.emplace_back(ImportedPath{.name = CPLGetXMLValue(&named, "name", "")});
        forEachChild(list, pointName, [&](const CPLXMLNode& point) {
            const Result<double> east = parseNumber(CPLGetXMLValue(&point, "lon", ""));
            const Result<double> north = parseNumber(CPLGetXMLValue(&point, "lat", ""));
            whole &= east && north;
            if (whole) path.points.emplace_back(*east, *north);
        });
    };
    forEachChild(*root, "rte", [&](const CPLXMLNode& route) { readLine(route, route, "rtept"); });
    forEachChild(*root, "trk", [&](const CPLXMLNode& track) {
        forEachChild(track, "trkseg",
                     [&](const CPLXMLNode& segment) { readLine(track, segment, "trkpt"); });
    });
    if (!whole) return fail("a point has no number for its lat or its lon");
    return paths;
}

}  // namespace

Result<ImportedPaths> parsePaths(std::string_view text) {
    text.remove_prefix(std::min(text.find_first_not_of(" \t\r\n"), text.size()));
    if (!text.starts_with('<') && !text.starts_with('{'))
        return fail("it is neither GeoJSON nor GPX");
    TALUS_ASSIGN(ImportedPaths paths, text.starts_with('<') ? parseGpx(text) : parseGeoJson(text));
    std::erase_if(paths.all, [](const ImportedPath& path) {
        return path.points.size() < (path.kind == "site" ? 3U : 2U);
    });
    if (paths.all.empty()) return fail("it holds no line, track, route or outline");
    return paths;
}

}  // namespace talus
