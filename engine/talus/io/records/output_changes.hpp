#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace talus {

/// What a job did about files other than those that it wrote.
struct OutputChanges {
    enum class Reason : std::uint8_t {
        NotOurs,    ///< Talus did not write it, or it has changed since.
        Replaced,   ///< The user named it, and it held work of its own.
        OutOfDate,  ///< GDAL's notes on a file that was replaced.
    };
    struct Backup {
        std::filesystem::path file;
        std::filesystem::path copy;
        Reason reason = Reason::NotOurs;
    };

    std::vector<Backup> backups{};
    std::vector<std::filesystem::path> removed{};  ///< Stale, and as Talus wrote them.
    std::vector<std::filesystem::path> left{};     ///< Stale, but not Talus's to remove.

    void append(const OutputChanges& more);
    /// A few sentences for the user, however many files there are.
    std::vector<std::string> notes() const;
};

}  // namespace talus
