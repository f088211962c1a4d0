#pragma once

#include <nlohmann/json.hpp>

#include "process.hpp"
#include "talus/project/project.hpp"

namespace talus::test {

enum class Shell { None, Openbox, Weston };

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
    void key(const std::string& keys) { input({"key", keys}); }
    /// Types `text`, then Return.
    void type(const std::string& text) {
        input({"type", "--delay", "2", text});
        key("Return");
    }
    void hold(const std::string& name) { input({"keydown", name, "sleep", "0.4", "keyup", name}); }
    void click(const std::string& widget, int button = 1);
    void drag(glm::ivec2 from, glm::ivec2 to, int button = 1);
    /// Types a value into a slider.
    void enter(const std::string& widget, const std::string& value);
    void dropFiles(const Words& paths);
    void dropFile(const std::string& path) { dropFiles({path}); }

    /// Waits until nothing is being built or drawn.
    void settle();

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
