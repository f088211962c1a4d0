#pragma once

#include <functional>
#include <span>

#include "talus/core/progress.hpp"
#include "talus/platform/staging_folder.hpp"

namespace talus {

/// By its content: zip, gzip or tar.
bool isArchive(const std::filesystem::path& path);

/// Unpacks archives into a temporary folder, which lasts as long as this does.
class Unpacker {
public:
    static constexpr std::uintmax_t kMostBytes = std::uintmax_t{16} << 30;
    static constexpr std::size_t kMostFiles = 100000;
    /// An archive may always unpack to this, and beyond it to `kMostRatio` times its own size.
    static constexpr std::uintmax_t kFreeBytes = std::uintmax_t{256} << 20;
    static constexpr std::uintmax_t kMostRatio = 200;

    /// Fills a buffer with the next bytes of a packed file, and returns how many there were.
    using Source = std::function<Result<std::size_t>(std::span<char>)>;

    /// Returns a new folder with the archive's files. The limits count all that has been unpacked.
    Result<std::filesystem::path> unpack(const std::filesystem::path& archive,
                                         const Progress& progress);

private:
    Result<> copyOut(const Source& read, const std::filesystem::path& target,
                     const Progress& progress);
    Result<> checkRoomFor(std::uintmax_t bytes) const;

    std::unique_ptr<StagingFolder> folder_;
    int archives_ = 0;
    std::size_t files_ = 0;
    std::uintmax_t packedBytes_ = 0;
    std::uintmax_t bytes_ = 0;
};

}  // namespace talus
