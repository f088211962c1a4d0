#include "talus/platform/staged_file.hpp"

#include <unistd.h>

#include <cstring>
#include <random>

namespace talus {

namespace fs = std::filesystem;

void StagedFile::Remove::operator()(fs::path* path) const {
    std::error_code ignored;
    fs::remove(*path, ignored);
    delete path;
}

tl::unexpected<Error> StagedFile::systemFailure() const {
    return failAbout(target_.string(), ErrorCode::CannotWrite, "cannot be written: {}",
                     errno == ENOENT ? "its folder does not exist" : std::strerror(errno));
}

Result<StagedFile> StagedFile::create(const fs::path& target) {
    StagedFile staged;
    staged.target_ = target;
    std::error_code error;
    const fs::file_status old = fs::status(target, error);
    if (target.filename().empty() || (exists(old) && !is_regular_file(old))) {
        return failAbout(target.string(), ErrorCode::CannotWrite,
                         "cannot be written: it is a folder or a device");
    }
    // Renaming would get around a read-only file, and would replace a link instead of its file.
    if (exists(old) && access(target.c_str(), W_OK) != 0) return staged.systemFailure();
    staged.resolved_ = exists(old) ? fs::canonical(target, error) : target;

    const fs::path temporary =
        staged.resolved_.parent_path() / fmt::format(".talus-{:08x}.tmp", std::random_device()());
    staged.file_.reset(std::fopen(temporary.c_str(), "wbx"));
    if (!staged.file_) return staged.systemFailure();
    staged.temporary_.reset(new fs::path(temporary));
    return staged;
}

Result<> StagedFile::write(std::string_view bytes) {
    if (bytes.empty() || std::fwrite(bytes.data(), bytes.size(), 1, file_.get()) == 1) return {};
    return systemFailure();
}

Result<> StagedFile::finish() {
    if (!file_) return {};
    if (std::fflush(file_.get()) != 0) return systemFailure();
    // Opened anew, because a library given temporaryPath() may have replaced the file.
    file_.reset(std::fopen(temporary_->c_str(), "rb"));
    if (!file_ || fsync(fileno(file_.get())) != 0) return systemFailure();
    file_.reset();
    return {};
}

Result<> StagedFile::commit() {
    TALUS_TRY(finish());
    std::error_code error;
    const fs::file_status old = fs::status(resolved_, error);
    if (exists(old)) fs::permissions(*temporary_, old.permissions(), error);
    if (std::rename(temporary_->c_str(), resolved_.c_str()) != 0) return systemFailure();
    temporary_.reset();
    return {};
}

Result<> writeAtomically(const fs::path& target, std::string_view bytes) {
    TALUS_ASSIGN(StagedFile file, StagedFile::create(target));
    TALUS_TRY(file.write(bytes));
    return file.commit();
}

}  // namespace talus
