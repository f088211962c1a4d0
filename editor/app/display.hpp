#pragma once

#include <glm/vec2.hpp>

#include <vector>

#include "talus/gpu/context.hpp"

struct GLFWwindow;

namespace talus {

/// The connection to the desktop, from which every window and its context come. It belongs to the
/// main thread, and must outlive whatever uses them.
class Display {
public:
    static Result<std::unique_ptr<Display>> open();

    Display(const Display&) = delete;
    Display& operator=(const Display&) = delete;
    ~Display();

    /// Such as "Wayland".
    std::string_view name() const;
    bool isWayland() const { return name() == "Wayland"; }

    /// Most of the screen, with an OpenGL 4.1 context that is not yet current.
    Result<GLFWwindow*> createMainWindow() const;

    /// A context for one other thread, of the same kind as the window's. It lasts as long as the
    /// source or its context. If it is `shared`, it has the objects of this thread's context.
    gpu::ContextSource reserveContext(bool shared = false);

private:
    Display() = default;

    std::vector<std::shared_ptr<GLFWwindow>> hidden_;
};

}  // namespace talus
