#include "talus/platform/machine.hpp"

#include <unistd.h>

#include <array>
#include <fstream>

namespace talus {
namespace {

std::filesystem::path folderIn(const char* variable) {
    const std::string value = environmentVariable(variable);
    return value.starts_with('/') ? value : "";
}

std::filesystem::path xdgFolder(const char* variable, const char* underHome) {
    if (const auto given = folderIn(variable); !given.empty()) return given / "talus";
    return homeFolder().empty() ? "" : homeFolder() / underHome / "talus";
}

}  // namespace

std::size_t residentBytes() {
    std::size_t mapped = 0;
    std::size_t resident = 0;
    std::ifstream("/proc/self/statm") >> mapped >> resident;
    return resident * sysconf(_SC_PAGESIZE);
}

std::size_t physicalMemoryBytes() {
    return static_cast<std::size_t>(sysconf(_SC_PHYS_PAGES)) * sysconf(_SC_PAGESIZE);
}

std::string machineName() {
    std::array<char, 256> name{};
    gethostname(name.data(), name.size() - 1);
    return name.data();
}

bool hasGraphicsCard() {
    return access("/dev/dri/renderD128", F_OK) == 0 || access("/dev/nvidia0", F_OK) == 0;
}

Desktop desktop() {
#ifdef __APPLE__
    return Desktop::Native;
#else
    if (!environmentVariable("WAYLAND_DISPLAY").empty()) return Desktop::Wayland;
    return environmentVariable("DISPLAY").empty() ? Desktop::None : Desktop::X11;
#endif
}

std::string environmentVariable(const char* name) {
    const char* value = std::getenv(name);
    return value != nullptr ? value : "";
}

std::filesystem::path programFolder() {
    std::error_code unknown;
    return std::filesystem::read_symlink("/proc/self/exe", unknown).parent_path();
}

std::filesystem::path homeFolder() {
    return folderIn("HOME");
}

std::filesystem::path configFolder() {
    return xdgFolder("XDG_CONFIG_HOME", ".config");
}

std::filesystem::path stateFolder() {
    return xdgFolder("XDG_STATE_HOME", ".local/state");
}

std::filesystem::path cacheFolder() {
    return xdgFolder("XDG_CACHE_HOME", ".cache");
}

}  // namespace talus
