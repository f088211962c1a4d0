#include "talus/io/import/paths/path_import.hpp"

#include <glm/trigonometric.hpp>

#include "talus/core/text.hpp"
#include "talus/graph/editing.hpp"
#include "talus/io/geo/gdal_support.hpp"
#include "talus/io/projects/map_coordinates.hpp"
#include "talus/platform/input_file.hpp"

namespace talus {
namespace {

std::pair<glm::dvec2, glm::dvec2> boundsOf(const ImportedPaths& paths) {
    std::pair bounds(glm::dvec2(INFINITY), glm::dvec2(-INFINITY));
    for (const ImportedPath& path : paths.all) {
        for (const glm::dvec2 point : path.points)
            bounds = {glm::min(bounds.first, point), glm::max(bounds.second, point)};
    }
    return bounds;
}

Result<> moveIntoWorld(ImportedPaths& paths, const Project& project, const ProjectFiles& files) {
    constexpr double kMetresPerDegree = 111195;
    constexpr double kWidestInDegrees = 2;  // on a map in metres, anything wider is in metres too
    const auto [low, high] = boundsOf(paths);
    const bool located = MapCoordinates::isLocated(project, files);
    const glm::dvec2 furthest = glm::max(-low, high);
    const bool seemDegrees = !paths.inMapUnits && furthest.x <= 360 && furthest.y <= 90 &&
                             (located || glm::distance(low, high) < kWidestInDegrees);
    const int epsg = paths.epsg == 0 && seemDegrees ? kWgs84 : paths.epsg;
    const GdalScope gdal;
    const std::string wkt = epsg != 0 ? wktOfEpsg(epsg) : "";
    if (epsg != 0 && located && wkt.empty())
        return fail("its coordinate system, EPSG:{}, is not known", epsg);
    const bool degrees = Georeference::identity(wkt).inDegrees() && furthest.x <= 360;
    TALUS_ASSIGN(const MapCoordinates coordinates, MapCoordinates::of(project, files, wkt));
    const glm::dvec2 middle = (low + high) / 2.0;
    const glm::dvec2 scale =
        degrees ? kMetresPerDegree * glm::dvec2(std::cos(glm::radians(middle.y)), -1)
                : metresPerUnitOfSystem(wkt) * glm::dvec2(1, -1);
    for (ImportedPath& path : paths.all) {
        for (glm::dvec2& point : path.points)
            point = epsg != 0 && !located ? (point - middle) * scale : coordinates.toWorld(point);
    }
    return {};
}

/// The stretches of a line that lie over the map, each led on to its edge. An outline stays whole
/// if any of it does.
std::vector<Polyline> partsOnMap(const ImportedPath& path, glm::dvec2 size) {
    const auto onMap = [&](glm::dvec2 at) {
        return glm::all(glm::lessThanEqual(glm::abs(at), size / 2.0 + 0.01));
    };
    const auto usable = [](glm::dvec2 at) {
        return glm::all(glm::lessThan(glm::abs(at), glm::dvec2(kPlaceInfo.max)));
    };
    if (!std::ranges::all_of(path.points, usable)) return {};
    if (path.kind == "site")
        return std::ranges::any_of(path.points, onMap) ? std::vector<Polyline>(1, path.points)
                                                       : std::vector<Polyline>();
    std::vector<Polyline> parts;
    for (std::size_t i = 1; i < path.points.size(); ++i) {
        const glm::dvec2 from = path.points[i - 1];
        const glm::dvec2 way = path.points[i] - from;
        const glm::dvec2 one = (-size / 2.0 - 0.01 - from) / (way + 1e-30);
        const glm::dvec2 other = (size / 2.0 + 0.01 - from) / (way + 1e-30);
        const double enters = std::max({std::min(one.x, other.x), std::min(one.y, other.y), 0.0});
        const double leaves = std::min({std::max(one.x, other.x), std::max(one.y, other.y), 1.0});
        if (enters >= leaves) continue;
        if (parts.empty() || !onMap(from)) parts.push_back({from + enters * way});
        parts.back().push_back(from + leaves * way);
    }
    return parts;
}

/// Such as `forest-road` for "Forest Road", or the kind if the name has letters that an id cannot.
std::string idFor(const ImportedPath& path) {
    constexpr std::size_t kLongest = 30;
    if (std::ranges::any_of(path.name, [](unsigned char byte) { return byte > 127; }))
        return std::string(path.kind);
    std::string id;
    for (const char letter : lowerCase(path.name)) {
        const bool plain = (letter >= 'a' && letter <= 'z') || (letter >= '0' && letter <= '9');
        if (id.size() < kLongest && (plain || (!id.empty() && !id.ends_with('-'))))
            id += plain ? letter : '-';
    }
    if (id.ends_with('-')) id.pop_back();
    return checkId(id) ? id : std::string(path.kind);
}

/// A path is a curve through its points. One more on each side of a corner keeps long legs
/// straight.
Polyline withCornersPinned(const Polyline& points) {
    constexpr double kPinMetres = 15;
    Polyline pinned{points.front()};
    for (std::size_t i = 1; i < points.size(); ++i) {
        const double share = kPinMetres / glm::distance(points[i - 1], points[i]);
        if (share < 0.25 && i > 1) pinned.push_back(glm::mix(points[i - 1], points[i], share));
        if (share < 0.25 && i + 1 < points.size())
            pinned.push_back(glm::mix(points[i], points[i - 1], share));
        pinned.push_back(points[i]);
    }
    return pinned;
}

/// Longer rivers go first, since a river ends where it meets an earlier one.
double precedenceOf(const ImportedPath& path) {
    double metres = 0;
    for (std::size_t i = 1; path.kind == "river" && i < path.points.size(); ++i)
        metres += glm::distance(path.points[i - 1], path.points[i]);
    return path.kind == "river" && metres > 0 ? -metres : 0;
}

Result<std::string> addPath(Nodes& graph, const ImportedPath& path, Polyline points) {
    // A receiver's track wanders by more than this.
    double tolerance = 0.25;
    for (points = simplified(points, tolerance); 3 * points.size() > kMaxPlacedPoints;)
        points = simplified(points, tolerance *= 2);
    if (path.kind != "site") points = withCornersPinned(points);
    Node& node = addFeature(graph, path.kind, idFor(path));
    for (const Setting& setting : settingsIn(node.options)) {
        if (setting.key == "points") TALUS_TRY(assign(setting, formatPath(points)));
        if (setting.key == "width" && path.width)
            *std::get<double*>(setting.field) =
                std::clamp(*path.width, setting.info.min, setting.info.max);
        if (setting.key == "surface" && parseChoice(path.surface, kPavingNames))
            TALUS_TRY(assign(setting, path.surface));
    }
    return node.id;
}

Result<std::vector<std::string>> addPaths(const std::filesystem::path& path, Project& project,
                                          const ProjectFiles& files) {
    constexpr std::size_t kMostBytes = std::size_t{64} << 20;
    constexpr std::size_t kMostPaths = 100;  // each is a node, with maps of its own
    TALUS_ASSIGN(const std::string text, readText(path, kMostBytes));
    TALUS_ASSIGN(ImportedPaths paths, parsePaths(text));
    TALUS_TRY(moveIntoWorld(paths, project, files));
    std::ranges::stable_sort(paths.all, {}, precedenceOf);
    Nodes graph = project.terrain.graph;
    std::vector<std::string> added;
    for (const ImportedPath& each : paths.all) {
        for (Polyline& part : partsOnMap(each, sizeFor(project.terrain, files.terrain))) {
            if (added.size() == kMostPaths)
                return fail(ErrorCode::TooLarge,
                            "more than {} of its paths cross the map; keep those that you need",
                            kMostPaths);
            TALUS_ASSIGN(added.emplace_back(), addPath(graph, each, std::move(part)));
        }
    }
    if (added.empty()) return fail("none of its paths crosses the map");
    TALUS_TRY(checkLimits(graph));
    project.terrain.graph = std::move(graph);
    return added;
}

}  // namespace

Result<std::vector<std::string>> importPaths(const std::filesystem::path& path, Project& project,
                                             const ProjectFiles& files) {
    return withContext(path.string(), addPaths(path, project, files));
}

}  // namespace talus
