#include "ui/key_layout.hpp"

#include <GLFW/glfw3.h>

#include "talus/platform/machine.hpp"

namespace talus {

std::string labelOfKey(int place) {
    if (place >= GLFW_KEY_ESCAPE) return {};
    // On Wayland GLFW crashes if it is asked before a keyboard has given the window the focus.
    static bool hasKeymap = desktop() != Desktop::Wayland;
    hasKeymap |= glfwGetWindowAttrib(glfwGetCurrentContext(), GLFW_FOCUSED) == GLFW_TRUE;
    if (!hasKeymap) return {static_cast<char>(place)};

    const char* name = glfwGetKeyName(place, 0);
    std::string label = name != nullptr ? name : "";
    if (label.size() == 1 && label[0] >= 'a' && label[0] <= 'z') label[0] -= 'a' - 'A';
    return label;
}

int shortcutKey(int place, std::string_view label) {
    // GLFW's codes for these are their ASCII ones.
    const auto isLetter = [](int key) { return key >= GLFW_KEY_A && key <= GLFW_KEY_Z; };
    if (label.size() != 1) return place;
    if (isLetter(label[0]) || label == "[" || label == "]") return label[0];
    return isLetter(place) ? GLFW_KEY_UNKNOWN : place;
}

bool isFlyingKey(int place) {
    return place < GLFW_KEY_ESCAPE &&
           std::string_view("WASDQE").find(static_cast<char>(place)) != std::string_view::npos;
}

}  // namespace talus
