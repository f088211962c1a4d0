// Roads and sites, and the files that lines and water go in and out by.

#include <ogrsf_frmts.h>
#include <nlohmann/json.hpp>

#include "export_fixture.hpp"
#include "graph_fixture.hpp"
#include "land_fixture.hpp"
#include "talus/graph/handles.hpp"
#include "talus/io/geo/coordinates.hpp"
#include "talus/io/import/paths/path_import.hpp"
#include "talus/terrain/paths/earthworks.hpp"

namespace talus::test {
namespace {

struct Built {
    Built(const Heightfield& land, const Polyline& points, const RoadOptions& options,
          const Water* water = nullptr)
        : ground{land.metres.copy(), land.size},
          roads(Roads::after(nullptr, land.samples())),
          course(planRoad({land, water}, points, options)) {
        buildRoad({land, water}, course, options, ground.metres, roads);
    }

    /// Of the finished ground under the centre line, over any 20 m, in per cent.
    double steepest() const {
        double most = 0;
        for (std::size_t first = 0; first < course.size(); ++first) {
            double run = 0;
            std::size_t last = first;
            for (; run < 20 && last + 1 < course.size(); ++last)
                run += glm::distance(course[last].at, course[last + 1].at);
            if (run >= 20)
                most = std::max(most, std::abs(ground.heightAt(course[last].at) -
                                               ground.heightAt(course[first].at)) /
                                          run);
        }
        return 100 * most;
    }

    double deepestEarthwork(const Heightfield& land) const {
        double most = 0;
        for (const Station& station : course)
            most = std::max(most, std::abs(station.level - land.heightAt(station.at)));
        return most;
    }

