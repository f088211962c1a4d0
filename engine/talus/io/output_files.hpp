#pragma once

#include "talus/platform/staged_file.hpp"
#include "talus/project/file_references.hpp"

namespace talus {

/// Which existing files a job may not replace, besides those that its project reads.
struct OutputRules {
    std::filesystem::path projectFile{};
    /// What that file names, if settings have been changed for this job alone.
    std::vector<FileReference> alsoNamed{};
    /// If given, it may replace only these: the ones that the user was asked about.
    std::optional<std::vector<std::filesystem::path>> agreed{};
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
    Result<> commit() { return files_.commit(); }
    /// Removes the hidden folders now, and not on destruction.
    void close() { files_ = {}; }
    std::vector<std::filesystem::path> targets() const { return files_.targets(); }

private:
    struct Input {
        std::string key;
        std::filesystem::path path;
    };

    std::vector<FileReference> named() const;
    const std::vector<Input>& inputs();

    const Project& project_;
    OutputRules rules_;
    std::optional<std::vector<Input>> inputs_;  ///< Listed when a target first exists.
    FileSet files_;
};

/// Fails if land with `holes` would replace one of `targets`, which may be the only whole copy.
Result<> spareFromHoles(std::span<const std::filesystem::path> targets,
                        std::span<const std::string> holes);

}  // namespace talus
