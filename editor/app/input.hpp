#pragma once

#include <glm/vec2.hpp>

#include <array>
#include <bitset>
#include <deque>
#include <filesystem>
#include <vector>

struct GLFWwindow;

#include "ui/actions.hpp"

namespace talus {

/// The keyboard and mouse as one frame sees them.
struct Input {
    glm::dvec2 pointer{-1e6};  ///< Framebuffer pixels.
    glm::dvec2 moved{};
    double wheel = 0;
    std::bitset<3> buttons;  ///< Left, right and middle.
    std::bitset<3> pressed;  ///< Those that went down in this frame.
    std::bitset<512> keys;   ///< Those that are down, by their place.
    std::vector<KeyPress> keyPresses;
    std::vector<std::filesystem::path> dropped;
    bool focused = true;
    bool active = false;  ///< Something happened.
    int sideClicks = 0;   ///< Of the mouse's further buttons, so far. Only the Probe reads them.
};

/// Queues GLFW's events and deals them out over frames. Dear ImGui 1.86 samples state once a frame,
/// so it would lose a press and release that fall within one slow frame.
class InputQueue {
public:
    /// Takes over the window's callbacks.
    explicit InputQueue(GLFWwindow* window);
    InputQueue(const InputQueue&) = delete;
    InputQueue& operator=(const InputQueue&) = delete;

    /// Gives this frame's events to Dear ImGui too. Call it before ImGui's NewFrame.
    const Input& advance();

    /// Catches up with the pointer after GLFW has moved it without an event.
    void findPointer();

    bool focused() const { return input_.focused; }
    bool empty() const { return events_.empty(); }

private:
    enum class Kind { Move, Button, SideClick, Wheel, Key, Text, Focus, Other };
    struct Event {
        Kind kind = Kind::Other;
        int code = 0;
        int action = 0;
        int modifiers = 0;
        glm::dvec2 value{};
        int meaning = 0;  ///< A key by the layout, where `code` is its place.
    };

    static void push(GLFWwindow* window, const Event& event);
    void apply(const Event& event);
    void applyKey(const Event& event);
    double pixelsPerUnit() const;

    GLFWwindow* window_;
    std::deque<Event> events_;
    std::vector<std::filesystem::path> dropped_;
    std::array<int, 512>
        meanings_{};  ///< Of each key when it went down; the layout may change before it is up.
    Input input_;
};

}  // namespace talus
