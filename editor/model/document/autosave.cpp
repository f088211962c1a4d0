#include "model/document/autosave.hpp"

#include "talus/io/projects/project_file.hpp"

namespace talus {

bool Autosave::isCopyOf(const Identity& identity) const {
    return copy_ && copy_->name() == identity.name && copy_->origin() == identity.path;
}

bool Autosave::behind(const Document& document) const {
    if (writing_.running()) return true;
    return document.modified() && !(isCopyOf(*document.identity) && older_.empty() && written_ &&
                                    sameWork(*written_, document.project));
}

Result<> Autosave::startWriting(const Document& document) {
    // Other work gets a copy of its own, so that no crash can pair it with the wrong name.
    if (!isCopyOf(*document.identity)) {
        TALUS_ASSIGN(CrashCopy copy,
                     CrashCopy::create(folder_, document.identity->name, document.identity->path));
        if (copy_) older_.push_back(std::move(*copy_));
        copy_ = std::move(copy);
    }
    written_.reset();
    writing_.start([project = document.project, path = copy_->file()](const Progress&) {
        return saveProject(project, path).map([&] { return project; });
    });
    return {};
}

void Autosave::update(const Document& document) {
    if (std::optional<Result<Project>> done = writing_.poll()) {
        sinceAttempt_.lap();
        problem_ = *done ? std::nullopt : std::optional(done->error());
        if (*done) written_ = std::move(**done);
        if (*done && isCopyOf(*document.identity) && sameWork(*written_, document.project))
            removeOlderCopies();
    }
    if (writing_.running()) return;
    if (!document.modified()) return removeCopies();

    // Cleaners delete what they find in state folders.
    if (copy_ && sinceAttempt_.milliseconds() >= millisecondsBetween_ &&
        !stampOf(copy_->file()).exists) {
        std::exchange(copy_, std::nullopt)->remove();
    }
    if (!behind(document) || sinceAttempt_.milliseconds() < millisecondsBetween_) return;
    sinceAttempt_.lap();
    if (const Result<> started = startWriting(document); !started) problem_ = started.error();
}

void Autosave::catchUp(const Document& document) {
    writing_.wait();
    update(document);
}

void Autosave::writeNow(const Document& document) {
    catchUp(document);
    if (!writing_.running() && behind(document)) startWriting(document);
    catchUp(document);
}

void Autosave::removeOlderCopies() {
    for (const CrashCopy& copy : std::exchange(older_, {})) copy.remove();
}

void Autosave::removeCopies() {
    writing_.wait();
    writing_.abandon();
    removeOlderCopies();
    if (copy_) std::exchange(copy_, std::nullopt)->remove();
    written_.reset();
    problem_.reset();
}

}  // namespace talus
