// talus.com. A shell does not wait for a desktop program such as talus.exe, nor take its exit
// status. Given `talus`, it finds this console program first, which runs the other and waits.

#include <windows.h>

#include <cstdio>
#include <cwchar>

int main() {
    constexpr DWORD kLongestPath = 32768;
    static wchar_t program[kLongestPath];
    const DWORD length = GetModuleFileNameW(nullptr, program, kLongestPath);
    std::wcscpy(program + length - 3, L"exe");

    // The child deals with Ctrl-C, and ends if this is killed.
    SetConsoleCtrlHandler([](DWORD event) -> BOOL { return event <= CTRL_BREAK_EVENT; }, TRUE);
    HANDLE job = CreateJobObjectW(nullptr, nullptr);
    JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits{};
    limits.BasicLimitInformation.LimitFlags = JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE;
    SetInformationJobObject(job, JobObjectExtendedLimitInformation, &limits, sizeof limits);

    STARTUPINFOW start{};
    start.cb = sizeof start;
    start.dwFlags = STARTF_USESTDHANDLES;
    start.hStdInput = GetStdHandle(STD_INPUT_HANDLE);
    start.hStdOutput = GetStdHandle(STD_OUTPUT_HANDLE);
    start.hStdError = GetStdHandle(STD_ERROR_HANDLE);
    PROCESS_INFORMATION child{};
    if (!CreateProcessW(program, GetCommandLineW(), nullptr, nullptr, TRUE, 0, nullptr, nullptr,
                        &start, &child)) {
        std::fputs("talus: talus.exe cannot be started; it must lie beside talus.com\n", stderr);
        return 1;
    }
    AssignProcessToJobObject(job, child.hProcess);
    WaitForSingleObject(child.hProcess, INFINITE);
    DWORD status = 1;
    GetExitCodeProcess(child.hProcess, &status);
    return static_cast<int>(status);
}
