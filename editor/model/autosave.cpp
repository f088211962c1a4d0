#include "model/autosave.hpp"

#include <sys/file.h>

#include <fstream>
#include <random>

#include "talus/io/project_file.hpp"

namespace talus {

namespace fs = std::filesystem;

void Autosave::Copy::remove() const {
    if (!lock) return;
    std::error_code ignored;
    fs::remove(project(), ignored);
    fs::remove(note, ignored);
}

/// Without a lock if a living editor holds it.
Autosave::Copy Autosave::claim(const fs::path& note) {
    Copy copy{note, {std::fopen(note.c_str(), "ae"), std::fclose}};
    if (copy.lock && flock(fileno(copy.lock.get()), LOCK_EX | LOCK_NB) != 0) copy.lock.reset();
    std::ifstream(note) >> std::quoted(copy.name) >> copy.origin;
    return copy;
}

Autosave::Autosave() {
    const fs::path folder = userFolder("XDG_STATE_HOME", ".local/state");
    if (folder.empty()) return;
    std::error_code error;
    for (const fs::directory_entry& entry : fs::directory_iterator(folder, error)) {
        if (entry.path().extension() != ".note") continue;
        Copy copy = claim(entry.path());
        if (!exists(copy.project(), error)) {
            copy.remove();
        } else if (copy.lock && (!orphan_.lock || last_write_time(copy.project(), error) >
                                                      last_write_time(orphan_.project(), error))) {
            orphan_ = std::move(copy);
        }
    }
    own_ = claim(folder / fmt::format("autosave-{:08x}.note", std::random_device()()));
}

Autosave::~Autosave() {
    writing_.wait();
    // An exception on its way out is a crash, and the copy is what survives it.
    if (std::uncaught_exceptions() == 0) own_.remove();
}

void Autosave::update(Session& session) {
    constexpr double kMillisecondsBetween = 2000;
    if (const auto done = writing_.poll()) {
        // It is tried again until it works, but reported only once.
        if (*done || !failing_) session.notices.check(concerning("autosave", *done));
        failing_ = !*done;
        if (!failing_) std::exchange(recovered_, {}).remove();
        sinceWrite_.lap();
    }
    behind_ = own_.lock && session.modified() &&
              (failing_ || !(written_ && sameWork(*written_, session.project)));
    if (writing_.running() || session.loading()) return;
    // Work that failed to open again keeps its copy, for the next start.
    if (session.name() != recovered_.name || session.path() != recovered_.origin) recovered_ = {};
    if (!session.modified() && std::exchange(written_, std::nullopt)) {
        std::error_code ignored;
        fs::remove(own_.project(), ignored);
    }
    if (!behind_ || sinceWrite_.milliseconds() < kMillisecondsBetween) return;
    written_ = session.project;
    std::ofstream(own_.note) << std::quoted(session.name()) << '\n' << session.path() << '\n';
    writing_.start([project = session.project, path = own_.project()](const Progress&) {
        return saveProject(project, path);
    });
}

void Autosave::recover(Session& session) {
    Result<OpenedProject> opened = readProject({orphan_.project()});
    if (!session.notices.check(opened)) return keepForLater();
    session.open({.opened = std::move(*opened),
                  .path = orphan_.origin,
                  .name = orphan_.name,
                  .unsaved = true});
    recovered_ = std::exchange(orphan_, {});
}

void Autosave::discard() {
    std::exchange(orphan_, {}).remove();
}

}  // namespace talus
