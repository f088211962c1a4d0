#pragma once

#include <functional>
#include <memory>
#include <vector>

namespace talus {

/// The system's part of an OpenGL context that shows nothing. It is current on the thread that made
/// it, until it is destroyed there.
class NativeContext {
public:
    using Procedure = void (*)();

    virtual ~NativeContext() = default;

    static Procedure find(const char* function);

    /// One for each driver or device. Each makes a 4.1 core context that reports resets, or else
    /// the nearest that it can, or else returns null.
    static std::vector<std::function<std::unique_ptr<NativeContext>()>> makers();

    /// What to tell a user for whom none works.
    static const char* advice();
};

}  // namespace talus
