// The user's materials, scatters and objects: their keys, where they lie, and their exports.

#include "asset_fixture.hpp"
#include "talus/graph/editing.hpp"
#include "talus/io/import/assets/picture.hpp"
#include "talus/look/plants/scatter.hpp"
#include "talus/project/format/project_json.hpp"
#include "talus/terrain/sculpt/canvas.hpp"

namespace talus::test {
namespace {

using Texts = std::vector<std::string>;

Project projectWith(const Texts& assignments) {
    Project project;
    must(setValues(project, assignments));
    return project;
}

/// All of one scatter on a meadow.
std::vector<PlantInstance> plantsOf(const Opened& world, int index = 0) {
    const Scatter scatter(world.terrain, world.project.sceneLook(), world.files.look,
                          storeyOfScatter(index));
    const auto reach = static_cast<int>(std::ceil(200 / scatter.tileSize()));
    std::vector<PlantInstance> all;
    for (int y = -reach; y < reach; ++y) {
        for (int x = -reach; x < reach; ++x)
            std::ranges::copy(scatter.tile({x, y}), std::back_inserter(all));
    }
    return all;
}

double leastDistance(const std::vector<PlantInstance>& some,
                     const std::vector<PlantInstance>& others) {
    double least = HUGE_VAL;
    for (const PlantInstance& one : some) {
        for (const PlantInstance& other : others) {
            if (&one != &other) least = std::min(least, glm::distance(one.at, other.at));
        }
    }
    return least;
}

float weightAt(const Opened& world, std::string_view id, glm::dvec2 at) {
    const int index = indexOf(world.project.look, {List::Materials, std::string(id)});
    return weightOf(
        GroundCover(world.terrain, world.project.sceneLook(), world.files.look).at(at, 1), index);
}

/// One stroke at the middle, as the editor makes it.
void paint(Opened& world, BrushKind kind, std::string_view entry) {
    Canvas canvas(world.terrain, editsOf(world.project.terrain));
    canvas.begin(
        {.kind = kind, .radius = 50, .strength = 1, .falloff = 0.2, .channel = listChannel(entry)},
        {0, 0});
    canvas.advance({0, 0}, 1);
    editsOf(world.project.terrain) = canvas.end();
    world.project = must(parseProject(must(formatProject(world.project, ".")), "."));
    world.terrain = must(buildTerrain(world.project.terrain));
}

TEST(Lists, AreSavedWholeAndInOrder) {
    const Project project = projectWith(
        {"materials.wheat.mask=noise", "materials.2.above=grass", "materials.a.max_flow=0.3",
         "plants.7.species=reeds", "plants.b.model=/m/a.glb", "plants.b.more.0=/m/b.glb",
         "plants.b.textures.0=/m/c.png", "objects.1.x=5", "objects.0.pad=9",
         "objects.hut.model=/m/a.glb", "objects.hut.normal_maps.all=/m/n.png"});
    EXPECT_THAT(project.look.ground.ids(), testing::ElementsAre("soil", "grass", "sand", "scree",
                                                                "rock", "snow", "wheat", "2", "a"));
    const std::string saved = must(formatProject(project, "/m"));
    const Project read = must(parseProject(saved, "/m"));
    EXPECT_EQ(must(formatProject(read, "/m")), saved);
    EXPECT_EQ(read.terrain.graph, project.terrain.graph);
    EXPECT_EQ(read.look.ground, project.look.ground);
    EXPECT_EQ(fs::path(read.look.scatters.at(1).more.at(0)).filename(), "b.glb");
    EXPECT_EQ(read.look.objects.at(0).at.x, 5);
}

TEST(Lists, RefuseWhatTheyCannotHoldAndStayUnchanged) {
    Project project;
    for (const auto& [key, value, cause] :
         {std::tuple("materials.beach.texture", "a.png", "is taken"),
          {"materials.new.roughness", "7", "out of range"},
          {"plants.new.densty", "7", "plants.new.density"},
          {"objects.a b.x", "1", "cannot be a name"},
          {"plants.new.material", "sno", "no material 'sno'"},
          {"plants.new.more.1", "a", "unknown setting"}})
        EXPECT_THAT(errorOf(setValue(project, key, value)), HasSubstr(cause)) << key;
    EXPECT_EQ(project, Project());
    for (int i = 0; i < 26; ++i)
        must(setValue(project, fmt::format("materials.m{}.amount", i), "1"));
    EXPECT_THAT(errorOf(setValue(project, "materials.more.amount", "1")),
                HasSubstr("at most 32 materials"));
    for (int i = 0; i < 64; ++i) must(setValue(project, fmt::format("plants.p{}.amount", i), "1"));
    EXPECT_THAT(errorOf(setValue(project, "plants.more.amount", "1")),
                HasSubstr("at most 64 scatters"));
    must(setValue(project, "plants.p0.mask", "nothing"));
    EXPECT_THAT(errorOf(buildTerrain(project.terrain)), HasSubstr("plants.p0"));
}

TEST(Lists, MasksStrokesAndPadsFollowNames) {
    Opened world(meadow({"materials.mud.amount=0", "materials.mud.mask=west",
                         "plants.reeds.material=mud", "objects.hut.pad=5"}));
    paint(world, BrushKind::Material, "materials.mud");
    Project& project = world.project;
    must(renameNode(project.terrain.graph, "west", "wet"));
    must(renameEntry(project, {List::Materials, "mud"}, "Clay"));
    must(renameEntry(project, {List::Objects, "hut"}, "barn"));
    EXPECT_EQ(must(getValue(project, "materials.clay.mask")), "wet");
    EXPECT_EQ(project.look.scatters[0].material, "clay");
    EXPECT_NE(findNode(project.terrain.graph, "barn_pad"), nullptr);
    world.terrain = must(buildTerrain(project.terrain));
    EXPECT_EQ(weightAt(world, "clay", {20, 20}), 1);
    EXPECT_EQ(weightAt(world, "clay", {70, 0}), 0);
    removeEntry(project, {List::Materials, "clay"});
    removeEntry(project, {List::Objects, "barn"});
    EXPECT_EQ(findNode(project.terrain.graph, "barn_pad"), nullptr);
    EXPECT_TRUE(std::ranges::all_of(sheetsIn(project.terrain.graph),
                                    [](const EditSheet* sheet) { return sheet->tiles.empty(); }));
}

TEST(Lists, ANewNameMovesNothingAndANewSeedDoes) {
    Opened world(meadow({"materials.mud.amount=0.5", "plants.reeds.material=mud"}));
    const auto places = [&] {
        Polyline all;
        for (const PlantInstance& plant : plantsOf(world)) all.push_back(plant.at);
        return all;
    };
    const Polyline before = places();
    ASSERT_GT(before.size(), 100U);
    must(renameEntry(world.project, {List::Materials, "mud"}, "clay"));
    must(renameEntry(world.project, {List::Plants, "reeds"}, "rushes"));
    EXPECT_EQ(places(), before);
    must(setValue(world.project, "plants.rushes.seed", "5"));
    EXPECT_NE(places(), before);
}

TEST(AddedMaterials, LieByTheirRulesAndTheirOrder) {
    // A plain, a ramp of 45 degrees, which is rock, and a plateau 100 m up.
    Opened world(meadow({"materials.low.max_height=50", "materials.low.above=grass",
                         "materials.high.min_height=80", "materials.crest.min_curvature=0.5",
                         "materials.snow.amount=0"}));
    world.terrain = terrainOf(129, 400, [](double x, double) { return std::clamp(x, 0.0, 100.0); });
    EXPECT_EQ(weightAt(world, "low", {-100, 0}), 1);
    EXPECT_LT(weightAt(world, "low", {25, 0}), 0.1) << "rock lies above it";
    EXPECT_EQ(weightAt(world, "high", {150, 0}), 1);
    EXPECT_EQ(weightAt(world, "crest", {100, 0}), 1);
    EXPECT_EQ(weightAt(world, "crest", {0, 0}), 0);
    moveMaterial(world.project.look.ground, indexOf(world.project.look, {List::Materials, "crest"}),
                 false);
    EXPECT_EQ(weightAt(world, "high", {100, 0}), 1);
}

TEST(AddedMaterials, TheirWeightsAreTheirMasksAndSumToOne) {
    const Exporting out(meadow({"materials.wheat.mask=west", "materials.patch.amount=0"}));
    const auto files = must(out.attempt("w.png", {.map = MapKind::Weights})).files;
    ASSERT_EQ(files.size(), 8U);
    EXPECT_EQ(files[6].filename(), "w_wheat.png");
    Grid<float> sum(65, 65, 0);
    for (const fs::path& file : files) {
        const Picture weights = must(readPicture(file.string()));
        for (std::size_t i = 0; i < sum.size(); ++i) sum[i] += weights.pixels[i].r;
    }
    EXPECT_LT(largestDifference(sum, Grid<float>(65, 65, 1)), 1e-5);
    const Picture wheat = must(readPicture(files[6].string()));
    const Picture mask = must(readPicture(out.write("mask.png", {.node = "west"})));
    EXPECT_GT(mask.pixels(4, 30).r - mask.pixels(28, 30).r, 0.5);
    for (int x = 0; x < 65; ++x)
        EXPECT_NEAR(wheat.pixels(x, 30).r, mask.pixels(x, 30).r, 0.005) << x;
}

TEST(AddedMaterials, AGreyTextureStaysGreyAndEnginesGetItWhole) {
    const Folder folder;
    const auto grey = [](int x, int y) {
        return glm::vec4(glm::vec3(0.5F + static_cast<float>(x + y) / 65535), 1);
    };
    const std::string texture = writePng(folder, "grey.png", 1024, grey, 16);
    SceneExporting out({"materials.grass.texture=" + texture, "materials.grass.amount=1",
                        "materials.clay.min_height=30", "materials.clay.texture=" + texture,
                        "materials.scree.amount=0", "materials.rock.amount=0",
                        "materials.grass.max_slope=90", "water.enabled=false",
                        "rivers.enabled=false", "trees.enabled=false", "export.target=unity"});
    for (const glm::vec4 color :
         must(readPicture(out.write("c.png", {.map = MapKind::Color}))).pixels)
        ASSERT_LT(std::abs((color.r + color.b) / 2 - color.g), 2.0 / 255);
    EXPECT_EQ(out.writeScene()["materials"][6]["name"], "clay");
    const Picture exported = must(readPicture(out.file("clay_diffuse.png")));
    ASSERT_EQ(exported.pixels.columns(), 1024);
    EXPECT_NEAR(exported.pixels(700, 3).g, grey(700, 3).g, 1.1 / 65535);
    EXPECT_GT(std::ranges::max(must(readPicture(out.file("splat1.png"))).pixels, {},
                               [](glm::vec4 texel) { return texel.b; })
                  .b,
              0.99);
}

TEST(Scatters, HaveTheirDensitySpacingAndSize) {
    constexpr double kHectares = 16;
    const auto even = plantsOf(
        Opened(meadow({"plants.a.density=150", "plants.a.spacing=5", "plants.a.height=7"})));
    EXPECT_NEAR(static_cast<double>(even.size()), 150 * kHectares, 60);
    EXPECT_GE(leastDistance(even, even), 5);
    double heights = 0;
    for (const PlantInstance& plant : even) heights += plant.height;
    EXPECT_NEAR(heights / static_cast<double>(even.size()), 7, 0.1);

    const auto clustered = plantsOf(Opened(
        meadow({"plants.a.density=150", "plants.a.clustering=1", "plants.a.cluster_size=20"})));
    EXPECT_NEAR(static_cast<double>(clustered.size()), 150 * kHectares, 400);
    const auto squaresUsed = [](const std::vector<PlantInstance>& plants) {
        std::set<std::pair<double, double>> squares;
        for (const PlantInstance& plant : plants)
            squares.emplace(std::floor(plant.at.x / 10), std::floor(plant.at.y / 10));
        return static_cast<double>(squares.size());
    };
    EXPECT_LT(squaresUsed(clustered), 0.7 * squaresUsed(even));
}

TEST(Scatters, StandInRowsInTheirRegionAndOnTheirMaterial) {
    const auto plants = plantsOf(Opened(
        meadow({"plants.a.density=400", "plants.a.row_spacing=10", "plants.a.row_direction=45",
                "plants.a.region=north", "materials.field.mask=west", "plants.a.material=field"})));
    ASSERT_GT(plants.size(), 300U);
    for (const PlantInstance& plant : plants) {
        // A row that runs north-east has one sum of x and z.
        ASSERT_LT(glm::mod((plant.at.x + plant.at.y) / std::sqrt(2) + 0.01, 10.0), 0.3);
        ASSERT_LT(plant.at.y, 0);
        ASSERT_LT(plant.at.x, 0);
    }
}

TEST(Scatters, LargerThingsAndObjectsKeepSmallerOnesAway) {
    const Opened world(
        meadow({"plants.small.species=bush", "plants.small.density=300", "plants.large.density=10",
                "plants.large.clearance=9", "plants.large.size_variation=0", "objects.camp.x=50",
                "objects.camp.clearance=30"}));
    const auto small = plantsOf(world, 0);
    const auto large = plantsOf(world, 1);
    EXPECT_THAT(leastDistance(small, large), testing::AllOf(testing::Ge(9), testing::Lt(9.2)));
    EXPECT_THAT(leastDistance(small, {{.at = {50, 0}}}),
                testing::AllOf(testing::Ge(30), testing::Lt(32)));
    EXPECT_NEAR(static_cast<double>(large.size()), 160, 15) << "the small ones push none away";
}

TEST(Scatters, AStrokeChangesOneScatterAndOnlyUnderTheBrush) {
    Opened world(meadow({"plants.a.density=200", "plants.b.amount=0", "plants.b.species=fern"}));
    const auto before = plantsOf(world);
    paint(world, BrushKind::Clear, "plants.a");
    paint(world, BrushKind::Plant, "plants.b");
    const auto outside = [](const std::vector<PlantInstance>& plants, double metres) {
        std::vector<std::tuple<double, double, float>> found;
        for (const PlantInstance& plant : plants) {
            if (glm::length(plant.at) > metres)
                found.emplace_back(plant.at.x, plant.at.y, plant.height);
        }
        return found;
    };
    const auto after = plantsOf(world);
    EXPECT_EQ(outside(after, 60), outside(before, 60));
    EXPECT_EQ(outside(after, 30).size(), after.size());
    EXPECT_NEAR(static_cast<double>(plantsOf(world, 1).size()), 100 * 0.7, 25);
    EXPECT_THAT(outside(plantsOf(world, 1), 60), testing::IsEmpty());
}

TEST(Scatters, ReedsKeepToTheShore) {
    Opened world(meadow({"water.enabled=true", "water.level=0"}));
    world.project.look.scatters = {scatterOf(Species::Reeds)};
    world.terrain = terrainOf(65, 400, [](double x, double) { return x / 10; });
    const auto reeds = plantsOf(world);
    const auto [west, east] =
        std::ranges::minmax(reeds, {}, [](const PlantInstance& reed) { return reed.at.x; });
    EXPECT_NEAR(west.at.x, -7, 0.2);
    EXPECT_NEAR(east.at.x, 6, 0.2);
}

TEST(Objects, APadLevelsTheGroundAndFollowsItsObject) {
    Project project = projectWith({"world.size=1000", "world.resolution=257", "noise.frequency=3",
                                   "objects.hut.pad=30", "objects.hut.x=200"});
    const auto unevenness = [&](glm::dvec2 at) {
        const Terrain terrain = must(buildTerrain(project.terrain));
        return std::abs(terrain.heightAt(at - 15.0) - terrain.heightAt(at + 15.0));
    };
    EXPECT_LT(unevenness({200, 0}), 1e-3);
    EXPECT_GT(unevenness({0, 0}), 0.5);
    must(setValue(project, "objects.hut.pad", "0"));
    EXPECT_GT(unevenness({200, 0}), 0.5);
}

TEST(Objects, AndScattersAreInEveryExport) {
    const Folder folder;
    writePng(folder, "leaf.png", 16, [](int, int y) { return glm::vec4(1, 0, 0, y / 4 % 2); });
    const std::string card = writeCard(folder, "leaf.png");
    SceneExporting out({"trees.enabled=false", "water.enabled=false", "rivers.enabled=false",
                        "objects.sign.model=" + card, "objects.sign.x=100", "objects.sign.z=-50",
                        "objects.sign.lift=2", "objects.sign.yaw=90", "objects.sign.scale=3",
                        "objects.spawn.z=7", "plants.hedge.model=" + card, "plants.hedge.density=1",
                        "plants.pine.density=2", "export.compress=false", "export.target=any"});
    out.files = must(ProjectLoader().load(out.project, {}, needsOf({.path = "all.csv"})));
    std::map<std::string, int> kinds;
    for (const auto& row : out.rowsOf(out.write("all.csv"))) ++kinds[row[0]];
    EXPECT_THAT(kinds, testing::ElementsAre(testing::Pair("hedge", testing::Gt(300)),
                                            testing::Pair("pine", testing::Gt(600)),
                                            testing::Pair("sign", 1), testing::Pair("spawn", 1)));

    EXPECT_EQ(out.writeScene()["objects"][1]["marker"], true);
    const Gltf gltf(out.file("scene.glb"));
    const tinygltf::Node& sign = gltf.node("sign");
    EXPECT_THAT(sign.translation,
                testing::ElementsAre(
                    100, testing::DoubleNear(out.terrain.heightAt({100, -50}) + 2, 2), -50));
    // A quarter turn clockwise takes east to south.
    const glm::dquat turn(sign.rotation[3], sign.rotation[0], sign.rotation[1], sign.rotation[2]);
    EXPECT_LT(glm::distance(turn * glm::dvec3(1, 0, 0), {0, 0, 1}), 1e-6);
    EXPECT_EQ(sign.scale[1], 3);
    EXPECT_TRUE(std::ranges::any_of(gltf.vectors("sign"), [](glm::vec3 at) {
        return glm::distance(at, {3, 4, 0}) < 1e-5F;
    }));
    const tinygltf::Material& leaf = gltf.materials.at(gltf.primitive("sign").material);
    EXPECT_EQ(leaf.alphaMode, "MASK");
    const auto& texels =
        gltf.images.at(gltf.textures.at(leaf.pbrMetallicRoughness.baseColorTexture.index).source)
            .image;
    EXPECT_THAT(std::vector(texels.end() - 4, texels.end()), testing::ElementsAre(255, 0, 0, 255));
    EXPECT_EQ(texels[3], 0);
    EXPECT_EQ(gltf.node("spawn").mesh, -1);
    EXPECT_GE(gltf.node("hedge").mesh, 0);

    out.writeScene(
        {"export.target=godot", "objects.sign.enabled=false", "plants.pine.density=5000"});
    EXPECT_EQ(Gltf(out.file("objects.glb")).node("spawn").mesh, -1);
    EXPECT_GE(Gltf(out.file("model_hedge.glb")).node("hedge").mesh, 0);
    const auto manifest = nlohmann::json::parse(contentsOf(out.file("manifest.json")));
    EXPECT_NEAR(manifest["plants"][1]["white_per_square_metre"].get<double>(), 0.5, 0.02);
}

}  // namespace
}  // namespace talus::test
