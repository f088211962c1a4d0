// How a real place is shown: its look, its first view, its imagery and its maps.

#include <glm/geometric.hpp>

#include <numeric>

#include "place_fixture.hpp"
#include "render_fixture.hpp"
#include "talus/io/export/terrain_export.hpp"
#include "talus/look/cartography.hpp"
#include "talus/look/shading/ground_cover.hpp"
#include "talus/project/places/place_look.hpp"
#include "talus/project/views/framing.hpp"
#include "talus/project/views/viewpoint.hpp"
#include "talus/terrain/drainage_maps.hpp"
#include "talus/terrain/field/resample.hpp"

namespace talus::test {
namespace {

/// A cone of 3000 m in the north-east of a plain 20 km wide.
double coneAt(int column, int row) {
    return std::max(3000 - 70 * std::hypot(column - 140, row - 60), 0.0) +
           60 * hills(3 * column, 3 * row);
}

template <class Function>
std::string writePlace(const Folder& folder, double latitude, Function heightAt) {
    return writeRaster(
        folder / "place.tif", gridOf(200, 200, heightAt),
        {.transform = {{10, 0.0009 / std::cos(latitude / 57.3), 0, latitude, 0, -0.0009}},
         .epsg = 4326});
}

double meanOver(const Terrain& terrain, const std::function<double(int, int)>& valueAt) {
    const Grid<float> values =
        gridOf(terrain.heights->samples().x, terrain.heights->samples().y, valueAt);
    return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
}

double snowOn(const Opened& opened) {
    const GroundCover cover(withDrainage(opened.terrain), opened.project.sceneLook(), {});
    return meanOver(opened.terrain,
                    [&](int c, int r) { return cover.at(c, r).weights[glsl::kSnow]; });
}

TEST(PlaceLook, SnowFollowsLatitudeAndNotExaggeration) {
    const Folder folder;
    EXPECT_EQ(snowOn(Opened({writePlace(folder, 2, coneAt)})), 0);
    const double alps = snowOn(Opened({writePlace(folder, 47, coneAt)}));
    EXPECT_GT(alps, 0.005);
    const Opened stretched(
        {.file = folder / "place.tif", .assignments = {"source.exaggeration=3"}});
    EXPECT_NEAR(stretched.terrain.range.span(), 3 * rangeOf(gridOf(200, 200, coneAt)).span(), 0.1);
    EXPECT_NEAR(snowOn(stretched), alps, alps / 10);
    const Opened south({writePlace(folder, -68, coneAt)});
    EXPECT_GT(snowOn(south), 3 * alps);
    EXPECT_LT(south.project.look.sun.direction().z, 0);
}

TEST(PlaceLook, ThereIsSeaOnlyWhereThereIsSea) {
    const Folder folder;
    const auto water = [&](const std::function<double(int, int)>& heightAt) {
        return Opened({writePlace(folder, 40, heightAt)}).project.sceneLook();
    };
    EXPECT_FALSE(water(coneAt).sea.enabled);
    const SceneLook level = water([](int c, int r) { return std::max(coneAt(c, r) - 100, 0.0); });
    EXPECT_TRUE(level.sea.enabled && level.sea.level > 0 && level.sea.level < 2 &&
                level.water.depth > 0);
    const SceneLook bed = water([](int c, int r) { return coneAt(c, r) - 500; });
    EXPECT_TRUE(bed.sea.enabled && bed.sea.level == 0 && bed.water.depth == 0);
    EXPECT_FALSE(water([](int c, int r) { return 200 - coneAt(c, r) / 8; }).sea.enabled)
        << "a closed basin";
}

TEST(PlaceLook, ForestKeepsToTheValleys) {
    const Folder folder;
    const auto furrows = [](int c, int r) { return 2000 + 80 * std::cos(c / 4.0) + r; };
    const Opened opened({writePlace(folder, 40, furrows)});
    const GroundCover cover(withDrainage(opened.terrain), opened.project.sceneLook(), {});
    const auto forestWhere = [&](double side) {
        return meanOver(opened.terrain, [&](int c, int r) {
            return side * std::cos(c / 4.0) > 0.7 ? cover.at(c, r).forest : 0;
        });
    };
    EXPECT_GT(forestWhere(-1), 3 * forestWhere(1));
}

TEST(PlaceLook, APresetsLookFitsTheMapAndLeavesItsLand) {
    const Folder folder;
    const std::string path =
        writePlace(folder, 2, [](int c, int r) { return 4000 + coneAt(c, r) / 10; });
    const Opened natural({path});
    for (const std::string_view name : lookNames()) {
        const Opened styled({.file = path, .look = std::string(name)});
        EXPECT_TRUE(styled.project.terrain == natural.project.terrain) << name;
        EXPECT_EQ(styled.project.look == natural.project.look, name == kNaturalLook);
        EXPECT_GT(styled.project.look.clouds.altitude, 4300);
    }
    EXPECT_THAT(snowOn(Opened({.file = path, .look = "alpine"})),
                testing::AllOf(testing::Gt(0.005), testing::Lt(0.3)));
    EXPECT_THAT(errorOf(ProjectLoader().open({.file = path, .look = "moon"})),
                HasSubstr("natural"));
}

TEST(PlaceView, TheFirstViewFacesTheMountainFromWithinTheLand) {
    const Folder folder;
    const Opened opened({writePlace(folder, 47, coneAt)});
    const Heightfield& field = *opened.terrain.heights;
    const Camera camera = bestView(opened.project, opened.terrain, 16.0 / 9);
    const glm::dvec2 at(camera.position.x, camera.position.z);
    EXPECT_TRUE(field.contains(at));
    EXPECT_THAT(camera.position.y,
                testing::AllOf(testing::Gt(field.heightAt(at)), testing::Lt(3000)));
    const glm::dvec2 summit = field.worldAt({140, 60});
    EXPECT_GT(glm::dot(glm::normalize(glm::dvec3(summit.x, 3000, summit.y) - camera.position),
                       camera.forward()),
              std::cos(0.45));

    // The editor places the camera on a preview.
    const Terrain preview = Terrain::from({pick(field.metres, {33, 33}), field.size});
    EXPECT_LT(bestView(opened.project, preview, 16.0 / 9).position.y, 1.6 * camera.position.y);

    const Terrain level = terrainOf(2, 10, [](double, double) { return 0; });
    EXPECT_GT(bestView({}, level, 1).position.y, 0);
}

class PlacePicture : public Rendering {};

TEST_F(PlacePicture, FramingCentresTheWholeAndABlockIsAChoice) {
    const Folder folder;
    const Opened opened({writePlace(folder, 47, coneAt)});
    show(opened.terrain);
    for (const glm::ivec2 size : {glm::ivec2(240, 100), {120, 200}}) {
        Frame frame{centredFraming({.yaw = 35}, opened.terrain, 1.0 * size.x / size.y),
                    opened.project.sceneLook(), size, View::Normals};
        const auto drawn = [&] {
            must(renderer.draw(frame));
            const Grid<float> seen = renderer.readDepths();
            std::optional<Window> box;
            int count = 0;
            for (int i = 0; i < size.x * size.y; ++i) {
                if (seen[i] > 0) box = spanning(box, {{i % size.x, i / size.x}, {1, 1}});
                count += seen[i] > 0 ? 1 : 0;
            }
            return std::pair(box.value(), count);
        };
        frame.look.render.surroundings = false;
        const int bare = drawn().second;
        frame.look.render.block = true;
        const auto [box, walled] = drawn();
        EXPECT_GT(walled, bare);
        EXPECT_LT(walled, 1.1 * bare);
        EXPECT_GT(std::min(box.first.x, box.first.y), 0);
        EXPECT_LE(glm::length(glm::dvec2(box.first + box.last() - (size - 1))), 4);
    }
}

/// Red in the north-west quarter of the valley, and blue elsewhere.
double quarterAt(glm::dvec2 utm) {
    return utm.x < 500480 && utm.y > 5199640 ? 0xff0000 : 0x0000ff;
}

std::string writeQuarter(const std::string& path, const Georeference& place, glm::ivec2 size,
                         const char* driver = "GTiff") {
    return writeColours(path, size, 3,
                        [&](int c, int r) {
                            return quarterAt(place.mapPosition({c + 0.5, r + 0.5}));
                        },
                        {driver, GDT_Byte, place.transform, kUtm32});
}

/// The share of the baked colour map's samples that are red or blue where they should be.
double rightlyColoured(const Folder& folder, const std::string& imagery,
                       const std::string& crop = "") {
    const Opened opened({.file = folder / "dem.tif",
                         .assignments = {"imagery.path=" + imagery, "source.crop=" + crop}});
    must(exportTerrain(opened.project, opened.files,
                       {.path = folder / "colour.png", .map = MapKind::Color}));
    const Grid<float> red = readRaster(folder / "colour.png").values;
    return meanOver(opened.terrain, [&](int c, int r) {
        return std::abs(red(c, r) -
                        std::floor(quarterAt(opened.files.source->georeference->mapPosition(
                                       {c + 0.5, r + 0.5})) /
                                   65536)) < 64
                   ? 1
                   : 0;
    });
}

TEST(Imagery, LiesWhereItsGeoreferencingSaysOrElseIsStretched) {
    const Folder folder;
    writeRaster(folder / "dem.tif", valley(), placed());
    const std::string wider =
        writeQuarter(folder / "wider.tif", {{499000, 4, 0, 5200300, 0, -4}}, {600, 300});
    EXPECT_EQ(rightlyColoured(folder, wider), 1);
    EXPECT_EQ(rightlyColoured(folder, wider, "500300,5199500,500900,5199900"), 1);
    EXPECT_GT(
        rightlyColoured(folder, writeQuarter(folder / "turned.png",
                                             {{499000, 6, 3, 5200000, 3, -6}}, {400, 300}, "PNG")),
        0.99);
    const auto unplaced = [](int c, int r) { return c < 96 && r < 72 ? 0xff0000 : 0x0000ff; };
    for (const char* driver : {"PNG", "BMP"})
        EXPECT_EQ(rightlyColoured(folder,
                                  writeColours(folder / driver, {192, 144}, 3, unplaced, {driver})),
                  1)
            << driver;
    // Beyond the picture, the materials show.
    EXPECT_NEAR(rightlyColoured(folder, writeQuarter(folder / "strip.tif",
                                                     {{500000, 10, 0, 5200000, 0, -10}}, {48, 72})),
                0.6, 0.15);

    Project project = Opened({folder / "dem.tif"}).project;
    project.look.imagery.path =
        writeQuarter(folder / "far.tif", {{600000, 10, 0, 5200000, 0, -10}}, {9, 9});
    EXPECT_THAT(errorOf(ProjectLoader().load(project)),
                HasSubstr("far.tif: it shows another place"));
    EXPECT_TRUE(ProjectLoader().load(project, {}, Needs::Land));
}

TEST(Imagery, AMeshKeepsItsFinerTexels) {
    const Folder folder;
    const Opened opened(
        {.file = writeRaster(folder / "dem.tif", valley(), placed()),
         .assignments = {"imagery.path=" + writeQuarter(folder / "a.tif",
                                                        {{500000, 2.5, 0, 5200000, 0, -2.5}},
                                                        {384, 288})}});
    must(exportTerrain(opened.project, opened.files, {.path = folder / "a.glb"}));
    const std::string glb = contentsOf(folder / "a.glb");
    const Grid<float> red =
        readRaster(folder.write("baked.png", glb.substr(glb.rfind("\x89PNG")))).values;
    EXPECT_LT(largestDifference(
                  red, gridOf(384, 288, [](int c, int r) { return c < 192 && r < 144 ? 255 : 0; })),
              128);

    must(exportTerrain(opened.project, opened.files, {.path = folder / "my land.obj"}));
    EXPECT_THAT(contentsOf(folder / "my land.obj"), HasSubstr("\nmtllib my_land.mtl\n"));
    EXPECT_THAT(contentsOf(folder / "my_land.mtl"), HasSubstr("\nmap_Kd my_land_color.png\n"));
    EXPECT_TRUE(readRaster(folder / "my_land_color.png").values == red);
}

TEST(Imagery, RockyMountainParkAgreesWithGdal) {
    SKIP_WITHOUT_REAL_DATA();
    const Folder folder;
    const std::string picture = (realData() / "places/rmnp-rgb.tif").string();
    const Opened opened(
        {.file = realData() / "places/rmnp-dem.tif", .assignments = {"imagery.path=" + picture}});
    must(exportTerrain(opened.project, opened.files,
                       {.path = folder / "colour.png", .map = MapKind::Color}));
    const Grid<float> baked = readRaster(folder / "colour.png").values;
    const ReadRaster source = readRaster(picture);
    const auto errorAt = [&](glm::dvec2 shift) {
        return meanOver(opened.terrain, [&](int c, int r) {
            return std::abs(
                baked(c, r) -
                bilinear(source.values, Georeference{source.transform}.pixelAt(
                                            opened.files.source->georeference->mapPosition(
                                                glm::dvec2(c, r) + 0.5 + shift)) -
                                            0.5));
        });
    };
    for (const glm::dvec2 shift : {glm::dvec2(0.3, 0), {-0.3, 0}, {0, 0.3}, {0, -0.3}})
        EXPECT_LT(errorAt({0, 0}), errorAt(shift));
    EXPECT_LT(errorAt({0, 0}), 8);
}

TEST_F(PlacePicture, ImageryIsDrawnTheRightWayUp) {
    const Folder folder;
    const Opened opened({.file = writeRaster(folder / "dem.tif", valley(), placed()),
                         .assignments = {"clouds.enabled=false", "render.lighting=false",
                                         "imagery.path=" + writeQuarter(folder / "a.tif",
                                                                        {kTenMetres}, {96, 72})}});
    show(opened.terrain);
    const Grid<Color> seen = picture({.camera = {{0, 1500, 0}, 0, -90},
                                      .look = opened.project.sceneLook(),
                                      .size = {64, 64},
                                      .images = opened.files.look});
    for (const glm::ivec2 at : {glm::ivec2(22, 22), {42, 22}, {22, 42}, {42, 42}})
        EXPECT_EQ(seen(at.x, at.y).red > seen(at.x, at.y).blue, at == glm::ivec2(22))
            << at.x << " " << at.y;
}

TEST(Cartography, ContoursLieAtTrueHeightsAndLightComesFromTheNorthWest) {
    Terrain ramp = terrainOf(33, 1000, [](double x, double) { return 2 * (x + 503); });
    ramp.exaggeration = {.factor = 2};
    const DrawnMap map = drawMap(ramp, {}, MapStyle::Contours, {1001, 2000});
    ASSERT_EQ(map.pixels.rows(), 1001);
    EXPECT_EQ(map.key.contourInterval, 10);
    for (int x = 0; x < 1000; ++x) EXPECT_EQ(map.pixels(x, 500).blue < 200, (x + 3) % 10 == 0) << x;
    EXPECT_LT(map.pixels(47, 500).blue, map.pixels(37, 500).blue) << "every fifth is heavier";

    const Terrain cone =
        terrainOf(65, 1000, [](double x, double z) { return 100 - std::hypot(x, z) / 3; });
    const Grid<Color> shade = drawMap(cone, {}, MapStyle::Hillshade, {100, 100}).pixels;
    EXPECT_GT(shade(30, 30).red, shade(70, 70).red + 100);
    EXPECT_NEAR(shade(70, 30).red, shade(30, 70).red, 2);
    const Grid<Color> tint =
        drawMap(cone, {.enabled = true}, MapStyle::Hypsometric, {100, 100}).pixels;
    EXPECT_GT(tint(2, 2).blue, tint(2, 2).green);
    EXPECT_GT(tint(50, 22).green, std::max(tint(50, 22).red, tint(50, 22).blue));
}

TEST(Plan, ShowsTheCoastWhereItLiesAndItsPartsJoinUp) {
    // The sea ends 100 m east of the middle.
    const Terrain shore = terrainOf(129, 1000, [](double x, double) { return (x - 100) / 5; });
    const MapKey key = planKey(shore, {.enabled = true}, 10);
    const Grid<Color> whole = drawPlan(shore, key, {-400, -400}, 10, {80, 80});
    EXPECT_EQ(whole(50, 40), Color::hex(0x24527f));
    EXPECT_GT(whole(45, 40).blue, whole(45, 40).green);
    EXPECT_GT(whole(55, 40).green, whole(55, 40).blue);
    const Grid<Color> part = drawPlan(shore, key, {0, 0}, 10, {30, 8});
    for (int x = 0; x < 30; ++x) EXPECT_NEAR(part(x, 4).green, whole(40 + x, 44).green, 1) << x;
}

}  // namespace
}  // namespace talus::test
