#pragma once

#include "talus/io/projects/project_files.hpp"

namespace talus {

struct AddedPaths {
    std::vector<std::string> nodes{};
    std::vector<std::string> notes{};  ///< What was left out.
};

/// Adds what the file has over the map: one network of its roads and trails, one mask of its
/// forests, and a node for each river and site. A file in degrees is centred on a map that lies
/// nowhere on Earth. On failure the project is unchanged.
Result<AddedPaths> importPaths(const std::filesystem::path& path, Project& project,
                               const ProjectFiles& files);

}  // namespace talus
