#include "talus/io/import/paths/path_import.hpp"

#include <glm/trigonometric.hpp>

#include "talus/core/text.hpp"
#include "talus/graph/editing.hpp"
#include "talus/graph/handles.hpp"
#include "talus/graph/kinds/structure_kinds.hpp"
#include "talus/io/geo/gdal_support.hpp"
#include "talus/io/import/paths/path_classes.hpp"
#include "talus/io/projects/map_coordinates.hpp"

namespace talus {
namespace {

std::pair<glm::dvec2, glm::dvec2> boundsOfAll(const ImportedPaths& paths) {
    Polyline corners;
    for (const ImportedPath& path : paths.all) {
        const auto [low, high] = boundsOf(path.points);
        corners.insert(corners.end(), {low, high});
    }
    return boundsOf(corners);
}

/// A longitude may be written a turn away from where the map has it.
glm::dvec2 placeOfDegrees(glm::dvec2 degrees, const MapCoordinates& coordinates) {
    glm::dvec2 nearest = coordinates.toWorld(degrees);
    for (const double turn : {-360, 360}) {
        const glm::dvec2 other = coordinates.toWorld({degrees.x + turn, degrees.y});
        if (glm::length(other) < glm::length(nearest) - 1) nearest = other;
    }
    return nearest;
}

Result<> moveIntoWorld(ImportedPaths& paths, const Project& project, const ProjectFiles& files) {
    constexpr double kMetresPerDegree = 111195;
    constexpr double kWidestInDegrees = 2;  // on a map in metres, anything wider is in metres too
    auto bounds = boundsOfAll(paths);
    const bool located = MapCoordinates::isLocated(project, files);
    const glm::dvec2 furthest = glm::max(-bounds.first, bounds.second);
    const bool seemDegrees =
        !paths.inMapUnits && furthest.x <= 360 && furthest.y <= 90 &&
        (located || glm::distance(bounds.first, bounds.second) < kWidestInDegrees);
    const GdalScope gdal;
    const std::string wkt = paths.system.empty() && seemDegrees ? wktOfEpsg(kWgs84) : paths.system;
    const bool degrees = Georeference::identity(wkt).inDegrees() && furthest.x <= 360;
    if (degrees && !located) {
        const double first = paths.all[0].points[0].x;
        for (ImportedPath& path : paths.all) {
            for (glm::dvec2& point : path.points)
                point.x = first + std::remainder(point.x - first, 360);
        }
        bounds = boundsOfAll(paths);
    }
    TALUS_ASSIGN(const MapCoordinates coordinates, MapCoordinates::of(project, files, wkt));
    const glm::dvec2 middle = (bounds.first + bounds.second) / 2.0;
    const glm::dvec2 scale =
        degrees ? kMetresPerDegree * glm::dvec2(std::cos(glm::radians(middle.y)), -1)
                : metresPerUnitOfSystem(wkt) * glm::dvec2(1, -1);
    for (ImportedPath& path : paths.all) {
        for (glm::dvec2& point : path.points)
            point = !wkt.empty() && !located ? (point - middle) * scale
                    : degrees                ? placeOfDegrees(point, coordinates)
                                             : coordinates.toWorld(point);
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
    if (path.isOutline)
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
std::string idFor(std::string_view name, std::string_view kind) {
    constexpr std::size_t kLongest = 30;
    if (std::ranges::any_of(name, [](unsigned char byte) { return byte > 127; }))
        return std::string(kind);
    std::string id;
    for (const char letter : lowerCase(name)) {
        const bool plain = (letter >= 'a' && letter <= 'z') || (letter >= '0' && letter <= '9');
        if (id.size() < kLongest && (plain || (!id.empty() && !id.ends_with('-'))))
            id += plain ? letter : '-';
    }
    if (id.ends_with('-')) id.pop_back();
    return checkId(id) ? id : std::string(kind);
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

/// With as few points as keep its shape, and a node can hold.
Polyline thinned(Polyline points, bool isOutline) {
    // A receiver's track wanders by more than this.
    double tolerance = 0.25;
    for (points = simplified(points, tolerance); 3 * points.size() > kMaxPlacedPoints;)
        points = simplified(points, tolerance *= 2);
    return isOutline ? points : withCornersPinned(points);
}

double extentOf(const PathClass& path) {
    const auto [low, high] = boundsOf(path.way.points);
    return glm::distance(low, high);
}

Result<std::string> addRiverOrSite(Nodes& graph, const PathClass& path) {
    const std::string_view kind = path.use == PathClass::Use::River ? "river" : "site";
    Node& node = addFeature(graph, kind, idFor(path.way.name, kind));
    for (const Setting& setting : settingsIn(node.options)) {
        if (setting.key == "points") TALUS_TRY(assign(setting, formatPath(path.way.points)));
        if (setting.key == "name") TALUS_TRY(assign(setting, path.way.name));
        if (setting.key == "width" && path.statesWidth)
            *std::get<double*>(setting.field) = path.way.width;
        if (setting.key == "surface" && path.statesSurface)
            TALUS_TRY(assign(setting, kPavingNames[static_cast<int>(path.way.paving)]));
    }
    return node.id;
}

/// It plants them, unless another mask says where plants grow.
void addForests(Nodes& graph, std::span<const Way> forests, AddedPaths& added) {
    constexpr double kAsTheyWould = 0.5;
    Node& node = graph.emplace_back(Node::of(freeId(graph, "forest"), "mask.areas"));
    AreasNode& areas = *node.options.as<AreasNode>();
    areas.ways = formatWays(forests);
    added.nodes.push_back(node.id);
    std::string& plants = graph[0].inputs[ResultNode::kPlants];
    if (!plants.empty())
        return added.notes.push_back(fmt::format(
            "Its forests are the mask {}, which is not wired, as graph.plants is {} already.",
            node.id, plants));
    areas.outside = kAsTheyWould;
    plants = node.id;
    added.notes.push_back(
        fmt::format("Its forests ({}) are the mask {}, which plants them and moves no earth.",
                    forests.size(), node.id));
}

std::string leftOutText(const std::map<std::string, int>& counts) {
    std::string text;
    for (const auto& [what, count] : counts)
        text += fmt::format("{}{} ({})", text.empty() ? "" : ", ", what, count);
    return fmt::format("These are left out: {}.", text);
}

Result<AddedPaths> addPaths(const std::filesystem::path& path, Project& project,
                            const ProjectFiles& files) {
    constexpr std::size_t kMostNodes = 100;  // each has maps of its own
    TALUS_ASSIGN(ImportedPaths paths, readPaths(path));
    TALUS_TRY(moveIntoWorld(paths, project, files));
    std::vector<Way> ways;
    std::vector<Way> forests;
    std::vector<PathClass> riversAndSites;
    const glm::dvec2 size = sizeFor(project.terrain, files.terrain);
    bool anyOnMap = false;
    for (const ImportedPath& each : paths.all) {
        PathClass found = classOf(each);
        std::vector<Polyline> parts = partsOnMap(each, size);
        anyOnMap |= !parts.empty();
        if (parts.empty() || found.use == PathClass::Use::None) {
            ++paths.leftOut[parts.empty() ? "beyond the map" : found.what];
            continue;
        }
        for (Polyline& part : parts) {
            found.way.points = thinned(std::move(part), each.isOutline);
            if (found.use == PathClass::Use::Way || found.use == PathClass::Use::Forest) {
                (each.isOutline ? forests : ways).push_back(found.way);
            } else {
                riversAndSites.push_back(found);
            }
        }
    }
    if (!anyOnMap) return fail("none of its paths crosses the map");
    // Longer rivers go first, since a river ends where it meets an earlier one.
    std::ranges::stable_sort(riversAndSites, std::greater(), extentOf);
    if (riversAndSites.size() > kMostNodes) {
        paths.leftOut[fmt::format("river or site after the {} largest", kMostNodes)] =
            static_cast<int>(riversAndSites.size() - kMostNodes);
        riversAndSites.resize(kMostNodes);
    }

    Nodes graph = project.terrain.graph;
    AddedPaths added;
    if (!ways.empty()) {
        Node& node = addFeature(graph, "network", idFor(path.stem().string(), "network"));
        *waysOf(node) = formatWays(ways);
        added.nodes.push_back(node.id);
    }
    for (const PathClass& each : riversAndSites) {
        TALUS_ASSIGN(added.nodes.emplace_back(), addRiverOrSite(graph, each));
    }
    if (!forests.empty()) addForests(graph, forests, added);
    if (added.nodes.empty())
        return fail("it has no road, trail, river, site or forest. {}", leftOutText(paths.leftOut));
    if (!paths.leftOut.empty()) added.notes.push_back(leftOutText(paths.leftOut));
    for (std::string& note : added.notes) note.insert(0, path.filename().string() + ": ");
    TALUS_TRY(checkLimits(graph));
    project.terrain.graph = std::move(graph);
    return added;
}

}  // namespace

Result<AddedPaths> importPaths(const std::filesystem::path& path, Project& project,
                               const ProjectFiles& files) {
    return withContext(path.string(), addPaths(path, project, files));
}

}  // namespace talus
