#pragma once

#include <filesystem>
#include <string>

namespace talus {

/// The memory that this process holds now; 0 where the system does not say.
std::size_t residentBytes();

std::size_t physicalMemoryBytes();

std::string machineName();

/// Whether the system has a graphics card for a driver to use.
bool hasGraphicsCard();

enum class Desktop { None, X11, Wayland, Native };

/// What this session can open windows on, by its own account.
Desktop desktop();

/// An environment variable as UTF-8; empty if it is not set.
std::string environmentVariable(const char* name);

/// Where the running program is; empty if the system does not say.
std::filesystem::path programFolder();

/// These are empty if the user has no home. Talus's own may not exist yet.
std::filesystem::path homeFolder();
std::filesystem::path configFolder();
std::filesystem::path stateFolder();
std::filesystem::path cacheFolder();

}  // namespace talus
