#include "talus/platform/staged_file.hpp"

#include <cassert>

#include "talus/platform/disk.hpp"

namespace talus {

namespace fs = std::filesystem;

Result<> StagedFile::write(std::string_view bytes) {
    assert(file_ && "it has been finished");
    if (bytes.empty() || std::fwrite(bytes.data(), bytes.size(), 1, file_.get()) == 1) return {};
    return cannotWrite(target_, lastSystemError());
}

Result<> StagedFile::finish() {
    if (!file_) return {};
    if (std::fclose(file_.release()) != 0) return cannotWrite(target_, lastSystemError());
    // By its name, because a library given temporaryPath() may have replaced the file.
    if (const std::error_code error = flushToDisk(temporaryPath()))
        return cannotWrite(target_, error);
    return {};
}

tl::expected<StagedFile, std::error_code> FileSet::place(const fs::path& target,
                                                         const fs::path& resolved) {
    const fs::path folder = resolved.parent_path();
    if (!staging_.contains(folder)) {
        auto created = StagingFolder::createIn(folder);
        if (!created) return tl::unexpected(created.error());
        staging_[folder] = std::move(*created);
    }
    StagedFile file;
    file.target_ = target;
    file.name_ = resolved.filename();
    file.staging_ = staging_[folder].get();
    return file;
}

Result<StagedFile*> FileSet::add(const fs::path& target) {
    if (!files_.empty()) TALUS_TRY(files_.back().finish());
    std::error_code error;
    const fs::file_status old = fs::status(target, error);
    if (target.filename().empty() || (exists(old) && !is_regular_file(old)))
        return failAbout(target.string(), ErrorCode::CannotWrite,
                         "cannot be written: it is a folder or a device");
    // Renaming would get around a read-only file, and would replace a link instead of its file.
    if (error = exists(old) ? checkWritable(target) : std::error_code(); error)
        return cannotWrite(target, error);
    if (!is_directory(absolutePath(target).parent_path(), error))
        return cannotWrite(target,
                           error ? error : std::make_error_code(std::errc::not_a_directory));
    const fs::path resolved = realPath(target);

    // Windows says that a path over 260 characters does not exist, and staging makes ours longer.
    const auto failure = [&](std::error_code cause) {
        constexpr std::size_t kLongPath = 220;
        const bool tooLong =
            cause == std::errc::no_such_file_or_directory && resolved.native().size() > kLongPath;
        return cannotWrite(target,
                           tooLong ? std::make_error_code(std::errc::filename_too_long) : cause);
    };
    auto file = place(target, resolved);
    if (!file) return failure(file.error());
    file->file_ = createToWrite(file->temporaryPath());
    if (!file->file_) return failure(lastSystemError());
    return &files_.emplace_back(std::move(*file));
}

Result<> FileSet::addCopy(const fs::path& file, const fs::path& copy) {
    auto staged = place(copy, realPath(copy));
    if (!staged) return cannotWrite(copy, staged.error());
    std::error_code error;
    fs::create_hard_link(realPath(file), staged->temporaryPath(), error);
    // FAT has no links.
    if (error && fs::copy_file(file, staged->temporaryPath(), error))
        error = flushToDisk(staged->temporaryPath());
    if (error) return cannotWrite(copy, error);
    copies_.push_back(std::move(*staged));
    return {};
}

Result<> FileSet::addRemoval(const fs::path& file) {
    auto staged = place(file, realPath(absolutePath(file).parent_path()) / file.filename());
    if (const std::error_code error =
            staged ? staged->staging_->markGone(staged->name_) : staged.error())
        return cannotWrite(file, error);
    removals_.push_back(std::move(*staged));
    return {};
}

Result<> FileSet::lock() {
    if (!files_.empty()) TALUS_TRY(files_.back().finish());
    for (const auto& [folder, staging] : staging_) {
        if (locks_.contains(folder)) continue;
        TALUS_ASSIGN(FolderLock held, FolderLock::acquire(folder));
        locks_.emplace(folder, std::move(held));
        // A writer that was killed meanwhile had its turn before ours.
        StagingFolder::sweepLocked(folder);
    }
    return {};
}

Result<> FileSet::moveAllOut() {
    std::vector<const StagedFile*> tried;
    for (const std::deque<StagedFile>* list : {&copies_, &files_, &removals_}) {
        for (const StagedFile& file : *list) {
            tried.push_back(&file);
            const std::error_code error = file.staging_->moveOut(file.name_);
            if (!error) continue;
            for (; !tried.empty(); tried.pop_back())
                tried.back()->staging_->takeBack(tried.back()->name_);
            return cannotWrite(file.target_, error);
        }
    }
    return {};
}

Result<> FileSet::commit() {
    if (files_.empty() && removals_.empty()) return {};
    StagedFile& last = (files_.empty() ? removals_ : files_).back();
    TALUS_TRY(last.finish());
    // One file needs one rename, which cannot stop half way.
    if (files_.size() > 1 || !copies_.empty() || !removals_.empty()) {
        TALUS_TRY(lock());
        for (const auto& [folder, staging] : staging_) {
            if (const std::error_code error = staging->markReady())
                return cannotWrite(last.target_, error);
        }
    }
    TALUS_TRY(moveAllOut());
    for (const auto& [folder, staging] : staging_) {
        if (const std::error_code error = flushToDisk(folder))
            return cannotWrite(last.target_, error);
    }
    // In this order, so that a kill cannot leave a finished commit for the next writer to repeat.
    staging_.clear();
    locks_.clear();
    return {};
}

Result<> writeAtomically(const fs::path& target, std::string_view bytes) {
    FileSet files;
    TALUS_ASSIGN(StagedFile * file, files.add(target));
    TALUS_TRY(file->write(bytes));
    return files.commit();
}

}  // namespace talus
