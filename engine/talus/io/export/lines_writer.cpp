#include "talus/io/export/lines_writer.hpp"

#include <nlohmann/json.hpp>

#include "talus/io/gdal_support.hpp"
#include "talus/io/map_coordinates.hpp"

namespace talus {
namespace {

using Json = nlohmann::ordered_json;

double rounded(double value, double stepsPerUnit = 100) {
    return std::round(value * stepsPerUnit) / stepsPerUnit + 0.0;
}

class LineFormatter {
public:
    LineFormatter(MapCoordinates coordinates, bool inDegrees)
        : coordinates_(std::move(coordinates)), stepsPerUnit_(inDegrees ? 1e8 : 1e3) {}

    Json river(const Course& course) const {
        Json widths = Json::array();
        for (const Station& station : course) widths.push_back(rounded(station.width));
        return feature({{"kind", "river"},
                        {"width", widths.back()},
                        {"length", rounded(lengthOf(course))},
                        {"widths", widths}},
                       "LineString", positions(course));
    }

    Json road(const Road& road) const {
        Json facts{{"kind", road.isSite ? "site" : "road"},
                   {"surface", kPavingNames[static_cast<int>(road.paving)]}};
        if (!road.isSite) {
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
                        {"level", rounded(lake.level)},
                        {"depth", rounded(lake.depth)},
                        {"area", std::round(lake.squareMetres)}},
                       "Point", position({lake.deepest, lake.level}));
    }

private:
    static Json feature(const Json& facts, const char* type, const Json& coordinates) {
        return {{"type", "Feature"},
                {"properties", facts},
                {"geometry", {{"type", type}, {"coordinates", coordinates}}}};
    }

    Json position(const Station& station) const {
        const glm::dvec2 at = coordinates_.fromWorld(station.at);
        return {rounded(at.x, stepsPerUnit_), rounded(at.y, stepsPerUnit_),
                rounded(station.level, 1000)};
    }

    Json positions(const Course& course) const {
        Json all = Json::array();
        for (const Station& station : course) all.push_back(position(station));
        return all;
    }

    MapCoordinates coordinates_;
    double stepsPerUnit_;
};

}  // namespace

Result<> writeLines(const Features& features, const Project& project, const ProjectFiles& files,
                    StagedFile& file) {
    const GdalScope gdal;
    const bool located = MapCoordinates::isLocated(project, files);
    TALUS_ASSIGN(MapCoordinates coordinates,
                 MapCoordinates::of(project, files, located ? wktOfEpsg(kWgs84) : ""));
    const LineFormatter formatter(std::move(coordinates), placeOfSource(project, files) != nullptr);
    std::string text = R"({"type":"FeatureCollection","features":[)";
    const auto append = [&](const Json& feature) {
        text += (text.ends_with('[') ? "\n" : ",\n") + feature.dump();
    };
    if (features.water) {
        for (const Course& river : features.water->rivers) append(formatter.river(river));
        for (const Lake& lake : features.water->lakes) append(formatter.lake(lake));
    }
    if (features.roads) {
        for (const Road& road : features.roads->all) append(formatter.road(road));
    }
    return file.write(text + "\n]}\n");
}

}  // namespace talus
