#include "app/app_window.hpp"

#include <GLFW/glfw3.h>
#include <backends/imgui_impl_glfw.h>
#include <backends/imgui_impl_opengl3.h>
#include <glad/gl.h>
#include <imgui.h>

#include "talus/gpu/context.hpp"
#include "ui/theme.hpp"

namespace talus {
namespace {

std::string_view glfwMessage() {
    const char* message = nullptr;
    glfwGetError(&message);
    return message != nullptr ? message : "no reason was given";
}

/// Most of the screen, but not so much of a large one that a software renderer crawls.
glm::ivec2 initialSize() {
    glm::ivec2 screen(1280, 720);
    glm::vec2 scale(1);
    if (GLFWmonitor* monitor = glfwGetPrimaryMonitor()) {
        glfwGetMonitorWorkarea(monitor, nullptr, nullptr, &screen.x, &screen.y);
        glfwGetMonitorContentScale(monitor, &scale.x, &scale.y);
    }
    return {std::min(static_cast<int>(1600 * scale.x), screen.x),
            std::min(static_cast<int>(900 * scale.x), screen.y)};
}

}  // namespace

Result<std::unique_ptr<AppWindow>> AppWindow::create() {
    if (glfwInit() == GLFW_FALSE) {
        return fail(
            "the editor needs a display, and there is none ({}); `talus render -o OUT.png` works "
            "without one",
            glfwMessage());
    }
    glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 4);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 1);
    glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
    glfwWindowHint(GLFW_OPENGL_FORWARD_COMPAT, GLFW_TRUE);
    glfwWindowHint(GLFW_DEPTH_BITS, 0);
    glfwWindowHint(GLFW_STENCIL_BITS, 0);
    glfwWindowHintString(GLFW_X11_CLASS_NAME, "talus");
    const glm::ivec2 size = initialSize();
    GLFWwindow* window = glfwCreateWindow(size.x, size.y, "Talus", nullptr, nullptr);
    Result<> loaded;
    if (window != nullptr) {
        glfwMakeContextCurrent(window);
        loaded = gpu::loadOpenGl(glfwGetProcAddress);
    } else {
        loaded =
            fail("OpenGL 4.1 is needed for tessellation, and this display does not offer it ({})",
                 glfwMessage());
    }
    if (loaded) return std::unique_ptr<AppWindow>(new AppWindow(window));
    glfwTerminate();
    return tl::unexpected(loaded.error());
}

AppWindow::AppWindow(GLFWwindow* window) : window_(window), input_(window) {
    glfwSwapInterval(1);
    glfwSetWindowSizeLimits(window, 640, 400, GLFW_DONT_CARE, GLFW_DONT_CARE);
    ImGui::CreateContext();
    ImGui::GetIO().IniFilename = nullptr;
    ImGui::GetIO().ConfigWindowsMoveFromTitleBarOnly = true;
    ImGui_ImplGlfw_InitForOpenGL(window, /*install_callbacks=*/false);
    ImGui_ImplOpenGL3_Init("#version 410 core");
    setScale(0);
}

AppWindow::~AppWindow() {
    ImGui_ImplOpenGL3_Shutdown();
    ImGui_ImplGlfw_Shutdown();
    ImGui::DestroyContext();
    glfwTerminate();
}

bool AppWindow::waitForEvents(double seconds) {
    if (seconds > 0 && input_.empty()) {
        glfwWaitEventsTimeout(seconds);
    } else {
        glfwPollEvents();
    }
    return !input_.empty() || glfwWindowShouldClose(window_) == GLFW_TRUE;
}

const Input& AppWindow::beginFrame() {
    ImGui_ImplOpenGL3_NewFrame();
    ImGui_ImplGlfw_NewFrame();
    const Input& input = input_.advance();
    ImGui::NewFrame();
    return input;
}

void AppWindow::endFrame() {
    ImGui::Render();
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    const ImVec4 backdrop = ImGui::GetStyleColorVec4(ImGuiCol_MenuBarBg);
    glClearColor(backdrop.x, backdrop.y, backdrop.z, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    ImGui_ImplOpenGL3_RenderDrawData(ImGui::GetDrawData());
    glfwSwapBuffers(window_);
}

bool AppWindow::takeCloseRequest() {
    const bool requested = glfwWindowShouldClose(window_) == GLFW_TRUE;
    glfwSetWindowShouldClose(window_, GLFW_FALSE);
    return requested;
}

bool AppWindow::minimised() const {
    return glfwGetWindowAttrib(window_, GLFW_ICONIFIED) == GLFW_TRUE;
}

void AppWindow::setTitle(const std::string& title) {
    if (std::exchange(title_, title) != title) glfwSetWindowTitle(window_, title.c_str());
}

void AppWindow::capturePointer(bool captured) {
    const int mode = captured ? GLFW_CURSOR_DISABLED : GLFW_CURSOR_NORMAL;
    if (glfwGetInputMode(window_, GLFW_CURSOR) == mode) return;
    glfwSetInputMode(window_, GLFW_CURSOR, mode);
    if (!captured) input_.findPointer();
}

void AppWindow::setScale(float scale) {
    if (scale == 0) glfwGetWindowContentScale(window_, &scale, nullptr);
    scale = std::clamp(scale, 1.0F, 4.0F);
    const float before = std::exchange(scale_, scale);
    if (before == scale) return;
    ui::applyTheme(scale);
    if (before == 0) return;  // the backend makes the first font texture itself
    ImGui_ImplOpenGL3_DestroyFontsTexture();
    ImGui_ImplOpenGL3_CreateFontsTexture();
}

}  // namespace talus
