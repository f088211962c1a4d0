#pragma once

#include <filesystem>
#include <map>

#include "talus/io/records/output_changes.hpp"
#include "talus/platform/disk.hpp"
#include "talus/project/project.hpp"

namespace talus {

/// Whether two projects differ in nothing but the camera, which is neither undone nor "unsaved".
bool sameWork(const Project& a, const Project& b);

/// Which piece of work a project is. The steps of the history share it, so that undoing back into
/// earlier work brings its name and file back too.
struct Identity {
    std::string name;
    std::filesystem::path path{};  ///< Of its project file; empty until it has one.
    Project original{};            ///< As it was opened.
    bool unsaved = false;          ///< It was opened with work that no project file holds.
};

/// The open project, and how it stands to its file.
class Document {
public:
    /// Starts another piece of work, from its `original`.
    void open(Identity opened);

    /// Its file holds other work than this, so saving there would replace it.
    void disownFile() { saved_.erase(identity->path); }

    Result<OutputChanges> save(const std::filesystem::path& path);

    /// False until the first `open`.
    bool isOpen() const { return !identity->name.empty(); }

    /// Whether closing it now would lose work.
    bool modified() const;

    /// Whether saving there would destroy something other than this project's own last save.
    bool wouldReplace(const std::filesystem::path& path) const;

    /// Notices project files that another program has changed or removed.
    void checkDisk();

    Project project;
    std::shared_ptr<Identity> identity = std::make_shared<Identity>();

private:
    struct Saved {
        Project project;
        FileStamp stamp;
        std::weak_ptr<const Identity> work;
    };

    std::map<std::filesystem::path, Saved> saved_;  ///< What the files that we know of hold.
};

}  // namespace talus
