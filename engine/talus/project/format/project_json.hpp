#pragma once

#include <filesystem>

#include "talus/project/project.hpp"

namespace talus {

/// The project format that this build writes, and the newest that it reads.
constexpr int kProjectVersion = 3;

/// Reads a project from UTF-8 JSON. Relative paths in it start at `folder`.
Result<Project> parseProject(std::string_view json, const std::filesystem::path& folder = {});

/// Writes a project as JSON, with its paths relative to `folder`.
Result<std::string> formatProject(Project project, const std::filesystem::path& folder);

}  // namespace talus