    Heightfield ground;
    Roads roads;
    Course course;
};

TEST(Roads, ADrawnOneKeepsItsGradeByCuttingAndFillingAndIsLevelAcross) {
    const Heightfield land =
        fieldOf(501, 1000, [](double x, double z) { return 15 * std::sin(x / 50) + 0.2 * z; });
    const Built road(land, {{-450, 0}, {450, 0}},
                     {.width = 8, .grading = {.shoulder = 2, .maxGrade = 6}});
    EXPECT_THAT(road.steepest(), testing::AllOf(testing::Gt(3), testing::Le(6.01)));
    EXPECT_LT(road.ground.heightAt({78, 0}), land.heightAt({78, 0}) - 3);
    EXPECT_GT(road.ground.heightAt({-78, 0}), land.heightAt({-78, 0}) + 3);
    for (const double z : {-6, 6})
        EXPECT_NEAR(road.ground.heightAt({100, z}), road.ground.heightAt({100, 0}), 1e-3);
    EXPECT_EQ(road.ground.heightAt({100, 120}), land.heightAt({100, 120}));
    EXPECT_EQ(road.roads.coverAt(std::size_t{501} * 250 + 300), 1);
    EXPECT_EQ(road.roads.coverAt(std::size_t{501} * 254 + 300), 0);
}

TEST(Roads, ARouteClimbsASteepSlopeInSwitchbacksWithinItsGrade) {
    const Heightfield land = fieldOf(501, 1500, [](double, double z) { return -0.35 * z; });
    const Built road(land, {{0, 600}, {0, -600}}, {.route = true, .grading = {.maxGrade = 9}});
    EXPECT_LE(road.steepest(), 9.2);
    EXPECT_THAT(lengthOf(road.course) / (420 / 0.09),
                testing::AllOf(testing::Gt(0.97), testing::Lt(1.5)));
    EXPECT_LT(road.deepestEarthwork(land), 10);
    EXPECT_EQ(road.course.front().at, glm::dvec2(0, 600));
    EXPECT_EQ(road.course.back().at, glm::dvec2(0, -600));
}

TEST(Roads, ARouteGoesAroundALakeAndCrossesARiverAboveIt) {
    const Terrain lake =
        withWater(fieldOf(301, 3000, [](double x, double z) { return crater(x, z) / 5; }),
                  {.rivers = {.enabled = false}});
    for (const Station& station :
         Built(*lake.heights, {{-900, 0}, {900, 0}}, {.route = true}, lake.features.water.get())
             .course)
        ASSERT_EQ(lake.waterLevelAt(station.at), std::nullopt);
    const Terrain river =
        withWater(fieldOf(401, 2000, [](double x, double z) { return tiltedV(x, z) / 8; }),
                  {.rivers = {.count = 1, .width = 100, .meander = 0}});
    const Built road(*river.heights, {{-400, 500}, {400, 500}}, {}, river.features.water.get());
    EXPECT_GT(road.ground.heightAt({0, 500}), river.waterLevelAt({0, 500}).value_or(1e9) + 1);
}

TEST(Roads, FollowTheLandWhenItChanges) {
    Project project = graphOf({"g gradient radius=500 height=30",
                               "r road source=g points=-400:-400;400:400", "graph.output=r"});
    for (const int height : {30, 70}) {
        addLines(project, {fmt::format("nodes.g.height={}", height)});
        const Course course = must(buildTerrain(project.terrain)).features.roads->all.at(0).course;
        EXPECT_NEAR(course.front().level - course.back().level, 0.8 * height, 0.1);
    }
}

TEST(Sites, AreLevelWithinTheirOutlineAndBalanceCutAndFill) {
    const auto slope = [](double x, double z) { return 50 + 0.15 * x + 0.05 * z; };
    Heightfield land = fieldOf(201, 1000, slope);
    Roads roads = Roads::after(nullptr, land.samples());
    // An L, whose centre of area is at (-16.7, -16.7).
    buildSite(land, {{-100, -100}, {100, -100}, {100, 0}, {0, 0}, {0, 100}, {-100, 100}}, {},
              roads);
    for (const glm::dvec2 at : {glm::dvec2(-100, -100), {99, -1}, {-1, 99}, {-50, 0}})
        EXPECT_NEAR(land.heightAt(at), slope(-16.7, -16.7), 0.3);
    EXPECT_EQ(land.heightAt({-100, -100}), land.heightAt({99, -1}));
    EXPECT_NEAR(land.heightAt({90, 90}), slope(90, 90), 1e-3);
    EXPECT_NEAR(land.heightAt({300, 0}), slope(300, 0), 1e-3);
    EXPECT_EQ(roads.coverAt(std::size_t{201} * 90 + 90), 1);
}

TEST(Sites, LeaveTheBanksOfALakeStanding) {
    Project project = graphOf({"c crater radius=300", "w water source=c", "graph.output=w"});
    const Terrain before = must(buildTerrain(project.terrain));
    addLines(project,
             {"s site source=w points=0:-50;450:-50;450:50;0:50 raise=-500", "graph.output=s"});
    const Terrain after = must(buildTerrain(project.terrain));
    EXPECT_LT(after.heightAt({440, 0}), before.range.min - 100);
    for (int x = 0; x < 500; x += 10)
        ASSERT_EQ(after.waterLevelAt({x, 0}), before.waterLevelAt({x, 0})) << x;
}

Polyline pointsOf(Project& project, std::string_view id) {
    Node* node = findNode(project.terrain.graph, id);
    if (node == nullptr) return {};
    return waysOf(*node) != nullptr ? must(parseWays(*waysOf(*node))).at(0).points
                                    : parsePath(*pathOf(*node));
}

TEST(PathImport, ReadsGeoJsonInMetresAndCutsItAtTheEdge) {
    const Folder folder;
    Project project = graphOf({"g gradient", "graph.output=g"});
    const std::string file = folder.write("a.geojson",
                                          "\xef\xbb\xbf"
                                          R"({"type": "FeatureCollection", "features": [
        {"type": "Feature", "properties": {"name": "Forest Road", "width": "4,5", "surface": "dirt"},
         "geometry": {"type": "LineString", "coordinates": [[-100, 200, 7], [0, 200], [900, 200]]}},
        {"type": "Feature", "properties": {"waterway": "stream"}, "geometry": {"type": "MultiLineString", "coordinates": [[[0, 0], [50, -90]]]}},
        {"type": "Feature", "properties": null, "geometry": {"type": "Polygon", "coordinates": [[[0, 0], [90, 0], [0, 90], [0, 0]], [[1, 1], [2, 1], [1, 2]]]}},
        {"type": "Feature", "geometry": {"type": "Point", "coordinates": [1, 2]}}, {"type": "Feature", "geometry": null}]})");
    const AddedPaths added = must(importPaths(file, project, {}));
    EXPECT_THAT(added.nodes, testing::ElementsAre("a", "site", "river"));
    EXPECT_THAT(added.notes, testing::ElementsAre("a.geojson: These are left out: point (1)."));
    EXPECT_EQ(must(getValue(project, "nodes.a.ways")),
              "road;4.5;dirt;-100:-200, 500.01:-200;Forest Road");
    EXPECT_EQ(pointsOf(project, "site").size(), 3U);
    EXPECT_EQ(must(buildTerrain(project.terrain)).features.roads->all.size(), 2U);
}

