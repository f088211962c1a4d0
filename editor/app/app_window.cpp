#include "app/app_window.hpp"

#include <GLFW/glfw3.h>

#include <glad/gl.h>
#include <imgui.h>
#if __has_include(<backends/imgui_impl_opengl3.h>)
#include <backends/imgui_impl_opengl3.h>
#else
#include <imgui_impl_opengl3.h>
#endif

#include <algorithm>

#include "app/imgui_platform.hpp"
#include "ui/widgets/theme.hpp"

namespace talus {

Result<std::unique_ptr<AppWindow>> AppWindow::create(Display& display) {
    TALUS_ASSIGN(GLFWwindow * window, display.createMainWindow());
    glfwMakeContextCurrent(window);
    TALUS_TRY(gpu::loadOpenGl(glfwGetProcAddress));
    // Wayland never tears, and there a hidden window would wait for ever, with its autosave undone.
    return std::unique_ptr<AppWindow>(new AppWindow(window, !display.isWayland()));
}

AppWindow::AppWindow(GLFWwindow* window, bool waitForRefresh)
    : window_(window),
      input_(window),
      cursors_{{ImGuiMouseCursor_TextInput, glfwCreateStandardCursor(GLFW_IBEAM_CURSOR)},
               {ImGuiMouseCursor_ResizeEW, glfwCreateStandardCursor(GLFW_HRESIZE_CURSOR)},
               {ImGuiMouseCursor_ResizeNS, glfwCreateStandardCursor(GLFW_VRESIZE_CURSOR)}} {
    glfwSwapInterval(waitForRefresh ? 1 : 0);
    glfwSetWindowSizeLimits(window, 640, 400, GLFW_DONT_CARE, GLFW_DONT_CARE);
    ImGui::CreateContext();
    ImGui::GetIO().IniFilename = nullptr;
    ImGui::GetIO().ConfigWindowsMoveFromTitleBarOnly = true;
    imgui_platform::start();
    ImGui_ImplOpenGL3_Init("#version 410 core");
    setScale(0);
}

AppWindow::~AppWindow() {
    ImGui_ImplOpenGL3_Shutdown();

    ImGui::DestroyContext();
    for (const auto& [shape, cursor] : cursors_) glfwDestroyCursor(cursor);
    glfwDestroyWindow(window_);
}

bool AppWindow::waitForEvents(double seconds) {
    if (seconds > 0 && input_.empty()) {
        glfwWaitEventsTimeout(seconds);
    } else {
        glfwPollEvents();
    }
    minimised_ = glfwGetWindowAttrib(window_, GLFW_ICONIFIED) == GLFW_TRUE;
    return !input_.empty() || glfwWindowShouldClose(window_) == GLFW_TRUE;
}

const Input& AppWindow::beginFrame(double seconds) {
    ImGui_ImplOpenGL3_NewFrame();
    glm::ivec2 pixels{};
    glfwGetFramebufferSize(window_, &pixels.x, &pixels.y);
    imgui_platform::beginFrame(pixels, seconds);
    const Input& input = input_.advance();
    ImGui::NewFrame();
    return input;
}

void AppWindow::showCursor() {
    if (const int shape = ImGui::GetMouseCursor(); std::exchange(cursor_, shape) != shape)
        glfwSetCursor(window_, cursors_.contains(shape) ? cursors_[shape] : nullptr);
}

void AppWindow::endFrame() {
    showCursor();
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

double AppWindow::refreshSeconds() const {
    int fastest = 60;
    int count = 0;
    GLFWmonitor** monitors = glfwGetMonitors(&count);
    for (int i = 0; i < count; ++i) {
        if (const GLFWvidmode* mode = glfwGetVideoMode(monitors[i]))
            fastest = std::max(fastest, mode->refreshRate);
    }
    return 1.0 / fastest;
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
    if (before == scale && !ui::fontsAreStale()) return;
    ui::applyTheme(scale);
#if IMGUI_VERSION_NUM < 19200  // later backends follow the fonts by themselves
    if (before == 0) return;   // the backend makes the first font texture
    ImGui_ImplOpenGL3_DestroyFontsTexture();
    ImGui_ImplOpenGL3_CreateFontsTexture();
#endif
}

}  // namespace talus
