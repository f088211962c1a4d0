#pragma once

#include <map>
#include <memory>

#include "app/display.hpp"
#include "app/input.hpp"

struct GLFWcursor;

namespace talus {

/// The window, its OpenGL context and Dear ImGui.
class AppWindow {
public:
    static Result<std::unique_ptr<AppWindow>> create(Display& display);
    AppWindow(const AppWindow&) = delete;
    AppWindow& operator=(const AppWindow&) = delete;
    ~AppWindow();

    /// Gathers events, sleeping up to `seconds` if there are none. True if there are some.
    bool waitForEvents(double seconds);

    /// `seconds` have passed since the last frame.
    const Input& beginFrame(double seconds);
    void endFrame();

    /// True once for each click on the close button.
    bool takeCloseRequest();
    /// As of the last wait for events.
    bool minimised() const { return minimised_; }
    bool focused() const { return input_.focused(); }

    /// The time between two refreshes of the screen.
    double refreshSeconds() const;
    void setTitle(const std::string& title);
    void capturePointer(bool captured);

    /// Sets the size of text and widgets; 0 follows the monitor. It also loads the characters that
    /// have been missed. Call it between frames.
    void setScale(float scale);

private:
    AppWindow(GLFWwindow* window, bool waitForRefresh);
    void showCursor();

    GLFWwindow* window_;
    InputQueue input_;
    std::string title_;
    float scale_ = 0;
    bool minimised_ = false;
    std::map<int, GLFWcursor*> cursors_;  ///< By Dear ImGui's numbers.
    int cursor_ = 0;
};

}  // namespace talus
