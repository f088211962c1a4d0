#include "talus/platform/machine.hpp"

#include "talus/platform/windows/win32.hpp"

#include <psapi.h>
#include <shlobj.h>

namespace talus {
namespace {

std::filesystem::path knownFolder(const KNOWNFOLDERID& id, const char* within = nullptr) {
    wchar_t* text = nullptr;
    const std::filesystem::path folder =
        SUCCEEDED(SHGetKnownFolderPath(id, 0, nullptr, &text)) ? text : L"";
    CoTaskMemFree(text);
    return folder.empty() || within == nullptr ? folder : folder / within;
}

}  // namespace

std::size_t residentBytes() {
    PROCESS_MEMORY_COUNTERS counters{};
    GetProcessMemoryInfo(GetCurrentProcess(), &counters, sizeof counters);
    return counters.WorkingSetSize;
}

std::size_t physicalMemoryBytes() {
    MEMORYSTATUSEX status{};
    status.dwLength = sizeof status;
    GlobalMemoryStatusEx(&status);
    return status.ullTotalPhys;
}

std::string machineName() {
    return environmentVariable("COMPUTERNAME");
}

bool hasGraphicsCard() {
    DISPLAY_DEVICEW device{};
    device.cb = sizeof device;
    for (DWORD i = 0; EnumDisplayDevicesW(nullptr, i, &device, 0); ++i) {
        const std::wstring_view id = device.DeviceID;
        // AMD, NVIDIA and Intel.
        for (const wchar_t* vendor : {L"VEN_1002", L"VEN_10DE", L"VEN_8086"}) {
            if (id.find(vendor) != std::wstring_view::npos) return true;
        }
    }
    return false;
}

Desktop desktop() {
    return Desktop::Native;
}

std::string environmentVariable(const char* name) {
    const std::filesystem::path wideName(name);
    return std::filesystem::path(win32::textFrom([&](wchar_t* text, DWORD size) {
               return GetEnvironmentVariableW(wideName.c_str(), text, size);
           }))
        .string();
}

std::filesystem::path programFolder() {
    return std::filesystem::path(win32::textFrom([](wchar_t* text, DWORD size) {
               return GetModuleFileNameW(nullptr, text, size);
           }))
        .parent_path();
}

std::filesystem::path homeFolder() {
    return knownFolder(FOLDERID_Profile);
}

std::filesystem::path configFolder() {
    return knownFolder(FOLDERID_RoamingAppData, "Talus");
}

std::filesystem::path stateFolder() {
    return knownFolder(FOLDERID_LocalAppData, "Talus");
}

std::filesystem::path cacheFolder() {
    return stateFolder().empty() ? "" : stateFolder() / "Cache";
}

}  // namespace talus
