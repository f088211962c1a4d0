#include <stb_image.h>
#include <nlohmann/json.hpp>

#include "process.hpp"

namespace talus::test {
namespace {

using testing::ElementsAre;

class Batch : public testing::Test {
protected:
    /// What a command prints. `$T` is talus's export of a small land.
    std::string shell(const std::string& command, int status = 0) {
        Process process(folder.path(), {"sh", "-c", command},
                        {"T=" + kProgram + " export --preset classic --set world.resolution=65"});
        EXPECT_EQ(process.wait(), status) << process.err();
        return process.out() + process.err();
    }

    Folder folder;
};

TEST_F(Batch, EachItemIsWhatItsOwnCommandGivesAndIsMadeOnlyOnce) {
    const std::string batch = "$T --seeds 4..5 --vary world.height=100,250 -o land.r32";
    EXPECT_THAT(shell(batch + " --job 2/3"),
                HasSubstr("Wrote land_002.r32 (2 of 4)\nThe job that finishes"));
    EXPECT_FALSE(fs::exists(folder / "land_sheet.png"));
    EXPECT_THAT(shell(batch), HasSubstr("Wrote land_001.r32 (1 of 4)\nKept land_002.r32"));
    shell("$T --set noise.seed=5 --set world.height=100 -o alone.r32");
    EXPECT_EQ(contentsOf(folder / "land_003.r32"), contentsOf(folder / "alone.r32"));
    const auto index = nlohmann::json::parse(contentsOf(folder / "land_batch.json"));
    EXPECT_THAT(index["items"][2]["set"], ElementsAre("noise.seed=5", "world.height=100"));
    EXPECT_THAT(index["items"][2]["files"], ElementsAre("land_003.r32", "land_003.r32.json"));
    glm::ivec2 sheet{};
    EXPECT_TRUE(stbi_info((folder / "land_sheet.png").c_str(), &sheet.x, &sheet.y, nullptr));
    EXPECT_THAT(sheet.x, testing::AllOf(testing::Gt(2 * 320), testing::Lt(3 * 320)));

    fs::resize_file(folder / "land_004.r32", 10);
    EXPECT_THAT(shell(batch), HasSubstr("Kept land_003.r32 (3 of 4)\nWrote land_004.r32"));
    EXPECT_THAT(shell(batch + " --range -900,900"), testing::Not(HasSubstr("Kept")));
}

TEST_F(Batch, ParallelJobsShareScenesAndPicturesAreNumberedToo) {
    shell("parallel $T --scene --for any --seeds 1-2,7 --job {}/2 -o isle/ ::: 1 2");
    EXPECT_THAT(folder.names(), ElementsAre(".isle.batch", "isle_001", "isle_002", "isle_003",
                                            "isle_batch.json", "isle_sheet.png"));
    shell(kProgram +
          " render --preset classic --set world.resolution=65 --view hillshade --size 400x300 "
          "--seeds 1,2 -o a.png");
    EXPECT_NE(contentsOf(folder / "a_001.png"), contentsOf(folder / "a_002.png"));
    EXPECT_TRUE(fs::exists(folder / "a_sheet.png"));
}

TEST_F(Batch, AMistakeIsNamedBeforeAnythingIsMade) {
    EXPECT_THAT(shell("$T --seeds 5..2 -o a.png", 1), HasSubstr("--seeds: '5..2' is not"));
    EXPECT_THAT(shell("$T --seeds 1..1e9 -o a.png", 1), HasSubstr("at most 999 items"));
    EXPECT_THAT(shell("$T --vary sun.time=9,99 -o a.png", 1), HasSubstr("sun.time"));
    EXPECT_THAT(shell("$T --seeds 1 --job 3/2 -o a.png", 2), HasSubstr("--job"));
    EXPECT_THAT(shell("$T --scene --map slope -o a", 2), HasSubstr("excludes"));
    EXPECT_THAT(shell("$T -o a.3mf", 1), HasSubstr("--print-size: is needed"));
    EXPECT_THAT(shell("$T --print-size 900 --bed 2x2 -o a.stl", 1),
                HasSubstr("--bed: is too small"));
    EXPECT_THAT(folder.names(), testing::IsEmpty());
}

TEST_F(Batch, NoItemReplacesWhatAnotherReads) {
    shell("$T -o dem_000.tif && $T --set noise.seed=7 -o dem_001.tif");
    const std::string input = contentsOf(folder / "dem_001.tif");
    const std::vector<std::string> names = folder.names();
    EXPECT_THAT(shell("$T --vary source.path=dem_000.tif,dem_001.tif -o dem.tif", 1),
                HasSubstr("dem_001.tif: the project reads this file, for source.path"));
    EXPECT_EQ(contentsOf(folder / "dem_001.tif"), input);
    EXPECT_EQ(folder.names(), names);
}

TEST_F(Batch, IsMadeAgainWhenAFileBehindAVrtChanges) {
    folder.write("all.vrt", R"(<VRTDataset rasterXSize="65" rasterYSize="65">
        <GeoTransform>0,10,0,0,0,-10</GeoTransform><VRTRasterBand dataType="Float32" band="1">
        <SimpleSource><SourceFilename relativeToVRT="1">part.tif</SourceFilename></SimpleSource>
        </VRTRasterBand></VRTDataset>)");
    const std::string batch = kProgram + " export all.vrt --vary source.exaggeration=1,2 -o a.tif";
    shell("$T -o part.tif && " + batch);
    EXPECT_THAT(shell(batch), HasSubstr("Kept a_001.tif"));
    EXPECT_THAT(shell("$T --set noise.seed=7 -o part.tif && " + batch),
                HasSubstr("Wrote a_001.tif"));
}

TEST_F(Batch, SaysWhenSeedsChangeNothing) {
    folder.write("map.pgm", hillsPgm(20, 20));
    EXPECT_THAT(shell(kProgram + " export map.pgm --seeds 1,2 -o a.png"),
                HasSubstr("note: Items 001 (noise.seed=1) and 002 (noise.seed=2) are the same"));
    EXPECT_THAT(shell("$T --seeds 1,2 -o b.png"), testing::Not(HasSubstr("note")));
}

TEST_F(Batch, AShorterSetRemovesTheFurtherScenesThatAreUnchanged) {
    shell("$T --scene --for any --seeds 1..3 -o isle");
    folder.write("isle_003/README.txt", "my notes");
    EXPECT_THAT(shell("$T --scene --for any --seeds 1 -o isle"), HasSubstr("note: Removed"));
    EXPECT_THAT(folder.names(), ElementsAre(".isle.batch", "isle_001", "isle_003",
                                            "isle_batch.json", "isle_sheet.png"));
    EXPECT_EQ(contentsOf(folder / "isle_003/README.txt"), "my notes");
}

using Writers = Batch;

TEST_F(Writers, KeepTheFilesThatTheUserDidNotName) {
    folder.write("site.prj", "a shapefile's");
    folder.write("site.asc", "named");
    EXPECT_THAT(shell("$T -o site.asc"), HasSubstr("note: site.prj was in the way"));
    EXPECT_EQ(contentsOf(folder / "site.prj.bak"), "a shapefile's");
    EXPECT_THAT(shell("$T --set noise.seed=7 -o site.asc"), testing::Not(HasSubstr("note")));
    EXPECT_THAT(folder.names(),
                ElementsAre("site.asc", "site.asc.json", "site.prj", "site.prj.bak"));
}

TEST_F(Writers, KeepEachProjectThatNewReplaces) {
    const std::string later = R"({"format": "talus", "version": 99})";
    folder.write("mine.talus", later);
    const std::string command = kProgram + " new --preset classic -o mine.talus";
    EXPECT_THAT(shell(command),
                HasSubstr("note: The earlier mine.talus is kept as mine.talus.bak"));
    EXPECT_EQ(shell(command), "");
    EXPECT_THAT(shell(command + " --set nodes.c.kind=cave"),
                testing::AllOf(HasSubstr("mine.talus.2.bak"), HasSubstr("cave")));
    EXPECT_EQ(contentsOf(folder / "mine.talus.bak"), later);
    shell(kProgram + " info mine.talus.2.bak");
}

TEST_F(Writers, LeaveOnlyTheTilesOfTheLatestGrid) {
    shell("$T --tiles 4x4 -o a.r32 && $T --tiles 2x2 --tile 0,0 -o a.r32");
    EXPECT_THAT(folder.names(), testing::SizeIs(2 * 2 * 2));
    shell("$T --print-size 100 --bed 30x30 -o p.stl && $T --print-size 100 --bed 60x100 -o p.stl");
    EXPECT_THAT(folder.names(), testing::SizeIs(2 * 2 * 2 + 2));
}

TEST_F(Writers, WarnOfAHugeListOfPlantsAndRefuseAnEndlessOne) {
    const std::string plants = "$T --set trees.enabled=true -o plants.csv --set world.size=";
    EXPECT_THAT(shell(plants + "5e7", 1), HasSubstr("the limit is 1000 million"));
    Process slow(folder.path(), {"sh", "-c", "exec " + plants + "200000"},
                 {"T=" + kProgram + " export --preset classic --set world.resolution=65"});
    ASSERT_TRUE(eventually([&] { return bytesStagedIn(folder.path()) > 0; }));
    EXPECT_THAT(slow.err(), HasSubstr("million plants and rocks, which would take up to"));
    EXPECT_NE(slow.stop(SIGTERM), 0);
    EXPECT_THAT(folder.names(), testing::IsEmpty());
}

TEST_F(Writers, SayThatATextureIsReduced) {
    folder.write("large.pgm", hillsPgm(4100, 8));
    folder.write("small.pgm", hillsPgm(4096, 8));
    const std::string command = "$T --map color -o a.png --set materials.rock.texture=";
    EXPECT_THAT(shell(command + "large.pgm"), testing::ContainsRegex("large.pgm.* 4096"));
    EXPECT_THAT(shell(command + "small.pgm"), testing::Not(HasSubstr("4096")));
}

}  // namespace
}  // namespace talus::test
