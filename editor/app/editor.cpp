// The life of a session, through however many windows it takes.

#include "app/editor.hpp"

#include "app/main_loop.hpp"
#include "talus/platform/machine.hpp"

namespace talus {
namespace {

/// A driver takes some seconds to come back from a reset.
Result<std::unique_ptr<AppWindow>> reopenWindow(Display& display) {
    constexpr double kPatienceMilliseconds = 10000;
    for (const Stopwatch waited;; std::this_thread::sleep_for(std::chrono::milliseconds(250))) {
        Result<std::unique_ptr<AppWindow>> window = AppWindow::create(display);
        if (window || waited.milliseconds() > kPatienceMilliseconds) return window;
    }
}

/// The session outlives the window, so a reset of the driver costs only the window.
Result<> runWindows(Display& display, Session& session, const ProjectRequest& request) {
    constexpr int kMostResetsInARow = 3;
    constexpr double kSoundMilliseconds = 60000;
    for (int resets = 0;; ++resets) {
        TALUS_ASSIGN(const std::unique_ptr<AppWindow> window,
                     resets == 0 ? AppWindow::create(display) : reopenWindow(display));
        const Stopwatch lasted;
        Result<> ended = runMainLoop(display, *window, session, resets == 0 ? &request : nullptr);
        if (lasted.milliseconds() > kSoundMilliseconds) resets = 0;
        if (ended || ended.error().code != ErrorCode::DriverReset || resets == kMostResetsInARow)
            return ended;
    }
}

}  // namespace

Result<> runEditor(const ProjectRequest& request) {
    TALUS_TRY(readProject(request));  // a mistake on the command line needs no window
    TALUS_ASSIGN(const std::unique_ptr<Display> display, Display::open());
    Session session({.stateFolder = stateFolder()});
    session.preferences = Preferences::load();
    Result<> ended = runWindows(*display, session, request);
    ended ? session.close() : session.keepForRecovery();
    return ended;
}

}  // namespace talus
