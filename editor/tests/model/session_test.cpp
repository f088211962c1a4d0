#include "model/session.hpp"

#include "model/document/edits.hpp"
#include "support.hpp"
#include "talus/core/hash.hpp"
#include "talus/io/projects/project_file.hpp"
#include "talus/lod/live_terrain.hpp"
#include "talus/project/format/edit_codec.hpp"
#include "talus/project/format/project_json.hpp"
#include "talus/project/views/framing.hpp"

namespace talus::test {
namespace {

class Editing : public testing::Test {
protected:
    /// Runs the session until it is idle, and returns the columns of each terrain that it
    /// delivered.
    std::vector<int> settle() {
        std::vector<int> delivered;
        EXPECT_TRUE(eventually([&] {
            if (const DrawablePtr drawable = session.update(1.5))
                delivered.push_back(drawable->shown->samples().x);
            session.autosaveAndPollFiles();
            return !session.busy();
        }));
        return delivered;
    }

    void SetUp() override {
        session.open({"", "classic", {"world.resolution=600"}});
        settle();
    }

    Folder folder;
    Folder state;
    Session session{{.stateFolder = state.path(), .millisecondsBetweenPolls = 0}};
};

TEST_F(Editing, TheNewestEditWinsAndStaleMapsNeverArrive) {
    session.project().terrain.world.resolution = 8193;
    ASSERT_TRUE(eventually([&] { return session.update(1.5) != nullptr; }));
    EXPECT_EQ(session.terrain()->shown->samples().x, kPreviewSamples);

    session.project().terrain.world.resolution = 700;
    session.project().terrain.seed = 5;
    EXPECT_THAT(settle(),
                testing::AllOf(testing::Contains(700), testing::Not(testing::Contains(8193))));
    EXPECT_TRUE(session.terrain()->shown->metres ==
                must(buildTerrain(session.project().terrain)).heights->metres);
}

TEST_F(Editing, StrokesOnTopAreShownWithTheMasksAndTheRoads) {
    for (const auto& [key, value] : {std::pair("nodes.bare.kind", "libnoise.const"),
                                     {"graph.plants", "bare"},
                                     {"nodes.road.kind", "road"},
                                     {"nodes.road.source", "edits"},
                                     {"nodes.road.points", "-900:0, 900:0"},
                                     {"graph.output", "road"}})
        session.set(key, value);
    session.strokeTarget = addEdits(session.project().terrain.graph, false).id;
    session.showOutput(session.sculptedOutput());
    settle();
    EXPECT_TRUE(session.terrain()->terrain.features.roads);
    EXPECT_TRUE(session.terrain()->terrain.paint);

    session.strokeTarget = addEdits(session.project().terrain.graph, true).id;
    EXPECT_EQ(session.sculptedOutput(), session.strokeTarget);
}

TEST_F(Editing, AStrokeOnASiteStaysOnTopAndMovesNothingElse) {
    addFeature(session.project().terrain.graph, "site");
    session.set("nodes.site.points", "-900:-900, 900:-900, 900:900, -900:900");
    settle();
    const Terrain before = session.terrain()->terrain;
    const auto stroke = [&](BrushKind kind, glm::dvec2 from, glm::dvec2 to) {
        LiveTerrain live(*session.terrain(), session.strokes().edits);
        Canvas& canvas = live.canvas();
        canvas.keepOnTopOfRoads(session.strokesOnTop().value());
        canvas.begin({kind, 200}, from);
        canvas.advance(to, 1);
        HandEdits edits = canvas.end();
        session.keepStroke(std::move(edits), live.drawable(), canvas.wentOnTop());
        const Terrain built = must(buildTerrain(session.project().terrain));
        EXPECT_LT(largestDifference(built.heights->metres, canvas.terrain().heights->metres), 1e-3);
        settle();
    };
    stroke(BrushKind::Raise, {-1500, 0}, {0, 0});
    stroke(BrushKind::Flatten, {-300, 0}, {-300, 400});
    EXPECT_GT(session.terrain()->terrain.heightAt({-200, 0}), before.heightAt({-200, 0}) + 3);
    EXPECT_TRUE(session.strokes().edits.empty());
    stroke(BrushKind::Raise, {-2500, 2500}, {-2400, 2500});
    EXPECT_FALSE(session.strokes().edits.empty()) << "a stroke elsewhere goes beneath";

    // What is added later goes under the strokes on top.
    Nodes& graph = session.project().terrain.graph;
    const std::string river = addFeature(graph, "river").id;
    EXPECT_EQ(findNode(graph, "site")->inputs[0], river);
    EXPECT_EQ(topEdits(graph)->inputs[0], "site");
}

TEST_F(Editing, RandomEditsUndoToIdenticalBytes) {
    const std::string map = folder.write("map.pgm", hillsPgm(90, 60));
    const auto bytes = [&] {
        settle();
        Project project = session.project();
        project.camera = {};
        return must(formatProject(project, folder.path()));
    };
    const auto heights = [&] {
        return must(buildTerrain(session.project().terrain, session.files().terrain))
            .heights->metres.copy();
    };
    session.set("world.resolution", "150");
    session.finishStep();
    std::vector<std::string> states{bytes()};
    const Grid<float> first = heights();
    Random random(5);
    for (int i = 0; i < 40; ++i) {
        const float pick = random.next();
        if (pick < 0.5F) {
            LiveTerrain live(*session.terrain(), editsOf(session.project().terrain));
            live.canvas().begin(
                {.kind = static_cast<BrushKind>(i % kBrushNames.size()), .radius = 500},
                {random.between(-900, 900), 0});
            live.canvas().advance({0, random.between(-900, 900)}, 0.1);
            session.keepStroke(live.canvas().end(), live.drawable());
            live.refresh(true);
        } else if (pick < 0.9F) {
            session.set(pick < 0.7F
                            ? fmt::format("layers.{}.height",
                                          layerNodes(session.project().terrain.graph).size())
                            : "world.height",
                        std::to_string(100 + i));
        } else {
            session.open({map, "", {fmt::format("world.height={}", 500 + i)}});
        }
        const std::string now = bytes();
        session.finishStep();
        if (now != states.back()) states.push_back(now);
    }
    ASSERT_GT(states.size(), 30U);
    for (std::size_t i = states.size() - 1; i-- > 0;) {
        session.travel(-1);
        ASSERT_TRUE(bytes() == states[i]) << i;
    }
    EXPECT_TRUE(session.terrain()->shown->metres == first);
    session.travel(1000);
    EXPECT_TRUE(bytes() == states.back());
}

TEST_F(Editing, HistoryStaysWithinItsBudget) {
    session.preferences.undoMebibytes = 2;
    session.finishStep();
    LiveTerrain live(*session.terrain(), {});
    for (int i = 0; i < 30; ++i) {
        live.canvas().begin({.radius = 1500}, {0, 0});
        session.keepStroke(live.canvas().end(), live.drawable());
    }
    EXPECT_LE(session.history().bytes(), std::size_t{2} << 20);
    EXPECT_THAT(session.history().steps().size(),
                testing::AllOf(testing::Gt(3U), testing::Lt(20U)));
}

TEST_F(Editing, TheLookRegeneratesNothing) {
    session.project().look.sky.haze = 3;
    EXPECT_THAT(settle(), testing::IsEmpty());
    EXPECT_TRUE(session.modified());
}

TEST_F(Editing, ABadFileKeepsTheCurrentTerrain) {
    const Project before = session.project();
    session.open({folder.write("bad.png", "\x89PNG and no more")});
    EXPECT_THAT(settle(), testing::IsEmpty());
    EXPECT_TRUE(session.project() == before);
    EXPECT_THAT(session.notices.shown.at(0).text, HasSubstr("bad.png"));
}

TEST_F(Editing, CorrectingTheImportRescalesIt) {
    session.open({folder.write("a.asc", "ncols 2\nnrows 2\ncellsize 100\n0 1000\n0 1000\n")});
    settle();
    EXPECT_EQ(session.terrain()->terrain.range.max, 1000);
    session.project().terrain.source.file.encoding = Encoding::Feet;
    settle();
    EXPECT_FLOAT_EQ(session.terrain()->terrain.range.max, 304.8F);
    session.project().terrain.source.file.encoding = Encoding::Terrarium;
    settle();
    EXPECT_THAT(session.problem->error.message, HasSubstr("needs an 8-bit RGB picture"));
    EXPECT_EQ(session.project().terrain.source.file.encoding, Encoding::Feet);
    EXPECT_FLOAT_EQ(session.terrain()->terrain.range.max, 304.8F);
}

TEST_F(Editing, ReadingAnotherChannelKeepsTheUsersScale) {
    session.open({folder.write("a.ppm", "P3 2 2 9  0 9 0  3 6 0  6 3 0  9 0 9")});
    settle();
    session.set("world.size", "1234");
    session.set("world.height", "90");
    session.set("source.channel", "green");
    settle();
    EXPECT_EQ(session.project().terrain.world.size, 1234);
    EXPECT_FLOAT_EQ(session.terrain()->terrain.heights->metres(0, 0), 90);
}

TEST_F(Editing, ALaterVersionOfTheSourceKeepsTheScaleAndAnotherMapBringsItsOwn) {
    session.open({folder.write("a.asc", "ncols 2\nnrows 2\ncellsize 100\n0 10\n0 10\n")});
    settle();
    const WorldOptions first = session.project().terrain.world;
    session.set("source.path", folder.write("b.asc", "ncols 2\nnrows 2\ncellsize 7\n0 30\n0 10\n"));
    settle();
    EXPECT_TRUE(session.project().terrain.world == first);
    session.set("source.path",
                folder.write("c.asc", "ncols 3\nnrows 2\ncellsize 7\n0 1 2\n0 1 2\n"));
    settle();
    EXPECT_EQ(session.original().terrain.world.size, 14);
}

TEST_F(Editing, SavingOverNewerWorkAlwaysAsks) {
    const std::string file = folder / "a.talus";
    ASSERT_TRUE(session.save(file));
    EXPECT_FALSE(session.document().wouldReplace(file));
    session.open({"", "classic", {"world.resolution=9"}});
    settle();
    ASSERT_TRUE(session.save(file));
    session.travel(-1);
    EXPECT_TRUE(session.document().wouldReplace(file));

    {
        const CrashCopy older = must(CrashCopy::create(state.path(), "a.talus", file));
        must(saveProject(session.project(), older.file()));
        fs::last_write_time(older.file(), fs::last_write_time(file) - std::chrono::hours(1));
    }
    session.findRecoverable();
    session.recover();
    settle();
    EXPECT_TRUE(session.document().wouldReplace(file));
}

TEST_F(Editing, WorkIsSavedThoughTheWorkingFolderIsGone) {
    const fs::path before = fs::current_path();
    fs::create_directory(folder / "gone");
    fs::current_path(folder / "gone");
    session.set("sky.image", "sky.png");
    fs::remove(folder / "gone");
    settle();
    EXPECT_TRUE(session.save(folder / "a.talus"));
    EXPECT_FALSE(session.save("b.talus"));
    fs::current_path(before);
}

TEST_F(Editing, ACopyDoesNotExportOverTheSceneOfItsOriginal) {
    session.set("export.folder", folder / "scene");
    for (int i = 0; i < 2; ++i) ASSERT_TRUE(session.save(folder / "a.talus"));
    EXPECT_FALSE(session.save(folder / "a.talus/b.talus"));
    EXPECT_THAT(session.project().exporting.folder, testing::EndsWith("scene"));
    ASSERT_TRUE(session.save(folder / "b.talus"));
    EXPECT_EQ(must(loadProject(folder / "b.talus")).exporting.folder, "");
    EXPECT_THAT(must(loadProject(folder / "a.talus")).exporting.folder, testing::EndsWith("scene"));
}

TEST_F(Editing, AFileThatChangesOnDiskIsShownAnew) {
    session.open({folder.write("a.asc", "ncols 2\nnrows 2\ncellsize 100\n0 10\n0 10\n")});
    settle();
    folder.write("a.asc", "ncols 2\nnrows 2\ncellsize 100\n0 10\n0 700\n");
    settle();
    EXPECT_EQ(session.terrain()->terrain.range.max, 700);
}

TEST_F(Editing, SoIsATileInAFolder) {
    const auto tile = [&](const char* name, int west, int peak) {
        folder.write(
            name,
            fmt::format("ncols 2\nnrows 2\nxllcorner {}\nyllcorner 0\ncellsize 100\n0 10\n0 {}\n",
                        west, peak));
    };
    tile("a.asc", 0, 10);
    tile("b.asc", 200, 10);
    session.open({folder.path()});
    settle();
    tile("b.asc", 200, 700);
    settle();
    EXPECT_EQ(session.terrain()->terrain.range.max, 700);
}

TEST_F(Editing, UndoingANewSeedBringsTheCameraBack) {
    session.set("camera.follow_seed", "true");
    session.finishStep();
    const Camera own = session.project().camera = {{120, 2500, -340}, 33, -20};
    session.set("noise.seed", "77");
    settle();
    const Camera found = session.project().camera;
    EXPECT_NE(found, own);
    session.travel(-1);
    settle();
    EXPECT_EQ(session.project().camera, own);
    session.travel(1);
    settle();
    EXPECT_EQ(session.project().camera, found);
}

TEST_F(Editing, TheSunOfASkyboxIsShownAndUndoneWithIt) {
    // A dim sky of 64 x 32 with one bright pixel, east and 45 degrees up.
    std::string sky = "#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 32 +X 64\n";
    for (int i = 0; i < 64 * 32; ++i)
        sky += i == 8 * 64 + 48 ? "\x80\x80\x80\x90" : "\x80\x80\x80\x80";
    const SunOptions before = session.project().look.sun;
    session.set("sky.image", folder.write("sky.hdr", sky));
    session.finishStep();
    settle();
    EXPECT_LT(glm::distance(session.shownLook().sun.direction(), directionOf(90, 45)), 0.1);
    session.travel(-1);
    settle();
    EXPECT_EQ(session.project().look.sky.image, "");
    EXPECT_EQ(session.shownLook().sun, before);
}

TEST_F(Editing, ALookKeepsEveryFileOfTheUsers) {
    session.open({folder.write("map.pgm", hillsPgm(40, 40))});
    settle();
    const std::string picture = folder.write("wide.pgm", hillsPgm(600, 300));
    const std::string model = folder.write("a.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
    for (const char* key : {"materials.own.amount", "plants.own.amount", "objects.own.x"})
        session.set(key, "1");
    for (const Setting& setting : settingsOf(session.project())) {
        if (std::holds_alternative<FilePath>(setting.field) && !setting.key.starts_with("source."))
            must(assign(setting, setting.key.ends_with(".model") ? model : picture));
    }
    settle();
    EXPECT_THAT(session.notices.shown.back().text, HasSubstr("a.obj: It lacks normals"));
    const std::vector<FileReference> files = filesNamedBy(session.project());
    EXPECT_EQ(files.size(), 14U);
    for (const char* look : {"canyon", "natural"}) {
        session.applyLook(look);
        EXPECT_TRUE(std::ranges::equal(filesNamedBy(session.project()), files,
                                       [](const FileReference& a, const FileReference& b) {
                                           return a.file.path == b.file.path && a.parts == b.parts;
                                       }))
            << look;
    }
}

TEST_F(Editing, LocatingOneFileFindsItsNeighbours) {
    session.set("sky.image", "/gone/sky.pgm");
    session.set("materials.rock.texture", "/gone/rock.pgm");
    settle();
    ASSERT_EQ(session.warnings().size(), 2U);
    folder.write("rock.pgm", hillsPgm(8, 8));
    relocate(session.project(), "/gone/sky.pgm", folder.write("sky.pgm", hillsPgm(8, 4)));
    settle();
    EXPECT_TRUE(session.warnings().empty());
    EXPECT_TRUE(session.files().look.sky && session.files().look.textures.at(0).second);
}

TEST_F(Editing, LocatingAModelsPictureFindsTheLibraryThatMovedWithIt) {
    const std::string model =
        folder.write("a.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nf 1/1 2/1 3/1\n");
    session.set("plants.a.model", model);
    session.set("plants.a.more.0", model);
    session.set("plants.a.textures.all", "/gone/bark/oak.pgm");
    session.set("sky.image", "/gone/skies/sky.pgm");
    settle();
    ASSERT_EQ(session.warnings().size(), 2U);
    EXPECT_EQ(session.warnings()[1].file->key, "plants.a.textures.all");
    for (const char* shelf : {"bark", "skies"}) fs::create_directory(folder / shelf);
    folder.write("skies/sky.pgm", hillsPgm(8, 4));
    relocate(session.project(), session.warnings()[1].file->file.path,
             folder.write("bark/oak.pgm", hillsPgm(8, 8)));
    settle();
    EXPECT_TRUE(session.warnings().empty());
}

TEST_F(Editing, TheUndoBudgetCountsPicturesOnceAndOnlyWhenNoLongerShown) {
    constexpr std::size_t kSkyBytes = sizeof(glm::vec3) * 512 * 256;
    session.set("sky.image", folder.write("sky.pgm", hillsPgm(512, 256)));
    settle();
    for (const char* hour : {"7", "8", "9"}) {
        session.set("sun.time", hour);
        session.finishStep();
    }
    EXPECT_LT(session.history().bytes(), kSkyBytes / 10);
    session.set("sky.image", "");
    settle();
    session.finishStep();
    EXPECT_NEAR(session.history().bytes(), kSkyBytes, kSkyBytes / 10.0);
}

TEST_F(Editing, NothingMakesAProjectUnsavable) {
    session.set("world.size", "5e7");
    session.set("camera.fov", "1");
    for (std::size_t kind = 0; kind < kLayerKindNames.size(); ++kind)
        addLayer(session.project().terrain.graph,
                 startingLayer(static_cast<LayerKind>(kind), session.project().terrain.world));
    settle();
    session.project().camera = framing(session.project().camera, session.terrain()->terrain, 1);

    const HandEdits tooMany(std::vector(kMaxEditSheets + 1, EditSheet{.spacing = {1, 1}}));
    session.keepStroke(tooMany, nullptr);
    EXPECT_THAT(session.notices.shown.back().text, HasSubstr("taken back"));
    EXPECT_TRUE(session.save(folder / "a.talus")) << session.notices.shown.back().text;

    editsOf(session.project().terrain) = tooMany;
    EXPECT_FALSE(session.save(folder / "a.talus"));
    EXPECT_TRUE(loadProject(folder / "a.talus"));
}

TEST_F(Editing, AMaskStartsInItsOwnUnit) {
    session.set("layers.0.kind", "noise");
    session.set("layers.0.mask.kind", "slope");
    EXPECT_EQ(layerAt(session.project().terrain, 0).mask.max, 90);
}

TEST_F(Editing, OnlyWhatOpensIsRecent) {
    const std::string map = folder.write("map.pgm", hillsPgm(9, 9));
    for (const std::string& file :
         {map, folder.write("bad.png", "\x89PNG"), folder.write("bad.talus", "{")}) {
        session.open({file});
        settle();
    }
    EXPECT_THAT(session.preferences.recentFiles, testing::ElementsAre(map));
}

TEST_F(Editing, ACopyWithoutItsNoteIsStillOffered) {
    must(saveProject({}, state / "autosave-1.talus"));
    must(saveProject({}, state / "autosave-2.talus"));
    state.write("autosave-1.note", "");
    session.findRecoverable();
    for (int i = 0; i < 2; ++i) {
        ASSERT_NE(session.recoverable(), nullptr);
        EXPECT_EQ(session.recoverable()->name(), "Unnamed work");
        session.discardRecoverable();
    }
    EXPECT_THAT(state.names(), testing::IsEmpty());
}

TEST_F(Editing, ALivingEditorsCopyIsNotOffered) {
    session.set("sun.time", "7");
    ASSERT_TRUE(eventually([&] {
        session.autosaveAndPollFiles();
        return !session.autosave().behind(session.document());
    }));
    EXPECT_EQ(state.names().size(), 2U);
    EXPECT_TRUE(CrashCopy::abandonedIn(state.path()).empty());
}

TEST(Autosave, SaysThatItHasNoFolderAndTriesAgain) {
    const Folder folder;
    Document document;
    document.open({.name = "work", .unsaved = true});
    Autosave homeless({}, 0);
    homeless.update(document);
    EXPECT_THAT(homeless.problem()->message, HasSubstr("HOME"));

    Autosave blocked(folder.write("state", "a file in the way") + "/talus", 0);
    blocked.update(document);
    EXPECT_THAT(blocked.problem()->message, HasSubstr("state/talus"));
    fs::remove(folder / "state");
    blocked.update(document);
    blocked.catchUp(document);
    EXPECT_FALSE(blocked.problem() || blocked.behind(document));
}

}  // namespace
}  // namespace talus::test
