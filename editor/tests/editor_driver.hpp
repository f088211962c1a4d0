#pragma once

#include <nlohmann/json.hpp>

#include "process.hpp"
#include "talus/project/project.hpp"

namespace talus::test {

enum class Shell { None, Openbox, Weston };

inline Words operator+(Words first, const Words& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

// Input is given in xdotool's words, and one of our own: "frame" ends the editor's frame there.
// Each frame counts as a tenth of a second, and nothing waits by the clock.

inline Words moveTo(glm::ivec2 at) {
    return {"mousemove", std::to_string(at.x), std::to_string(at.y)};
}

inline Words frames(int count) {
    Words words(count, "frame");
    return words;
}

/// The real editor on an X server of its own, driven with mouse and keys as a person would. Weston
/// runs within that server. If TALUS_WINDOWS_PROGRAM names a talus.exe, that runs instead, under
/// Wine.
class Window : public testing::Test {
protected:
    /// MESA_DEBUG makes the driver print every OpenGL error.
    void TearDown() override;

    /// The crash copies on disk.
    std::vector<Project> crashCopies() const;

    void launch(const Words& arguments);
    /// Runs a program on the same X server, and returns what it printed.
    std::string tool(const Words& command);
    fs::path configFolder() const;
    fs::path stateFolder() const;

    /// Runs xdotool, and waits until the editor has dealt with it and is idle.
    void input(const Words& arguments);
    /// The same, but it waits only for that many idle frames, as when a long job begins.
    void deliver(const Words& arguments, int idleFrames = 0);
    void key(const std::string& keys) { input({"key", keys}); }
    /// Types `text`, then Return.
    void type(const std::string& text) { input({"type", text, "frame", "frame", "key", "Return"}); }
    void hold(const std::string& name) {
        input(Words{"keydown", name} + frames(4) + Words{"keyup", name});
    }
    void click(const std::string& widget, int button = 1);
    void clickAt(glm::ivec2 at, int button = 1);
    void drag(glm::ivec2 from, glm::ivec2 to, int button = 1);
    /// Types a value into a slider.
    void enter(const std::string& widget, const std::string& value);
    void dropFiles(const Words& paths);
    void dropFile(const std::string& path) { dropFiles({path}); }

    /// Waits until nothing is being built or drawn.
    void settle() { input({}); }
    /// Waits for a frame whose state meets the condition.
    bool waitFor(const std::function<bool(const nlohmann::json&)>& condition);

    /// A point of a named widget, `across` of the way from its left edge.
    glm::ivec2 place(const std::string& widget, double across = 0.5);
    /// K and Enter.
    void savePicture() {
        key("k");
        key("Return");
    }
    /// Waits for the editor to exit, after input that `input` could not wait for.
    int exitAfter(const Words& arguments);
    void send(const Words& arguments);
    bool shows(const std::string& widget) { return state()["widgets"].contains(widget); }
    std::string setting(const std::string& name) { return state()["settings"].at(name); }
    double number(const std::string& name) { return std::stod(setting(name)); }
    glm::dvec3 eye() { return {number("camera.x"), number("camera.y"), number("camera.z")}; }
    nlohmann::json state();

    static constexpr glm::ivec2 kInView{400, 300};

    // Set these before the first launch.
    Shell shell = Shell::None;
    int scale = 1;
    std::string keyboard;  ///< A layout, such as "fr".
    Words environment;
    /// Otherwise Mesa takes every call and runs the vertex stages, but fills no pixel, which halves
    /// a test's time. The editor reads pixels back only to save a picture.
    bool fillsPixels = false;
    bool systemDialogs = false;

    Folder folder;
    Folder home;
    std::optional<Process> server;
    std::optional<Process> manager;
    std::optional<Process> editor;
    std::string display;

private:
    void startDesktop();

    glm::ivec2 corner_{};  ///< Of the editor's picture, on the X server's screen.
};

}  // namespace talus::test
