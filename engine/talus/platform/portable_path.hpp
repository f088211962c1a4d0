#pragma once

#include <filesystem>
#include <string>

/// Paths as files store them: UTF-8, relative, and with forward slashes on every system.
namespace talus {

/// How a file in `folder` should name `path`. That is absolute only across drives.
std::string portablePath(const std::filesystem::path& folder, const std::filesystem::path& path);

/// The file that one in `folder` means by `name`. If there is no such file, but Windows would find
/// one, by taking backslashes for slashes and ignoring case, then that one.
std::filesystem::path fileNamed(const std::filesystem::path& folder, std::string_view name);

}  // namespace talus
