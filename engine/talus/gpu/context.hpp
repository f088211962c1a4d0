#pragma once

#include <functional>
#include <memory>
#include <string>

#include "talus/core/error.hpp"

namespace talus::gpu {

struct Capabilities {
    std::string renderer;
    std::string vendor{};
    std::string version{};
    int maxTextureSize = 0;
    bool software = false;     ///< Drawing runs on the processor, as with llvmpipe.
    bool clipControl = false;  ///< Depth can run from 0 to 1, which lets floats keep it precise.
    bool reportsResets = false;
    double videoBytes = 0;  ///< That textures can have; 0 if the driver does not say.
};

using Procedure = void (*)();

/// Loads OpenGL for the current context; `glfwGetProcAddress` is such a loader. Fails below 4.1.
Result<> loadOpenGl(Procedure (*loader)(const char*));

/// Of the current context, after loadOpenGl.
Capabilities capabilities();

/// How many errors to take from OpenGL at once. A lost context can report one for ever.
constexpr int kMostErrors = 16;

/// Fails if OpenGL has recorded an error since the last check: with TooLarge if it ran out of
/// memory, and with DriverReset from a reset onwards.
Result<> checkErrors();

/// Only the check for a reset. It leaves other errors for the next.
Result<> checkReset();

/// Keeps a context loaded and current on the thread that asked for it. Destroy it on that thread.
using Context = std::shared_ptr<void>;

/// One that needs no display, on a graphics card if there is one.
Result<Context> headlessContext();

/// Where a thread gets its context. Beside a window it must be of the window's kind: NVIDIA's
/// driver may refuse EGL in a process that uses GLX.
using ContextSource = std::function<Result<Context>()>;

}  // namespace talus::gpu
