#include "talus/platform/process.hpp"

#include <unistd.h>

#include <atomic>
#include <csignal>
#include <cstdio>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace talus {

std::vector<std::string> startProgram(int count, char** words) {
    std::signal(SIGXFSZ, SIG_IGN);  // a file size limit then fails a write, which is cleaned up
#ifdef __GLIBC__
    // Otherwise each row of blocks that GDAL unpacks is given back to the system, and cleared
    // again.
    mallopt(M_TRIM_THRESHOLD, 16 << 20);
    mallopt(M_MMAP_THRESHOLD, 4 << 20);
#endif
    return {words, words + count};
}

void onInterrupt(void (*handler)()) {
    static std::atomic<void (*)()> current;
    if (handler != nullptr) current = handler;
    for (const int signal : {SIGINT, SIGTERM})
        std::signal(signal, handler != nullptr ? +[](int) { current.load()(); } : SIG_DFL);
}

bool standardErrorIsTerminal() {
    return isatty(STDERR_FILENO) != 0;
}

void leaveConsole() {}

void reportFailure(const std::string& message) {
    std::fprintf(stderr, "%s\n", message.c_str());
}

}  // namespace talus
