#include "talus/platform/disk.hpp"

#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

namespace talus {

FileStamp stampOf(const std::filesystem::path& path) {
    std::error_code error;
    const auto modified = last_write_time(path, error);
    if (error) return {};
    const std::uintmax_t bytes = file_size(path, error);
    return {.exists = true, .modified = modified, .bytes = error ? 0 : bytes};
}

std::filesystem::path absolutePath(const std::filesystem::path& path) {
    std::error_code error;
    const std::filesystem::path whole = absolute(path, error);
    return error ? path : whole;
}

std::filesystem::path realPath(const std::filesystem::path& path) {
    std::error_code error;
    const std::filesystem::path real = weakly_canonical(absolutePath(path), error);
    return error ? absolutePath(path) : real;
}

std::filesystem::path pathFrom(const std::filesystem::path& folder,
                               const std::filesystem::path& path) {
    return (folder / path).lexically_normal();
}

bool isHidden(const std::filesystem::path& path) {
    return path.filename().string().starts_with('.');
}

std::vector<std::filesystem::path> drives() {
    return {};
}

FileStream openToRead(const std::filesystem::path& path) {
    return FileStream(std::fopen(path.c_str(), "rb"));
}

FileStream createToWrite(const std::filesystem::path& path) {
    return FileStream(std::fopen(path.c_str(), "wbx"));
}

std::shared_ptr<char> mapIntoMemory(std::FILE* file, std::size_t bytes) {
    void* mapping = mmap(nullptr, bytes, PROT_READ, MAP_PRIVATE, fileno(file), 0);
    if (mapping == MAP_FAILED) return nullptr;
    return {static_cast<char*>(mapping), [bytes](char* start) { munmap(start, bytes); }};
}

std::error_code checkWritable(const std::filesystem::path& path) {
    return access(path.c_str(), W_OK) == 0 ? std::error_code() : lastSystemError();
}

std::error_code renameOver(const std::filesystem::path& from, const std::filesystem::path& to) {
    std::error_code error;
    std::filesystem::rename(from, to, error);
    return error;
}

std::error_code flushToDisk(const std::filesystem::path& path) {
    const int descriptor = open(path.c_str(), O_RDONLY | O_CLOEXEC);
    // A folder that can be written but not read cannot be flushed, nor can those of some network
    // disks.
    if (descriptor < 0) return errno == EACCES ? std::error_code() : lastSystemError();
    const bool flushed = fsync(descriptor) == 0 || errno == EINVAL || errno == ENOTSUP;
    const std::error_code error = flushed ? std::error_code() : lastSystemError();
    close(descriptor);
    return error;
}

}  // namespace talus
