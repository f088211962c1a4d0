#include "talus/platform/disk.hpp"

#include <cerrno>

namespace talus {

std::error_code lastSystemError() {
    return {errno, std::generic_category()};
}

tl::unexpected<Error> cannotWrite(const std::filesystem::path& path, std::error_code cause) {
    return failAbout(path.string(), ErrorCode::CannotWrite, "cannot be written: {}",
                     cause == std::errc::no_such_file_or_directory ? "its folder does not exist"
                                                                   : cause.message());
}

std::vector<std::filesystem::path> entriesOf(const std::filesystem::path& folder) {
    std::vector<std::filesystem::path> paths;
    std::error_code error;
    for (std::filesystem::directory_iterator entry(folder, error);
         !error && entry != std::filesystem::directory_iterator(); entry.increment(error))
        paths.push_back(entry->path());
    return paths;
}

}  // namespace talus
