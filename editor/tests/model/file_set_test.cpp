#include "faulty_disk.hpp"
#include "support.hpp"
#include "talus/platform/input_file.hpp"
#include "talus/platform/staged_file.hpp"

namespace talus::test {
namespace {

using Files = std::map<std::string, std::string>;

class FileSets : public testing::Test {
protected:
    void SetUp() override {
        for (const auto& [name, bytes] : before) folder.write(name, bytes);
    }

    Result<> writeAll() const {
        FileSet set;
        for (const auto& [name, bytes] : after)
            TALUS_TRY(must(set.add(folder / name))->write(bytes));
        return set.commit();
    }

    Files visible() const { return disk.image().filesIn(folder.path()); }

    const Files before{{"a", "old a"}, {"c", "old c"}};
    const Files after{{"a", "new a"}, {"b", "new b"}, {"c", "new c"}};
    Folder folder;
    FaultyDisk disk{folder.path()};
};

TEST_F(FileSets, AreOnDiskOnceCommitted) {
    must(writeAll());
    must(writeAtomically(folder / "b", "new b"));
    EXPECT_EQ(visible(), after);
    EXPECT_THAT(disk.atRisk(), testing::IsEmpty());
    EXPECT_EQ(folder.names().size(), after.size());
}

TEST_F(FileSets, AreTakenBackIfTheLastCannotBeReplaced) {
    disk.refuseRenameTo("c");
    EXPECT_THAT(errorOf(writeAll()), HasSubstr("/c: cannot be written"));
    EXPECT_EQ(visible(), before);
    EXPECT_EQ(folder.names().size(), before.size());
}

TEST_F(FileSets, AreAllOldOrAllNewAfterAKillAtAnyCall) {
    const DiskImage start = disk.image();
    std::set<Files> seenAtTheKill;
    for (int calls = 0;; ++calls) {
        disk.restore(start);
        disk.killAfter(calls);
        must(writeAll());
        const std::optional<DiskImage> killed = disk.takeKilled();
        if (!killed) break;
        disk.restore(*killed);
        Files seen = visible();
        // The next writer removes the lock, as is checked below.
        seen.erase(std::string(FolderLock::kFileName));
        seenAtTheKill.insert(seen);

        must(writeAtomically(folder / "next", "."));
        fs::remove(folder / "next");
        EXPECT_THAT(visible(), testing::AnyOf(before, after)) << calls;
        EXPECT_EQ(folder.names().size(), visible().size()) << "litter after " << calls;
    }
    EXPECT_EQ(seenAtTheKill.size(), after.size() + 1);
}

TEST_F(FileSets, LeaveALivingWriterAloneAndSweepOldLitter) {
    folder.write(".talus-0badf00d.tmp", "of release 1");
    fs::last_write_time(folder / ".talus-0badf00d.tmp",
                        fs::file_time_type::clock::now() - std::chrono::days(30));
    FileSet slow;
    must(must(slow.add(folder / "slow"))->write("whole"));
    must(writeAll());
    must(slow.commit());
    EXPECT_EQ(contentsOf(folder / "slow"), "whole");
    EXPECT_FALSE(fs::exists(folder / ".talus-0badf00d.tmp"));
}

TEST(InputFile, SurvivesItsFileBeingShortened) {
    const Folder folder;
    const std::string bytes(1 << 20, 'x');
    const InputFile file = must(InputFile::open(folder.write("a", bytes)));
    fs::resize_file(folder / "a", 1);
    EXPECT_TRUE(file.bytes() == bytes);
}

}  // namespace
}  // namespace talus::test
