#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "talus/core/progress.hpp"

/// The system's own file dialog: the desktop portal's on Linux, and the shell's on Windows.
namespace talus::native {

struct FileRequest {
    std::string title;
    std::vector<std::string> extensions{};  ///< Listed at first, each with its dot; none for all.
    std::filesystem::path folder{};         ///< Where it starts.
    std::string name{};                     ///< Set when saving.
    bool wantsFolder = false;
    void* owner = nullptr;  ///< From `activeWindow`.
};

/// False if there is certainly none. It returns at once.
bool mayHaveFileDialog();

/// The window that a dialog should stay in front of, if the system needs it. Call it on the main
/// thread.
void* activeWindow();

/// Waits for the user, so call it on a worker; a cancel closes the dialog. The path is empty if
/// the user chose nothing. It fails if no dialog could be shown.
Result<std::filesystem::path> chooseFile(const FileRequest& request, const Progress& progress);

}  // namespace talus::native
