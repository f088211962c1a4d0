// talus.exe is a desktop program, so that the editor opens no console. It borrows its parent's.

#include "talus/platform/process.hpp"

#include <fmt/format.h>

#include <atomic>
#include <cstdio>

#include "talus/platform/windows/win32.hpp"

#include <mmsystem.h>
#include <shellapi.h>

// A laptop with two GPUs gives the faster one to a program that exports these.
extern "C" {
__declspec(dllexport) DWORD NvOptimusEnablement = 1;
__declspec(dllexport) DWORD AmdPowerXpressRequestHighPerformance = 1;
}

namespace talus {
namespace {

bool errorsAreSeen = true;
std::atomic<void (*)()> interruptHandler;

BOOL WINAPI handleConsoleEvent(DWORD event) {
    const auto handler = interruptHandler.load();
    if (handler == nullptr || event > CTRL_BREAK_EVENT) return FALSE;
    handler();
    return TRUE;
}

}  // namespace

std::vector<std::string> startProgram(int, char**) {
    const bool outputGiven = GetFileType(GetStdHandle(STD_OUTPUT_HANDLE)) != FILE_TYPE_UNKNOWN;
    const bool errorsGiven = GetFileType(GetStdHandle(STD_ERROR_HANDLE)) != FILE_TYPE_UNKNOWN;
    const bool console = AttachConsole(ATTACH_PARENT_PROCESS);
    if (!outputGiven) std::freopen(console ? "CONOUT$" : "NUL", "w", stdout);
    if (!errorsGiven) std::freopen(console ? "CONOUT$" : "NUL", "w", stderr);
    std::setvbuf(stderr, nullptr, _IONBF, 0);
    errorsAreSeen = console || errorsGiven;
    SetConsoleCtrlHandler(handleConsoleEvent, TRUE);
    timeBeginPeriod(1);  // or a short sleep lasts a whole frame

    int count = 0;
    wchar_t** words = CommandLineToArgvW(GetCommandLineW(), &count);
    std::vector<std::string> arguments(count);
    for (int i = 0; i < count; ++i) arguments[i] = std::filesystem::path(words[i]).string();
    LocalFree(words);
    return arguments;
}

void onInterrupt(void (*handler)()) {
    interruptHandler = handler;
}

bool standardErrorIsTerminal() {
    DWORD mode = 0;
    return GetConsoleMode(GetStdHandle(STD_ERROR_HANDLE), &mode);
}

void leaveConsole() {
    if (standardErrorIsTerminal()) errorsAreSeen = false;
    FreeConsole();
}

void reportFailure(const std::string& message) {
    if (errorsAreSeen) return fmt::print(stderr, "{}\n", message);
    std::wstring wide(message.size(), L'\0');
    MultiByteToWideChar(CP_UTF8, 0, message.data(), static_cast<int>(message.size()), wide.data(),
                        static_cast<int>(wide.size()));
    MessageBoxW(nullptr, wide.c_str(), L"Talus", MB_ICONERROR);
}

}  // namespace talus
