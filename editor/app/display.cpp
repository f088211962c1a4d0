#include "app/display.hpp"

#include <GLFW/glfw3.h>
#include <glm/common.hpp>

#include <algorithm>

#include "talus/platform/machine.hpp"

// From 3.4, one build of GLFW serves both X11 and Wayland.
#define TALUS_GLFW_CHOOSES (GLFW_VERSION_MAJOR > 3 || GLFW_VERSION_MINOR >= 4)

namespace talus {
namespace {

std::string_view glfwMessage() {
    const char* message = nullptr;
    glfwGetError(&message);
    return message != nullptr ? message : "no reason was given";
}

void setCommonHints() {
    glfwDefaultWindowHints();
    glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 4);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 1);
    glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
    glfwWindowHint(GLFW_OPENGL_FORWARD_COMPAT, GLFW_TRUE);
    glfwWindowHint(GLFW_DEPTH_BITS, 0);
    glfwWindowHint(GLFW_STENCIL_BITS, 0);
    // Desktops find talus.desktop, and so the icon, by these.
    glfwWindowHintString(GLFW_X11_CLASS_NAME, "talus");
    glfwWindowHintString(GLFW_X11_INSTANCE_NAME, "talus");
#if TALUS_GLFW_CHOOSES
    glfwWindowHintString(GLFW_WAYLAND_APP_ID, "talus");
#endif
}

Result<GLFWwindow*> createWindow(glm::ivec2 size, const char* title,
                                 GLFWwindow* sharing = nullptr) {
    for (const int robustness : {GLFW_LOSE_CONTEXT_ON_RESET, GLFW_NO_ROBUSTNESS}) {
        glfwWindowHint(GLFW_CONTEXT_ROBUSTNESS, robustness);
        if (GLFWwindow* window = glfwCreateWindow(size.x, size.y, title, nullptr, sharing))
            return window;
    }
    return fail("OpenGL 4.1 is needed for tessellation, and this display does not offer it ({})",
                glfwMessage());
}

}  // namespace

Result<std::unique_ptr<Display>> Display::open() {
#if TALUS_GLFW_CHOOSES
    // Otherwise it tries Wayland first, whose library then prints a complaint.
    if (desktop() == Desktop::X11) glfwInitHint(GLFW_PLATFORM, GLFW_PLATFORM_X11);
#endif
    if (desktop() != Desktop::None && glfwInit() == GLFW_TRUE)
        return std::unique_ptr<Display>(new Display());
    return fail(
        "the editor needs a display, and there is none ({}); `talus render -o OUT.png` works "
        "without one",
        desktop() == Desktop::None ? "neither DISPLAY nor WAYLAND_DISPLAY is set" : glfwMessage());
}

Display::~Display() {
    hidden_.clear();
    glfwTerminate();
}

std::string_view Display::name() const {
#if TALUS_GLFW_CHOOSES
    if (glfwGetPlatform() == GLFW_PLATFORM_X11) return "X11";
#endif
    const std::string_view built = glfwGetVersionString();
    for (const std::string_view system : {"Wayland", "X11", "Win32", "Cocoa"}) {
        if (built.find(system) != std::string_view::npos) return system;
    }
    return "unknown";
}

Result<GLFWwindow*> Display::createMainWindow() const {
    glm::ivec2 screen(1280, 720);
    glm::vec2 scale(1);
    if (GLFWmonitor* monitor = glfwGetPrimaryMonitor()) {
        glfwGetMonitorWorkarea(monitor, nullptr, nullptr, &screen.x, &screen.y);
        glfwGetMonitorContentScale(monitor, &scale.x, &scale.y);
    }
    // Wayland gives the screen in pixels, but takes a window's size in scaled units.
    if (isWayland()) screen = glm::vec2(screen) / scale;
    if (isWayland() || name() == "Cocoa") scale = glm::vec2(1);

    // Not so much of a large screen that a software renderer crawls.
    const glm::ivec2 wanted = glm::vec2(1600, 900) * scale;
    const int titleBar = static_cast<int>(40 * scale.y);
    setCommonHints();
    glfwWindowHint(GLFW_MAXIMIZED, wanted.x >= screen.x || wanted.y + titleBar >= screen.y);
    return createWindow(glm::min(wanted, screen), "Talus");
}

gpu::ContextSource Display::reserveContext(bool shared) {
    // Only this thread may destroy them. None is used twice, as a reset may have taken it.
    std::erase_if(hidden_, [](const auto& window) { return window.use_count() == 1; });
    setCommonHints();
    glfwWindowHint(GLFW_VISIBLE, GLFW_FALSE);
    const Result<GLFWwindow*> made =
        createWindow({16, 16}, "", shared ? glfwGetCurrentContext() : nullptr);
    if (!made) return [error = made.error()] { return tl::unexpected(error); };
    return [window = hidden_.emplace_back(*made, glfwDestroyWindow)]() -> Result<gpu::Context> {
        glfwMakeContextCurrent(window.get());
        if (glfwGetCurrentContext() != window.get())
            return fail("a second thread cannot use OpenGL ({})", glfwMessage());
        gpu::Context context(window.get(), [window](void*) { glfwMakeContextCurrent(nullptr); });
        TALUS_TRY(gpu::loadOpenGl(glfwGetProcAddress));
        return context;
    };
}

}  // namespace talus
