#pragma once

#include "talus/io/projects/project_files.hpp"

namespace talus {

/// A line or an outline as a file has it.
struct ImportedPath {
    std::string_view kind = "road";  ///< Of the node that it becomes.
    Polyline points{};
    std::string name{};
    std::optional<double> width{};
    std::string surface{};
};

struct ImportedPaths {
    std::vector<ImportedPath> all{};
    int epsg = 0;             ///< The coordinate system, if the file states one.
    bool inMapUnits = false;  ///< It states one that is not on Earth, as those of Talus's own do.
};

/// Reads GeoJSON or GPX, whichever the text is.
Result<ImportedPaths> parsePaths(std::string_view text);

/// Adds a node for each path in the file that touches the map, and returns their names. A path in
/// degrees is centred on a map that lies nowhere on Earth. On failure the project is unchanged.
Result<std::vector<std::string>> importPaths(const std::filesystem::path& path, Project& project,
                                             const ProjectFiles& files);

}  // namespace talus
