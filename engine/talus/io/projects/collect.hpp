#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

#include "talus/core/progress.hpp"
#include "talus/project/project.hpp"

namespace talus {

struct CollectReport {
    /// The files that the project has beside it, whether copied now or there already. The project
    /// file is not counted.
    std::size_t files = 0;
    std::uintmax_t bytes = 0;
    /// Sentences on what is missing, what will not survive a move, and what was backed up.
    std::vector<std::string> notes{};
};

/// Saves the project as `projectFile`, pointing at copies of all the files that it names. These go
/// in `files/` beside it, with a subfolder for each setting. Nothing in `files/` is ever replaced,
/// and another project at `projectFile` is kept as a backup. A failure or a cancel leaves no trace.
Result<CollectReport> collectProject(const Project& project,
                                     const std::filesystem::path& projectFile,
                                     const Progress& progress = {});

}  // namespace talus
