#pragma once

#include "talus/io/records/output_changes.hpp"
#include "talus/io/records/output_record.hpp"
#include "talus/platform/staged_file.hpp"
#include "talus/project/file_references.hpp"

namespace talus {

/// Which existing files a job may not replace, besides those that its project reads.
struct OutputRules {
    std::filesystem::path projectFile{};
    /// What that file names, if settings have been changed for this job alone, and what the other
    /// items of a batch read.
    std::vector<FileReference> alsoNamed{};
    /// If given, it may replace only these: the ones that the user was asked about.
    std::optional<std::vector<std::filesystem::path>> agreed{};
    /// A batch made up the job's name, so the user has named none of its files.
    bool numbered = false;
};

/// How the files of a job, which are all in one folder, relate to what is there already.
struct OutputSet {
    /// The file that the user named. It is replaced whatever it holds.
    std::filesystem::path named{};
    /// The name of the first file, with a `*` for each number that counts tiles or frames. What an
    /// earlier job wrote under the same pattern is stale. Empty stands for that name as it is.
    std::string pattern{};
    /// All the files of the set, if this job writes only some.
    std::vector<std::filesystem::path> whole{};
    bool unfinished = false;  ///< More is to come, so nothing is stale yet.
    bool backsUpNamed = false;
};

/// The files that one job writes for a project. They appear together, and never in place of a file
/// that the project names or reads, under whatever name or link.
class OutputFiles {
public:
    /// It refers to `project`.
    explicit OutputFiles(const Project& project, OutputRules rules = {})
        : project_(project), rules_(std::move(rules)) {}

    /// Whether the rules let `target` be written.
    Result<> allows(const std::filesystem::path& target);

    /// The same, and whether the disk does. Call it before slow work.
    Result<> check(const std::filesystem::path& target);

    Result<StagedFile*> add(const std::filesystem::path& target);
    std::vector<std::filesystem::path> targets() const;

    /// Shows the files, in one step with all that this asks of the folder:
    /// - A file in the way is kept as `NAME.bak`, unless the user named it or it is as Talus wrote
    /// it.
    /// - GDAL's overviews and statistics of a replaced file are renamed in the same way.
    /// - What Talus wrote for an earlier version of the set is removed, unless it has changed.
    Result<OutputChanges> commit(const OutputSet& set);

    /// These two are for a job that keeps a record of its own. It calls `lock`, looks at the
    /// folder, and commits with the files that it found stale. Those that the project reads stay.
    Result<> lock() { return files_.lock(); }
    Result<OutputChanges> commitAndRemove(std::span<const std::filesystem::path> stale);

private:
    struct Input {
        std::string key;
        std::filesystem::path path;
    };

    std::vector<FileReference> named() const;
    const std::vector<Input>& inputs();
    Result<> checkNotRead(const std::filesystem::path& target);

    Result<> backUp(const std::filesystem::path& file, OutputChanges::Reason reason);
    Result<> makeWayFor(const StagedFile& file, const OutputSet& set, const OutputRecord& earlier);
    Result<> removeUnlessRead(const std::filesystem::path& file);
    Result<> removeStale(const OutputSet& set, const std::string& pattern, OutputRecord& record);
    Result<> saveRecord(const OutputRecord& record);
    bool isNamed(const StagedFile& file, const OutputSet& set) const;

    const Project& project_;
    OutputRules rules_;
    std::optional<std::vector<Input>> inputs_;  ///< Listed when a target first exists.
    FileSet files_;
    std::vector<StagedFile*> added_;
    OutputChanges changes_;
};

/// Fails if land with `holes` would replace one of `targets`, which may be the only whole copy.
Result<> refuseOverwriteIfIncomplete(std::span<const std::filesystem::path> targets,
                                     std::span<const std::string> holes);

}  // namespace talus
