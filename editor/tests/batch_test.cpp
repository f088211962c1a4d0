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

}  // namespace
}  // namespace talus::test