TEST(PathImport, RefusesBadFilesByNameAndChangesNothing) {
    const Folder folder;
    Project project = graphOf({"g gradient", "graph.output=g"});
    const Project before = project;
    for (const auto& [text, reason] : std::initializer_list<std::pair<std::string, const char*>>{
             {"x,y\n1,2", "is not GeoJSON, GPX, KML"},
             {R"({"type": "LineString", "coordinates": [[1, 2], [3)", "not valid JSON"},
             {R"({"type": "LineString", "coordinates": [[1, 2], ["a", 3]]})", "is not a position"},
             {R"({"type": "Point", "coordinates": [1, 2]})", "holds no line"},
             {R"({"type": "LineString", "coordinates": [[9000, 0], [9900, 0]]})",
              "none of its paths crosses the map"},
             {"{\"a\":" + std::string(100000, '[') + std::string(100000, ']') + '}', "deep"},
             {"<svg></svg>", "not GPX"},
             {"<gpx><trk><trkseg><trkpt lat='1'/></trkseg></trk></gpx>", "no number"},
             {"<gpx><trk>", "not valid XML"}}) {
        EXPECT_THAT(errorOf(importPaths(folder.write("bad.gpx", text), project, {})),
                    testing::AllOf(HasSubstr("bad.gpx: "), HasSubstr(reason)));
        EXPECT_TRUE(project == before);
    }
}

/// A tilted V in UTM zone 32, with a cell every 10 m. Its middle is at 500000 E, 5000000 N.
std::string writeSurvey(const Folder& folder) {
    std::string text = "ncols 201\nnrows 201\nxllcenter 499000\nyllcenter 4999000\ncellsize 10\n";
    for (const float height : fieldOf(201, 2000, tiltedV).metres)
        text += fmt::format("{} ", height);
    folder.write("v.prj", wktOfEpsg(32632));
    return folder.write("v.asc", text);
}

TEST(PathFiles, GpxLandsWhereItsDegreesSayAndLinesGoOutInDegreesThatGdalReads) {
    // 9 degrees east is that zone's central meridian, and this latitude is 5,000,000 m north on it.
    constexpr double kLatitude = 45.1534772;
    const Folder inputs;
    const std::string track = inputs.write(
        "walk.gpx",
        fmt::format("<?xml version='1.0'?>\r\n<gpx "
                    "xmlns='http://www.topografix.com/GPX/1/1'><trk><name>Walk</name><trkseg>"
                    "<trkpt lat='{0}' lon='8.995'><ele>9</ele></trkpt><trkpt lat='{0}' "
                    "lon='9'/></trkseg></trk></gpx>",
                    kLatitude));
    Exporting scene({.file = writeSurvey(inputs),
                     .assignments = {"rivers.enabled=true", "rivers.count=1"},
                     .pathFiles = {track}});
    const Polyline walk = pointsOf(scene.project, "walk");
    ASSERT_EQ(walk.size(), 2U);
    EXPECT_LT(glm::length(walk[1]), 0.1);
    EXPECT_NEAR(walk[0].x, -393, 1);

    const std::string lines = scene.write("lines.geojson");
    const auto features = nlohmann::json::parse(contentsOf(lines))["features"];
    EXPECT_EQ(features[0]["properties"]["widths"].size(),
              features[0]["geometry"]["coordinates"].size());
    RegisterOGRGeoJSON();
    const GDALDatasetUniquePtr dataset(GDALDataset::Open(lines.c_str(), GDAL_OF_VECTOR));
    ASSERT_NE(dataset, nullptr);
    std::vector<std::string> kinds;
    for (const auto& feature : *dataset->GetLayer(0)) {
        kinds.emplace_back(feature->GetFieldAsString("kind"));
        const OGRLineString& line = *feature->GetGeometryRef()->toLineString();
        EXPECT_NEAR(line.getX(line.getNumPoints() - 1), 9, 2e-4);
        EXPECT_GT(line.getZ(0), 190);
        EXPECT_GT(feature->GetFieldAsDouble("width"), kinds.back() == "river" ? 5 : 1);
    }
    EXPECT_THAT(kinds, testing::ElementsAre("river", "trail"));
}

