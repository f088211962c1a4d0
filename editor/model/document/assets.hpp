#pragma once

#include "model/work/background_task.hpp"
#include "talus/io/project_loader.hpp"

namespace talus {

enum class LoadState {
    Loading,
    Ready,
    Failed,  ///< The project works without some of its files. Each of those has its problem.
};

/// The files of the open project, read in the background as its paths change.
///
/// There is no land without the source, so a project never names one that has not been read: a
/// change to it is held back, and made once the file has loaded. Any other file may be missing.
class Assets {
public:
    /// What became of a change to the source.
    struct SourceChange {
        ImportOptions wanted;
        std::shared_ptr<const ImportedMap> before;  ///< Null for noise.
        Result<> outcome;
    };

    /// Takes up files that are already loaded, and drops whatever was being read.
    void reset(ProjectFiles files);

    /// Starts to read what `project` has come to name, and takes a new source back out of it.
    void follow(Project& project);

    /// Takes up what has been read. If that is a new source, the caller must give it to the
    /// project.
    std::optional<SourceChange> poll();

    /// Makes the next `follow` read again what has failed, or has changed on disk.
    void retry() { asked_.reset(); }
    bool changedOnDisk();
    void cancel() { task_.cancel(); }

    LoadState state() const;
    bool changingSource() const { return nextSource_.has_value(); }
    float fraction() const { return task_.fraction(); }
    const ProjectFiles& files() const { return files_; }

private:
    void holdBackSource(ImportOptions& named);

    ProjectFiles files_;
    std::optional<std::vector<FileReference>> asked_ = std::vector<FileReference>();
    std::optional<ImportOptions> nextSource_;
    std::size_t nextWatched_ = 0;
    BackgroundTask<ProjectFiles> task_;
};

}  // namespace talus
