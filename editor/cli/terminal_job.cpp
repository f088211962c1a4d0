#include "cli/terminal_job.hpp"

#include <condition_variable>

#include "talus/platform/process.hpp"

namespace talus::cli {
namespace {

JobState state;  // global because a signal handler has no other way to reach it

void printProgress(const std::stop_token& stop, const std::string& label) {
    // A terminal gets a line that is rewritten; a log gets a new line now and then.
    const bool terminal = standardErrorIsTerminal();
    const std::chrono::milliseconds interval(terminal ? 200 : 2000);
    std::mutex mutex;
    std::unique_lock lock(mutex);
    std::condition_variable_any stopped;
    while (!stopped.wait_for(lock, stop, interval, [&] { return stop.stop_requested(); })) {
        fmt::print(stderr, "{} {:3.0f}%{}", label, 100 * state.fraction, terminal ? '\r' : '\n');
    }
    if (terminal) fmt::print(stderr, "{:{}}\r", "", label.size() + 5);
}

}  // namespace

TerminalJob::TerminalJob(std::string label) : printer_(printProgress, std::move(label)) {
    state.fraction = 0;
    onInterrupt([] { state.cancelled = true; });
}

TerminalJob::~TerminalJob() {
    onInterrupt(nullptr);
}

Progress TerminalJob::progress() const {
    return Progress(state);
}

}  // namespace talus::cli