TEST(WaterExports, HoldDepthFlowAndASurfaceThatAgreeWithTheLand) {
    const Folder inputs;
    const Exporting dry({writeSurvey(inputs)});
    EXPECT_THAT(errorOf(dry.attempt("d.tif", {.map = MapKind::WaterDepth})),
                HasSubstr("rivers.enabled: this map needs rivers or lakes"));
    const Exporting scene(
        {writeSurvey(inputs), "", {"rivers.enabled=true", "rivers.count=1", "rivers.width=150"}});
    const auto read = [&](const std::string& file, Channel channel) {
        return must(importHeightmap({.path = file, .channel = channel})).map;
    };
    const auto depths = read(scene.write("d.exr", {.map = MapKind::WaterDepth}), Channel::Red);
    for (int column = 0; column < 201; ++column) {
        const glm::dvec2 at = scene.terrain.heights->worldAt({column, 150});
        ASSERT_NEAR(depths->values(column, 150) + scene.heights()(column, 150),
                    scene.terrain.surfaceAt(at), 1e-3);
    }
    EXPECT_GT(depths->values(100, 150), 1);
    EXPECT_EQ(depths->values(90, 150), 0);
    const auto north = read(scene.write("f.exr", {.map = MapKind::FlowDirection}), Channel::Green);
    EXPECT_LT(north->values(100, 150), 0.4);
    EXPECT_EQ(north->values(20, 150), 0.5);

    std::istringstream mesh(contentsOf(scene.write("w.obj", {.map = MapKind::Water})));
    int vertices = 0;
    for (std::string line; std::getline(mesh, line);) {
        glm::dvec3 at;
        if (!line.starts_with("v ")) continue;
        std::istringstream(line.substr(2)) >> at.x >> at.y >> at.z;
        ++vertices;
        ASSERT_LT(std::abs(at.x), 50);
        ASSERT_NEAR(at.y, tiltedV(0, at.z) - 1, 2.5);
    }
    EXPECT_GT(vertices, 500);
    EXPECT_THAT(contentsOf(scene.write("w.glb", {.map = MapKind::Water})),
                HasSubstr(R"("name":"Water")"));
    EXPECT_THAT(errorOf(scene.attempt("d.png", {.map = MapKind::WaterDepth})),
                HasSubstr("must end in .tif"));
}

TEST(PathFiles, LinesOfAGeneratedWorldSayThatTheyAreInMetres) {
    const Folder folder;
    const std::string road = folder.write(
        "road.geojson", R"({"type": "LineString", "coordinates": [[-300, 20], [300, 80]]})");
    const Exporting world({.preset = "classic",
                           .assignments = {"world.resolution=129", "world.size=2000"},
                           .pathFiles = {road}});
    GDALAllRegister();
    const std::string lines = world.write("lines.geojson");
    GDALDatasetH file = GDALOpenEx(lines.c_str(), GDAL_OF_VECTOR, nullptr, nullptr, nullptr);
    ASSERT_NE(file, nullptr);
    OGRSpatialReferenceH system = OGR_L_GetSpatialRef(GDALDatasetGetLayer(file, 0));
    EXPECT_TRUE(OSRIsLocal(system));
    EXPECT_EQ(OSRGetLinearUnits(system, nullptr), 1);
    GDALClose(file);

    Opened again({.preset = "classic", .assignments = {"world.resolution=33"}});
    const Polyline points =
        pointsOf(again.project, must(importPaths(lines, again.project, again.files)).nodes.at(0));
    EXPECT_LT(glm::distance(points.front(), glm::dvec2(-300, -20)), 0.1);
}

