// What saving rests on, which each system does in its own way.

#include "support.hpp"
#include "talus/io/projects/output_files.hpp"
#include "talus/io/projects/project_file.hpp"
#include "talus/platform/input_file.hpp"
#include "talus/platform/machine.hpp"
#include "talus/platform/portable_path.hpp"
#include "talus/platform/staged_file.hpp"

namespace talus::test {
namespace {

TEST(Platform, PathsAreUtf8) {
    EXPECT_EQ(fs::path("é 山").u32string(), U"é 山");
    EXPECT_EQ(fs::path(U"é 山").string(), "é 山");
}

TEST(Platform, AFileIsReplacedWholeAndLeavesNothingBeside) {
    const Folder folder;
    const std::string bytes("a\nb\r\n\x1a\0c", 8);
    must(writeAtomically(folder / "île 山.bin", "first"));
    must(writeAtomically(folder / "île 山.bin", bytes));
    EXPECT_EQ(must(InputFile::open(folder / "île 山.bin")).bytes(), bytes);
    EXPECT_THAT(folder.names(), testing::ElementsAre("île 山.bin"));
    EXPECT_EQ(createToWrite(folder / "île 山.bin"), nullptr);
    EXPECT_EQ(std::string_view(mapIntoMemory(openToRead(folder / "île 山.bin").get(), 8).get(), 8),
              bytes);
    EXPECT_THAT(errorOf(writeAtomically(folder / "absent/a", "")),
                HasSubstr("its folder does not exist"));
}

TEST(Platform, ALockKeepsOutOtherLocksButNotReaders) {
    const Folder folder;
    {
        const auto held = FileLock::acquire(folder / "lock");
        ASSERT_TRUE(held && held->enforced());
        const auto second = FileLock::acquire(folder / "lock");
        ASSERT_FALSE(second);
        EXPECT_EQ(second.error(), std::errc::device_or_resource_busy);
        EXPECT_EQ(contentsOf(folder.write("lock", "a note")), "a note");
    }
    EXPECT_TRUE(FileLock::acquire(folder / "lock"));
}

TEST(Platform, AStampTellsTwoChangesWithinASecond) {
    const Folder folder;
    FileStamp last;
    for (int i = 0; i < 4; ++i) {
        std::this_thread::sleep_for(std::chrono::milliseconds(30));
        const FileStamp stamp = stampOf(folder.write("a", "same size"));
        EXPECT_TRUE(stamp != std::exchange(last, stamp));
    }
}

TEST(Platform, ProjectsNameFilesAlikeOnEverySystem) {
    const Folder folder;
    fs::create_directories(folder / "Maps/Höhe");
    const fs::path map = folder.write("Maps/Höhe/Alps.pgm", "?");
    EXPECT_EQ(portablePath(folder.path(), map), "Maps/Höhe/Alps.pgm");
    EXPECT_EQ(portablePath(folder / "Maps/Höhe", folder / "b.png"), "../../b.png");
    for (const char* name :
         {"Maps/Höhe/Alps.pgm", R"(Maps\Höhe\Alps.pgm)", R"(.\maps\Höhe\ALPS.PGM)"})
        EXPECT_TRUE(fs::equivalent(fileNamed(folder.path(), name), map)) << name;
    EXPECT_EQ(fileNamed(folder.path(), "maps/absent.pgm"), folder.path() / "maps/absent.pgm");
    EXPECT_FALSE(exists(fileNamed(folder.path(), "H\xf6he.png")));  // not UTF-8
}

TEST(Platform, NothingIsWrittenThatWouldPassForAMissingFile) {
    const Folder folder;
    Project project;
    project.look.sky.image = folder / "sky.png";
    EXPECT_THAT(errorOf(OutputFiles(project).allows(folder / "Sky.PNG")), HasSubstr("sky.image"));
}

TEST(Platform, ProjectsWorkOnANetworkShare) {
    const fs::path share = environmentVariable("TALUS_TEST_SHARE");
    if (share.empty()) GTEST_SKIP() << R"(TALUS_TEST_SHARE names no \\server\share\folder)";
    const Folder local;
    Project project;
    project.terrain.source.file.path = (share / "map.pgm").string();
    must(writeAtomically(project.terrain.source.file.path, hillsPgm(9, 9)));
    for (const fs::path& path : {share / "a.talus", share / "a.talus", local.path() / "a.talus"}) {
        must(saveProject(project, path));
        EXPECT_EQ(
            must(readText(must(loadProject(path)).terrain.source.file.path, 999)).substr(0, 6),
            "P5 9 9");
    }
    EXPECT_THAT(contentsOf(share / "a.talus"), HasSubstr(R"("map.pgm")"));
}

}  // namespace
}  // namespace talus::test
