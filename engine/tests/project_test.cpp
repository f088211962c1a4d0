#include "support.hpp"

#include "talus/graph/editing.hpp"
#include "talus/io/export/terrain_export.hpp"
#include "talus/io/project_loader.hpp"
#include "talus/io/projects/project_file.hpp"
#include "talus/project/format/presets.hpp"

namespace talus::test {
namespace {

TEST(Settings, MistakesAreNamedAndChangeNothing) {
    Project project;
    const auto attempt = [&](const char* key, const char* value) {
        return errorOf(setValue(project, key, value));
    };
    EXPECT_THAT(attempt("noise.frequncy", "1"), HasSubstr("did you mean 'noise.frequency'"));
    EXPECT_THAT(attempt("octaves", "1"), HasSubstr("did you mean 'noise.octaves'"));
    EXPECT_EQ(attempt("noise.octaves", "99"), "noise.octaves: 99 is out of range (1 to 16)");
    EXPECT_THAT(attempt("noise.octaves", "2.5"), HasSubstr("not a whole number"));
    EXPECT_THAT(attempt("noise.bias", "nan"), HasSubstr("not a number"));
    EXPECT_THAT(attempt("world.size", "1,500"), HasSubstr("thousands or decimals"));
    EXPECT_THAT(attempt("render.quality", "best"), HasSubstr("draft, balanced or high"));
    EXPECT_THAT(attempt("materials.rock.color", "grey"), HasSubstr("#rrggbb"));
    EXPECT_TRUE(project == Project{});
}

TEST(Errors, CarryACodeAndASubject) {
    const auto kind = [](const auto& result) {
        return std::pair(result.error().code, result.error().subject);
    };
    using enum ErrorCode;
    using testing::Pair;
    const Folder folder;
    Project project;
    EXPECT_THAT(kind(setValue(project, "noise.bias", "much")), Pair(BadSetting, "noise.bias"));
    EXPECT_THAT(kind(setValue(project, "noise.bais", "1")), Pair(BadSetting, "noise.bais"));
    EXPECT_THAT(kind(loadProject(folder / "a")), Pair(NotFound, folder / "a"));
    EXPECT_THAT(kind(saveProject(project, folder / "a/b")), Pair(CannotWrite, folder / "a/b"));
    const std::string raw = folder.write("odd.r16", std::string(2001, 'x'));
    EXPECT_THAT(kind(importHeightmap({raw})), Pair(NeedsImportSetting, raw));
    EXPECT_THAT(kind(exportTerrain(project, {}, {.path = folder / "a.png", .maxError = 1})),
                Pair(BadOption, export_option::kMaxError));
}

TEST(Settings, AcceptWhatPeopleType) {
    Project project;
    must(setValues(project, std::vector<std::string>{"Noise.Persistence = 0,625", "sky.enabled=OFF",
                                                     "render.quality=High"}));
    EXPECT_EQ(noiseOf(project.terrain).coarse.persistence, 0.625);
    EXPECT_FALSE(project.look.sky.enabled);
    EXPECT_EQ(project.look.render.quality, Quality::High);
}

TEST(Settings, EachIsDescribedOnce) {
    Project project;
    for (const NodeKind& kind : nodeKinds()) {
        if (kind.name != "terrain") addNode(project.terrain.graph, kind.name);
    }
    std::set<std::string> keys;
    for (const Setting& setting : settingsOf(project)) {
        EXPECT_TRUE(keys.insert(setting.key).second) << setting.key;
        EXPECT_FALSE(setting.info.label.empty() || setting.info.help.empty()) << setting.key;
        EXPECT_TRUE(setting.info.sliderMin >= setting.info.min &&
                    setting.info.sliderMax <= setting.info.max)
            << setting.key;
    }
    must(validate(settingsOf(project)));
}

/// The file holds every key of its version, and must never be edited.
TEST(ProjectFile, VersionOneOpensWhole) {
    const Project project =
        must(loadProject(kSourceFolder + "/engine/tests/release1/every-key.talus"));
    EXPECT_TRUE(project.terrain.sea.enabled);
    EXPECT_EQ(project.bookmarks.at(0).camera.position.x, 12);
    Grid<float> added(3, 1, 0);
    editsOf(project.terrain).addTo(added, kHeightChannel, {{-4, -4}, {2, 2}, {3, 1}, {64, 128}});
    EXPECT_THAT(std::vector(added.begin(), added.end()), testing::ElementsAre(1, 2, 3));
}

TEST(ProjectFile, OpensAsOtherProgramsSaveIt) {
    const Folder folder;
    const std::string text =
        "\r\n{\"Format\": \"Talus\",\r\n\r\n\"VERSION\": 1, \"Noise\": {\"Bias\": \"0,25\", "
        "\"seed\": 7}}\r\n";
    std::string little = "\xff\xfe";
    std::string big;
    for (const char letter : text) {
        little += {letter, '\0'};
        big += {'\0', letter};
    }
    for (const std::string& bytes : {text, "\xef\xbb\xbf" + text, little, big}) {
        const Project project = must(readProject({folder.write("project.txt", bytes)})).project;
        EXPECT_EQ(noiseOf(project.terrain).bias, 0.25);
        EXPECT_EQ(project.terrain.seed, 7);
    }
}

TEST(ProjectFile, DamageIsExplained) {
    const Folder folder;
    const auto attempt = [&](const std::string& rest) {
        return errorOf(loadProject(folder.write("p.talus", R"({"format": "talus", )" + rest)));
    };
    EXPECT_THAT(attempt(R"("version": 99})"), HasSubstr("p.talus: saved by a newer Talus"));
    EXPECT_THAT(attempt("\"version\": 1,\n\"noise\": {"), HasSubstr("line 2: damaged JSON"));
    EXPECT_THAT(attempt(R"("version": 1, "noise": {"bias": 0,5}})"), HasSubstr("decimal comma"));
    EXPECT_THAT(attempt(R"("version": 1, "noise": {"sed": 5}})"),
                HasSubstr("did you mean 'noise.seed'"));
    EXPECT_THAT(attempt(R"("version": 1, "x": )" + std::string(100000, '[')),
                HasSubstr("nested at most"));
    EXPECT_THAT(errorOf(loadProject(folder / "absent.talus")),
                HasSubstr("absent.talus: no such file"));
    EXPECT_THAT(errorOf(saveProject({}, folder / "absent/p.talus")),
                HasSubstr("its folder does not exist"));
}

TEST(ProjectFile, MovesTogetherWithItsSource) {
    const Folder folder;
    fs::create_directories(folder / "old/maps");
    const std::string map = folder.write("old/maps/m.pgm", "P2 2 2 9 0 3 6 9");
    must(saveProject(must(ProjectLoader().open({map})).project, folder / "old/p.talus"));
    EXPECT_THAT(contentsOf(folder / "old/p.talus"), HasSubstr(R"("path": "maps/m.pgm")"));

    fs::rename(folder / "old", folder / "new");
    const Project project = must(loadProject(folder / "new/p.talus"));
    EXPECT_EQ(must(ProjectLoader().load(project)).source->info.max, 1);
    fs::remove(folder / "new/maps/m.pgm");
    EXPECT_THAT(errorOf(ProjectLoader().load(project)),
                testing::AllOf(HasSubstr("source.path"), HasSubstr("m.pgm: no such file")));
}

}  // namespace
}  // namespace talus::test