TEST(PathFiles, ATrailStandsOutOfAPrint) {
    const Exporting level(
        {.preset = "classic",
         .assignments = {"world.resolution=65", "world.size=1000", "nodes.f.kind=libnoise.const",
                         "nodes.t.kind=trail", "nodes.t.source=f", "nodes.t.points=-300:0 300:0",
                         "graph.output=t"}});
    const std::string stl = contentsOf(
        level.write("a.stl", {.print = PrintOptions{.size = 100, .base = 3, .trails = 0.8}}));
    int raised = 0;
    // After its header, each triangle has a normal and three corners in 50 bytes.
    for (std::size_t at = 84 + 12; at < stl.size(); at += 50) {
        std::array<float, 3> corner{};
        std::memcpy(corner.data(), &stl[at], sizeof(corner));
        if (corner[2] < 3.1) continue;
        ++raised;
        EXPECT_NEAR(corner[2], 3.8, 1e-4);
        EXPECT_NEAR(corner[1], 50, 2);
    }
    EXPECT_GT(raised, 0);
}

std::vector<Way> waysIn(Project& project, std::string_view id) {
    return must(parseWays(must(getValue(project, fmt::format("nodes.{}.ways", id)))));
}

TEST(PathImport, AFeatureOfOpenStreetMapBecomesWhatItIs) {
    const Folder folder;
    std::string text =
        "<?xml version='1.0'?><osm version='0.6'><node id='1' lat='46' lon='9'/>"
        "<node id='2' lat='46' lon='9.004'/><node id='3' lat='46.002' lon='9.004'/>";
    int id = 0;
    for (const auto& [nodes, tags] : {std::pair("12", "highway=primary name=Große"),
                                      {"23", "highway=path"},
                                      {"13", "highway=service tunnel=yes"},
                                      {"13", "aerialway=chair_lift"},
                                      {"1231", "landuse=forest"},
                                      {"1231", "building=yes"}}) {
        text += fmt::format("<way id='{}'>", ++id);
        for (const char node : std::string_view(nodes)) text += fmt::format("<nd ref='{}'/>", node);
        for (const std::string_view tag : split(tags, ' '))
            text += fmt::format("<tag k='{}' v='{}'/>", split(tag, '=')[0], split(tag, '=')[1]);
        text += "</way>";
    }
    Project project = graphOf({"g gradient", "graph.output=g"});
    const AddedPaths added =
        must(importPaths(folder.write("town.osm", text + "</osm>"), project, {}));
    EXPECT_THAT(added.nodes, testing::ElementsAre("town", "forest"));
    EXPECT_THAT(added.notes, testing::Contains(HasSubstr("aerialway (1), building (1).")));
    const std::vector<Way> ways = waysIn(project, "town");
    ASSERT_EQ(ways.size(), 3U);
    EXPECT_EQ(std::tie(ways[0].name, ways[0].width, ways[0].paving),
              std::tuple("Große", 8.0, Paving::Asphalt));
    EXPECT_NEAR(glm::distance(ways[0].points[0], ways[0].points[1]), 309, 1);
    EXPECT_EQ(ways[1].kind, RoadKind::Trail);
    EXPECT_EQ(ways[2].kind, RoadKind::Tunnel);
    const Grid<float> forest = valuesOf(project, "forest");
    EXPECT_EQ(forest(60, 55), 1);
    EXPECT_EQ(forest(40, 45), 0.5);
}

