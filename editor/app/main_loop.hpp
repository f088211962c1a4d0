#pragma once

#include "app/app_window.hpp"
#include "model/session.hpp"

namespace talus {

/// Runs the editor in one window until the user quits. It opens `first`, and fails if it cannot;
/// with null it takes the session over from a lost window. A reset ends it with DriverReset.
Result<> runMainLoop(Display& display, AppWindow& window, Session& session,
                     const ProjectRequest* first);

}  // namespace talus
