#pragma once

#include "faulty_disk.hpp"
#include "random_actor.hpp"
#include "talus/jobs/batch.hpp"

namespace talus::test {

/// A folder in which exports, batches, a second writer and a user with other programs get in each
/// other's way. What a job should write is found by running it in an empty folder.
class Workshop : public RandomActor {
public:
    explicit Workshop(int seed);

    /// Does one thing at random, and checks what came of it. Throws if a promise is broken.
    void step();

private:
    struct Job {
        ProjectRequest request;
        ExportOptions options;
        std::string set;  ///< Jobs of one set supersede each other.
        Files expected{};
    };

    void exportOnce();
    void exportTwiceAtOnce();
    void killExport();
    void runAnyBatch();
    void replaceProject();
    void writeOwnFile();
    void changeInput();
    void tidy();

    Job anyJob(const std::string& name, bool tiled);
    /// Holds the folder to what a job should have written and removed, and takes that up.
    void checkWritten(const Files& expected, const std::string& set, const std::string& named);
    /// Every file of `before` must still be there, unless it was `named` or is as Talus wrote it.
    void checkNothingLost(const Files& before, const std::string& named,
                          const std::optional<std::vector<std::string>>& notes);
    Files visible() const;
    std::string anyHeightmap();

    struct Written {
        std::string bytes;
        std::string set;
    };

    Folder root_;
    fs::path work_ = root_.path() / "work";
    FaultyDisk disk_{root_.path()};
    std::map<std::string, Written> written_;  ///< By Talus, under names that it made up.
    int serial_ = 0;
};

}  // namespace talus::test
