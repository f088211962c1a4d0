#pragma once

#include <cstdio>

#include "model/session.hpp"

namespace talus {

/// Keeps a copy of unsaved work in the user's state folder, and finds those that a crash left
/// behind. Each running editor holds a lock on a note beside its copy, which names the project.
class Autosave {
public:
    Autosave();
    Autosave(const Autosave&) = delete;
    Autosave& operator=(const Autosave&) = delete;
    ~Autosave();

    /// Call often. It writes in the background, a moment after the last change.
    void update(Session& session);

    /// True while the copy is older than the work.
    bool behind() const { return behind_ || writing_.running(); }

    /// The name of the project that can be recovered; empty if there is none.
    const std::string& recoverable() const { return orphan_.name; }
    void recover(Session& session);
    void discard();
    void keepForLater() { orphan_ = {}; }

private:
    using LockedFile = std::unique_ptr<std::FILE, int (*)(std::FILE*)>;
    struct Copy {
        std::filesystem::path note{};
        LockedFile lock{nullptr, std::fclose};
        std::string name{};
        std::filesystem::path origin{};

        std::filesystem::path project() const {
            return std::filesystem::path(note).replace_extension(".talus");
        }
        void remove() const;
    };

    static Copy claim(const std::filesystem::path& note);

    Copy own_;
    Copy orphan_;
    Copy recovered_;  ///< Kept until our own copy has taken its place.
    std::optional<Project> written_;
    bool behind_ = false;
    bool failing_ = false;
    Stopwatch sinceWrite_;
    BackgroundTask<void> writing_;
};

}  // namespace talus
