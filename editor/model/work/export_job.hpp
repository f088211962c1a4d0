#pragma once

#include "model/work/background_task.hpp"
#include "talus/io/export/terrain_export.hpp"

namespace talus {

/// A project with the files that were read for it: all that a job needs, fixed at one moment.
struct Snapshot {
    Project project;
    ProjectFiles files;
    std::filesystem::path projectFile;
};

/// Those of `targets` that exist, and so must be asked about. Fails if the project reads one.
Result<std::vector<std::filesystem::path>> filesToReplace(
    const Snapshot& snapshot, std::vector<std::filesystem::path> targets);

/// The same for the files of an export.
Result<std::vector<std::filesystem::path>> filesToReplace(const Snapshot& snapshot,
                                                          const ExportOptions& options);

bool isMeshExtension(std::string_view extension);

/// What an export holds, as a word for its file's name.
std::string contentWord(const ExportOptions& options);

/// `options.path`, with the word for what it held `before` changed to that for what it holds now.
std::filesystem::path renamedForContent(const ExportOptions& options, const ExportOptions& before);

/// One export at a time, in the background.
class ExportJob {
public:
    /// It replaces no file but those `agreed`.
    void start(Snapshot snapshot, ExportOptions options, std::vector<std::filesystem::path> agreed);

    std::optional<Result<ExportReport>> poll() { return task_.poll(); }
    void cancel() { task_.cancel(); }
    bool running() const { return task_.running(); }
    float fraction() const { return task_.fraction(); }

private:
    BackgroundTask<ExportReport> task_;
};

}  // namespace talus
