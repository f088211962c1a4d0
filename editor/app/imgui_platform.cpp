#include "app/imgui_platform.hpp"

#include <GLFW/glfw3.h>
#include <imgui.h>

#include <algorithm>
#include <array>

static_assert(IMGUI_VERSION_NUM / 100 == 186 || IMGUI_VERSION_NUM >= 19000,
              "Talus needs Dear ImGui 1.86, or 1.90 or later");
#define TALUS_IMGUI_EVENTS (IMGUI_VERSION_NUM >= 18700)

namespace talus::imgui_platform {
namespace {

/// The keys that its widgets and ours answer to.
constexpr auto kKeys = std::to_array<std::pair<int, ImGuiKey>>({
    {GLFW_KEY_TAB, ImGuiKey_Tab},
    {GLFW_KEY_LEFT, ImGuiKey_LeftArrow},
    {GLFW_KEY_RIGHT, ImGuiKey_RightArrow},
    {GLFW_KEY_UP, ImGuiKey_UpArrow},
    {GLFW_KEY_DOWN, ImGuiKey_DownArrow},
    {GLFW_KEY_PAGE_UP, ImGuiKey_PageUp},
    {GLFW_KEY_PAGE_DOWN, ImGuiKey_PageDown},
    {GLFW_KEY_HOME, ImGuiKey_Home},
    {GLFW_KEY_END, ImGuiKey_End},
    {GLFW_KEY_INSERT, ImGuiKey_Insert},
    {GLFW_KEY_DELETE, ImGuiKey_Delete},
    {GLFW_KEY_BACKSPACE, ImGuiKey_Backspace},
    {GLFW_KEY_SPACE, ImGuiKey_Space},
    {GLFW_KEY_ENTER, ImGuiKey_Enter},
    {GLFW_KEY_ESCAPE, ImGuiKey_Escape},
    {GLFW_KEY_A, ImGuiKey_A},
    {GLFW_KEY_C, ImGuiKey_C},
    {GLFW_KEY_V, ImGuiKey_V},
    {GLFW_KEY_X, ImGuiKey_X},
    {GLFW_KEY_Y, ImGuiKey_Y},
    {GLFW_KEY_Z, ImGuiKey_Z},
});

}  // namespace

void start() {
#if IMGUI_VERSION_NUM >= 19110
    ImGuiPlatformIO& platform = ImGui::GetPlatformIO();
    platform.Platform_GetClipboardTextFn = [](ImGuiContext*) {
        return glfwGetClipboardString(nullptr);
    };
    platform.Platform_SetClipboardTextFn = [](ImGuiContext*, const char* text) {
        glfwSetClipboardString(nullptr, text);
    };
#else
    ImGui::GetIO().GetClipboardTextFn = [](void*) { return glfwGetClipboardString(nullptr); };
    ImGui::GetIO().SetClipboardTextFn = [](void*, const char* text) {
        glfwSetClipboardString(nullptr, text);
    };
#endif
#if TALUS_IMGUI_EVENTS
    ImGui::GetIO().ConfigInputTrickleEventQueue = false;  // InputQueue has done that
#else
    for (const auto& [ours, theirs] : kKeys) ImGui::GetIO().KeyMap[theirs] = ours;
#endif
}

void beginFrame(glm::ivec2 pixels, double seconds) {
    ImGuiIO& io = ImGui::GetIO();
    io.DisplaySize = {static_cast<float>(pixels.x), static_cast<float>(pixels.y)};
    io.DeltaTime = static_cast<float>(std::max(seconds, 1e-5));
}

void movePointer(glm::dvec2 pixel) {
#if TALUS_IMGUI_EVENTS
    ImGui::GetIO().AddMousePosEvent(static_cast<float>(pixel.x), static_cast<float>(pixel.y));
#else
    ImGui::GetIO().MousePos = {static_cast<float>(pixel.x), static_cast<float>(pixel.y)};
#endif
}

void setButton(int button, bool down) {
#if TALUS_IMGUI_EVENTS
    ImGui::GetIO().AddMouseButtonEvent(button, down);
#else
    ImGui::GetIO().MouseDown[button] = down;
#endif
}

void turnWheel(glm::dvec2 steps) {
#if TALUS_IMGUI_EVENTS
    ImGui::GetIO().AddMouseWheelEvent(static_cast<float>(steps.x), static_cast<float>(steps.y));
#else
    ImGui::GetIO().MouseWheelH += static_cast<float>(steps.x);
    ImGui::GetIO().MouseWheel += static_cast<float>(steps.y);
#endif
}

void setKey(int key, bool down) {
    for (const auto& [ours, theirs] : kKeys) {
        if (ours != (key == GLFW_KEY_KP_ENTER ? GLFW_KEY_ENTER : key)) continue;
#if TALUS_IMGUI_EVENTS
        ImGui::GetIO().AddKeyEvent(theirs, down);
#else
        ImGui::GetIO().KeysDown[ours] = down;
#endif
    }
}

void setModifiers(int modifiers) {
    ImGuiIO& io = ImGui::GetIO();
    const auto held = [&](int bit) { return (modifiers & bit) != 0; };
#if TALUS_IMGUI_EVENTS
    io.AddKeyEvent(ImGuiMod_Ctrl, held(GLFW_MOD_CONTROL));
    io.AddKeyEvent(ImGuiMod_Shift, held(GLFW_MOD_SHIFT));
    io.AddKeyEvent(ImGuiMod_Alt, held(GLFW_MOD_ALT));
#else
    io.KeyCtrl = held(GLFW_MOD_CONTROL);
    io.KeyShift = held(GLFW_MOD_SHIFT);
    io.KeyAlt = held(GLFW_MOD_ALT);
#endif
}

}  // namespace talus::imgui_platform
