#include "app/input.hpp"

#include <GLFW/glfw3.h>

#include <imgui.h>

#include <utility>

#include "app/imgui_platform.hpp"
#include "ui/key_layout.hpp"

namespace talus {
namespace {

InputQueue& queueOf(GLFWwindow* window) {
    return *static_cast<InputQueue*>(glfwGetWindowUserPointer(window));
}

}  // namespace

InputQueue::InputQueue(GLFWwindow* window) : window_(window) {
    glfwSetWindowUserPointer(window, this);
    findPointer();
    glfwSetCursorPosCallback(window, [](GLFWwindow* w, double x, double y) {
        push(w, {.kind = Kind::Move, .value = {x, y}});
    });
    glfwSetScrollCallback(window, [](GLFWwindow* w, double x, double y) {
        push(w, {.kind = Kind::Wheel, .value = {x, y}});
    });
    glfwSetMouseButtonCallback(window, [](GLFWwindow* w, int button, int action, int) {
        if (button <= GLFW_MOUSE_BUTTON_MIDDLE) return push(w, {Kind::Button, button, action});
        if (action == GLFW_PRESS) push(w, {Kind::SideClick});
    });
    glfwSetKeyCallback(window, [](GLFWwindow* w, int key, int, int action, int modifiers) {
        if (key != GLFW_KEY_UNKNOWN && action != GLFW_REPEAT)
            push(w, {Kind::Key, key, action, modifiers, {}, shortcutKey(key, labelOfKey(key))});
    });
    glfwSetCharCallback(window, [](GLFWwindow* w, unsigned code) {
        push(w, {Kind::Text, static_cast<int>(code)});
    });
    glfwSetDropCallback(window, [](GLFWwindow* w, int count, const char** paths) {
        queueOf(w).dropped_.assign(paths, paths + count);
        push(w, {});
    });
    glfwSetWindowFocusCallback(window, [](GLFWwindow* w, int focused) {
        push(w, {Kind::Focus, focused});
    });
    glfwSetWindowIconifyCallback(window, [](GLFWwindow* w, int) { push(w, {}); });
    glfwSetWindowContentScaleCallback(window, [](GLFWwindow* w, float, float) { push(w, {}); });
    glfwSetWindowRefreshCallback(window, [](GLFWwindow* w) { push(w, {}); });
    glfwSetFramebufferSizeCallback(window, [](GLFWwindow* w, int, int) { push(w, {}); });
}

void InputQueue::findPointer() {
    glfwGetCursorPos(window_, &input_.pointer.x, &input_.pointer.y);
    input_.pointer *= pixelsPerUnit();
}

/// On X11 this asks the server, so it is not for every event.
double InputQueue::pixelsPerUnit() const {
    int units = 0;
    int pixels = 0;
    glfwGetWindowSize(window_, &units, nullptr);
    glfwGetFramebufferSize(window_, &pixels, nullptr);
    return units > 0 ? 1.0 * pixels / units : 1;
}

void InputQueue::push(GLFWwindow* window, const Event& event) {
    queueOf(window).events_.push_back(event);
}

void InputQueue::applyKey(const Event& event) {
    const bool down = event.action == GLFW_PRESS;
    input_.keys[event.code] = down;
    if (down) meanings_[event.code] = event.meaning;

    // The event's own bits cover remapped keys, but on X11 they are those from before it.
    int modifiers = down ? event.modifiers & (GLFW_MOD_CONTROL | GLFW_MOD_SHIFT | GLFW_MOD_ALT) : 0;
    const bool flying = isFlyingKey(event.code) && (modifiers & GLFW_MOD_CONTROL) == 0;
    if (down && !flying) input_.keyPresses.push_back({event.meaning, modifiers});

    const auto held = [&](int left, int right) { return input_.keys[left] || input_.keys[right]; };
    if (held(GLFW_KEY_LEFT_CONTROL, GLFW_KEY_RIGHT_CONTROL)) modifiers |= GLFW_MOD_CONTROL;
    if (held(GLFW_KEY_LEFT_SHIFT, GLFW_KEY_RIGHT_SHIFT)) modifiers |= GLFW_MOD_SHIFT;
    if (input_.keys[GLFW_KEY_LEFT_ALT]) modifiers |= GLFW_MOD_ALT;  // the right one is often AltGr
    imgui_platform::setModifiers(modifiers);
    imgui_platform::setKey(meanings_[event.code], down);
}

void InputQueue::apply(const Event& event) {
    const bool down = event.action == GLFW_PRESS;
    switch (event.kind) {
    case Kind::Move:
        input_.moved += event.value - std::exchange(input_.pointer, event.value);
        break;
    case Kind::Button:
        input_.buttons[event.code] = input_.pressed[event.code] = down;
        input_.moved = {};
        imgui_platform::setButton(event.code, down);
        break;
    case Kind::SideClick:
        ++input_.sideClicks;
        break;
    case Kind::Wheel:
        input_.wheel += event.value.y;
        imgui_platform::turnWheel(event.value);
        break;
    case Kind::Key:
        applyKey(event);
        break;
    case Kind::Text:
        ImGui::GetIO().AddInputCharacter(event.code);
        break;
    case Kind::Focus:
        input_.focused = event.code == GLFW_TRUE;
        break;
    case Kind::Other:
        break;
    }
}

const Input& InputQueue::advance() {
    input_.moved = {};
    input_.wheel = 0;
    input_.pressed.reset();
    input_.keyPresses.clear();
    input_.dropped = std::exchange(dropped_, {});
    input_.active = !events_.empty();

    // A frame takes events for as long as their order cannot matter. A button or an editing key is
    // the last event of its frame, and waits for the next frame if the pointer or text came first.
    const bool typing = ImGui::GetIO().WantTextInput;
    const double scale = events_.empty() ? 1 : pixelsPerUnit();
    std::bitset<512> changedKeys;
    for (bool first = true; !events_.empty(); first = false) {
        Event event = events_.front();
        if (event.kind == Kind::Move) event.value *= scale;
        const bool command =
            event.code >= GLFW_KEY_ESCAPE || (event.modifiers & GLFW_MOD_CONTROL) != 0;
        const bool alone =
            event.kind == Kind::Button ||
            (event.kind == Kind::Key && command && event.action == GLFW_PRESS &&
             (event.code < GLFW_KEY_LEFT_SHIFT || event.code > GLFW_KEY_RIGHT_SUPER));
        if (!first && (alone || (event.kind == Kind::Key && !typing && changedKeys[event.code])))
            break;
        events_.pop_front();
        apply(event);
        if (event.kind == Kind::Key) changedKeys.set(event.code);
        if (alone || event.kind == Kind::SideClick) break;
    }

    imgui_platform::movePointer(input_.pointer);
    return input_;
}

}  // namespace talus
