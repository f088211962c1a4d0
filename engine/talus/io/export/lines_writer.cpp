#include "talus/io/export/lines_writer.hpp"

#include <nlohmann/json.hpp>

#include "talus/io/geo/gdal_support.hpp"
#include "talus/io/projects/map_coordinates.hpp"
#include "talus/terrain/hydrology/waterfalls.hpp"

namespace talus {
namespace {

using Json = nlohmann::ordered_json;

constexpr const char* kLocalMetres =
    R"(LOCAL_CS["Talus world",UNIT["metre",1],AXIS["Easting",EAST],AXIS["Northing",NORTH]])";

double rounded(double value, double stepsPerUnit = 100) {
    return std::round(value * stepsPerUnit) / stepsPerUnit + 0.0;
}

class LineFormatter {
public:
    explicit LineFormatter(const PlaceStation& place) : place_(place) {}

    Json river(const River& course) const {
        Json widths = Json::array();
        for (const Station& station : course) widths.push_back(rounded(station.width));
        return feature({{"kind", "river"},
                        {"name", course.name},
                        {"width", widths.back()},
                        {"length", rounded(lengthOf(course))},
                        {"widths", widths}},
                       "LineString", positions(course));
    }

    Json road(const Road& road) const {
        Json facts{{"kind", kRoadKindNames[static_cast<int>(road.kind)]},
                   {"name", road.name},
                   {"surface", kPavingNames[static_cast<int>(road.paving)]}};
        if (road.kind != RoadKind::Site) {
            facts.update({{"width", rounded(road.course[0].width)},
                          {"length", rounded(lengthOf(road.course))}});
            return feature(facts, "LineString", positions(road.course));
        }
        facts["level"] = rounded(road.course[0].level);
        // GeoJSON's outlines run anticlockwise, and z runs south.
        Course ring = road.course;
        double turn = 0;
        for (std::size_t i = 1; i < ring.size(); ++i)
            turn += ring[i - 1].at.x * ring[i].at.y - ring[i].at.x * ring[i - 1].at.y;
        if (turn > 0) std::ranges::reverse(ring);
        return feature(facts, "Polygon", Json::array({positions(ring)}));
    }

    Json lake(const Lake& lake) const {
        return feature({{"kind", "lake"},
                        {"name", lake.name},
                        {"level", rounded(lake.level)},
                        {"depth", rounded(lake.depth)},
                        {"area", std::round(lake.squareMetres)}},
                       "Point", position({lake.deepest, lake.level}));
    }

    Json waterfall(const Waterfall& fall) const {
        return feature({{"kind", "waterfall"},
                        {"name", ""},
                        {"height", rounded(fall.height())},
                        {"width", rounded(fall.lip.width)}},
                       "Point", position(fall.foot));
    }

private:
    static Json feature(const Json& facts, const char* type, const Json& coordinates) {
        return {{"type", "Feature"},
                {"properties", facts},
                {"geometry", {{"type", type}, {"coordinates", coordinates}}}};
    }

    Json position(const Station& station) const {
        const glm::dvec3 at = place_(station);
        return {at.x, at.y, at.z};
    }

    Json positions(const Course& course) const {
        Json all = Json::array();
        for (const Station& station : course) all.push_back(position(station));
        return all;
    }

    const PlaceStation& place_;
};

}  // namespace

std::string formatLines(const VectorFeatures& features, const PlaceStation& place,
                        const std::string& system) {
    const LineFormatter formatter(place);
    std::string text = R"({"type":"FeatureCollection",)";
    if (!system.empty()) {
        const Json named{{"type", "name"}, {"properties", {{"name", system}}}};
        text += R"("crs":)" + named.dump(-1, ' ', false, Json::error_handler_t::replace) + ',';
    }
    text += R"("features":[)";
    const auto append = [&](const Json& feature) {
        text += (text.ends_with('[') ? "\n" : ",\n") +
                feature.dump(-1, ' ', false, Json::error_handler_t::replace);
    };
    if (features.water) {
        for (const River& river : features.water->rivers) append(formatter.river(river));
        for (const Lake& lake : features.water->lakes) append(formatter.lake(lake));
        for (const Waterfall& fall : waterfallsOf(*features.water))
            append(formatter.waterfall(fall));
    }
    if (features.roads) {
        for (const Road& road : features.roads->all) append(formatter.road(road));
    }
    return text + "\n]}\n";
}

Result<> writeLines(const VectorFeatures& features, const Project& project,
                    const ProjectFiles& files, StagedFile& file) {
    const GdalScope gdal;
    const bool located = MapCoordinates::isLocated(project, files);
    TALUS_ASSIGN(const MapCoordinates coordinates,
                 MapCoordinates::of(project, files, located ? wktOfEpsg(kWgs84) : ""));
    const Georeference* source = placeOfSource(project, files);
    const double stepsPerUnit = source != nullptr ? 1e8 : 1e3;
    const auto place = [&](const Station& station) {
        const glm::dvec2 at = coordinates.fromWorld(station.at);
        return glm::dvec3(rounded(at.x, stepsPerUnit), rounded(at.y, stepsPerUnit),
                          rounded(station.level, 1000));
    };
    // GeoJSON that names no system is in degrees on Earth.
    std::string system;
    if (!located) system = source != nullptr && !source->wkt.empty() ? source->wkt : kLocalMetres;
    return file.write(formatLines(features, place, system));
}

}  // namespace talus
