// The shell's Common Item Dialog.

#include "desktop/file_dialog.hpp"

#include <windows.h>

#include <shobjidl.h>

#include <array>
#include <memory>

namespace talus::native {
namespace {

struct ReleaseComObject {
    void operator()(IUnknown* object) const { object->Release(); }
};
template <class Interface>
using ComPointer = std::unique_ptr<Interface, ReleaseComObject>;

std::wstring wide(const std::string& utf8) {
    return std::filesystem::path(utf8).wstring();
}

/// A timer's procedure takes no argument of ours.
thread_local std::function<void()> whenTimerFires;

void CALLBACK onTimer(HWND /*window*/, UINT /*message*/, UINT_PTR /*timer*/, DWORD /*time*/) {
    whenTimerFires();
}

void configure(IFileDialog& dialog, const FileRequest& request) {
    // The editor asks before it replaces a file.
    FILEOPENDIALOGOPTIONS options = FOS_FORCEFILESYSTEM | FOS_NOCHANGEDIR | FOS_PATHMUSTEXIST;
    if (request.wantsFolder) options |= FOS_PICKFOLDERS;
    if (request.name.empty()) options |= FOS_FILEMUSTEXIST;
    dialog.SetOptions(options);
    dialog.SetTitle(wide(request.title).c_str());
    dialog.SetFileName(wide(request.name).c_str());
    std::wstring patterns;
    for (const std::string& extension : request.extensions)
        patterns += (patterns.empty() ? L"*" : L";*") + wide(extension);
    const std::array<COMDLG_FILTERSPEC, 2> filters{
        {{L"Suitable files", patterns.c_str()}, {L"All files", L"*.*"}}};
    if (!patterns.empty() && !request.wantsFolder)
        dialog.SetFileTypes(filters.size(), filters.data());
    void* folder = nullptr;
    if (SUCCEEDED(SHCreateItemFromParsingName(
            std::filesystem::path(request.folder).make_preferred().c_str(), nullptr, IID_IShellItem,
            &folder)))
        dialog.SetFolder(ComPointer<IShellItem>(static_cast<IShellItem*>(folder)).get());
}

Result<std::filesystem::path> showDialog(const FileRequest& request, const Progress& progress) {
    constexpr UINT kPollMilliseconds = 100;
    void* made = nullptr;
    if (FAILED(CoCreateInstance(request.name.empty() ? CLSID_FileOpenDialog : CLSID_FileSaveDialog,
                                nullptr, CLSCTX_INPROC_SERVER, IID_IFileDialog, &made)))
        return fail("the shell has no file dialog");
    const ComPointer<IFileDialog> dialog(static_cast<IFileDialog*>(made));
    configure(*dialog, request);

    whenTimerFires = [&] {
        if (progress.cancelled()) dialog->Close(E_ABORT);
    };
    const UINT_PTR timer = SetTimer(nullptr, 0, kPollMilliseconds, onTimer);
    const HRESULT shown = dialog->Show(static_cast<HWND>(request.owner));
    KillTimer(nullptr, timer);
    if (progress.cancelled() || shown == HRESULT_FROM_WIN32(ERROR_CANCELLED))
        return std::filesystem::path();

    IShellItem* item = nullptr;
    wchar_t* name = nullptr;
    if (FAILED(shown) || FAILED(dialog->GetResult(&item)) ||
        FAILED(ComPointer<IShellItem>(item)->GetDisplayName(SIGDN_FILESYSPATH, &name)))
        return fail("the shell's file dialog failed");
    std::filesystem::path path(name);
    CoTaskMemFree(name);
    return path;
}

}  // namespace

bool mayHaveFileDialog() {
    return true;
}

void* activeWindow() {
    return GetActiveWindow();
}

Result<std::filesystem::path> chooseFile(const FileRequest& request, const Progress& progress) {
    if (FAILED(CoInitializeEx(nullptr, COINIT_APARTMENTTHREADED))) return fail("COM did not start");
    Result<std::filesystem::path> chosen = showDialog(request, progress);
    CoUninitialize();
    return chosen;
}

}  // namespace talus::native