TEST(PathImport, ReadsWhatGdalWritesAndWhatIsZipped) {
    const Folder folder;
    GDALAllRegister();
    for (const auto& [driver, name] :
         {std::pair("KML", "a.kml"), {"ESRI Shapefile", "a.shp"}, {"GPKG", "a.gpkg"}}) {
        const GDALDatasetUniquePtr file(GetGDALDriverManager()->GetDriverByName(driver)->Create(
            (folder / name).c_str(), 0, 0, 0, GDT_Unknown, nullptr));
        OGRSpatialReference system(wktOfEpsg(kWgs84).c_str());
        system.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
        OGRLayer* layer = file->CreateLayer("a", &system, wkbLineString);
        OGRFieldDefn field("Name", OFTString);
        ASSERT_EQ(layer->CreateField(&field), OGRERR_NONE);
        OGRFeature feature(layer->GetLayerDefn());
        OGRLineString line;
        line.addPoint(9, 46);
        line.addPoint(9, 46.004);
        feature.SetField("Name", "Große");
        feature.SetGeometry(&line);
        ASSERT_EQ(layer->CreateFeature(&feature), OGRERR_NONE);
    }
    const std::string kml = contentsOf(folder / "a.kml");
    VSILFILE* zipped = VSIFOpenL(("/vsizip/" + (folder / "a.kmz") + "/doc.kml").c_str(), "wb");
    VSIFWriteL(kml.data(), 1, kml.size(), zipped);
    VSIFCloseL(zipped);
    for (const char* name : {"a.kml", "a.kmz", "a.shp", "a.gpkg"}) {
        Project project = graphOf({"g gradient", "graph.output=g"});
        must(importPaths(folder / name, project, {}));
        const Way way = waysIn(project, "a").at(0);
        EXPECT_EQ(way.name, "Große") << name;
        EXPECT_NEAR(way.points.front().y - way.points.back().y, 444.8, 0.1) << name;
    }
}

TEST(PathImport, AGpxKeepsItsShapeOverTheDateLineAndDropsAPointWithoutAFix) {
    const Folder folder;
    Project project = graphOf({"g gradient", "graph.output=g"});
    const std::string file = folder.write(
        "a.gpx",
        "<gpx xmlns:x='x'><rte><rtept lat='0.001' lon='179.998'><extensions><x:RoutePointExtension>"
        "<x:rpt lat='0.003' lon='180'/></x:RoutePointExtension></extensions></rtept><rtept lat='0' "
        "lon='0'/><rtept lat='0.001' lon='-179.998'/></rte></gpx>");
    EXPECT_THAT(must(importPaths(file, project, {})).notes,
                testing::ElementsAre(HasSubstr("without a fix (1)")));
    const auto [low, high] = boundsOf(waysIn(project, "a").at(0).points);
    EXPECT_LT(glm::distance(high - low, glm::dvec2(444.8, 222.4)), 0.1);
}

TEST(PathImport, TakesItsUnitFromAnyCoordinateSystem) {
    const Folder folder;
    // Each runs 1,000 m north.
    for (const auto& [system, line] :
         {std::pair("urn:ogc:def:crs:EPSG::6318", "[-100, 40], [-100, 40.009]"),
          {"http://www.opengis.net/def/crs/EPSG/0/7844", "[140, -30], [140, -29.991]"},
          {"EPSG:4647", "[300, 10], [300, 1010]"},
          {"EPSG:2263", "[990000, 200000], [990000, 203280.8]"}}) {
        Opened world({.preset = "classic", .assignments = {"world.resolution=33"}});
        const std::string path =
            folder.write("a.geojson", fmt::format(R"({{"type": "LineString", "coordinates": [{}],
                "crs": {{"type": "name", "properties": {{"name": "{}"}}}}}})",
                                                  line, system));
        const Polyline points = pointsOf(
            world.project, must(importPaths(path, world.project, world.files)).nodes.at(0));
        EXPECT_NEAR(points.front().y - points.back().y, 1000, 2) << system;
    }
}

}  // namespace
}  // namespace talus::test
