#pragma once

#include <filesystem>

#include "talus/io/records/output_changes.hpp"
#include "talus/project/project.hpp"

namespace talus {

/// Whether the file is a project and not a heightmap, judged by its content.
bool isProjectFile(const std::filesystem::path& path);

Result<Project> loadProject(const std::filesystem::path& path);

/// Replaces the file whole, or not at all. What it saves will load again.
Result<> saveProject(const Project& project, const std::filesystem::path& path);

/// The same over other work, which is kept as `NAME.bak`.
Result<OutputChanges> saveProjectWithBackup(const Project& project,
                                            const std::filesystem::path& path);

/// A saved group, or any other nodes on their own.
Result<Nodes> loadNodes(const std::filesystem::path& path);
Result<> saveNodes(const Nodes& nodes, const std::filesystem::path& path);

}  // namespace talus
