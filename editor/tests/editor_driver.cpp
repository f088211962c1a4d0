#include "editor_driver.hpp"

#include <regex>

#include "talus/core/text.hpp"
#include "talus/io/project_file.hpp"
#include "talus/platform/machine.hpp"
#include "xdnd.hpp"

namespace talus::test {

namespace {

std::string windowsProgram() {
    return environmentVariable("TALUS_WINDOWS_PROGRAM");
}

fs::path wineFolder(const char* kind) {
    const fs::path users = fs::path(environmentVariable("WINEPREFIX")) / "drive_c/users";
    for (const auto& user : fs::directory_iterator(users)) {
        if (user.path().filename() != "Public") return user.path() / "AppData" / kind / "Talus";
    }
    throw std::runtime_error("WINEPREFIX has no user");
}

}  // namespace

fs::path Window::configFolder() const {
    return windowsProgram().empty() ? home.path() / "config/talus" : wineFolder("Roaming");
}

fs::path Window::stateFolder() const {
    return windowsProgram().empty() ? home.path() / "state/talus" : wineFolder("Local");
}

void Window::TearDown() {
    const std::regex expected("ATTENTION: default value of option force_gl_renderer.*\n");
    EXPECT_EQ(std::regex_replace(editor ? editor->err() : "", expected, ""), "");
    // Wine would keep the next test's windows on this X server.
    if (!windowsProgram().empty())
        Process(home.path(), {"sh", "-c", "wineserver -k; wineserver -w"}).wait();
}

std::string Window::tool(const Words& command) {
    Process process(home.path(), command, {"DISPLAY=" + display, "LC_ALL=C.UTF-8"});
    EXPECT_EQ(process.wait(), 0) << command[0] << ": " << process.err();
    return process.out();
}

void Window::startDesktop() {
    const glm::ivec2 screen = glm::ivec2(1280, 720) * scale;
    server.emplace(home.path(), Words{"Xvfb", "-displayfd", "1", "-screen", "0",
                                      fmt::format("{}x{}x24", screen.x, screen.y), "-nolisten",
                                      "tcp", "-noreset"});
    ASSERT_TRUE(eventually([&] { return server->out().ends_with('\n') || !server->running(); }));
    display = fmt::format(":{}", trimmed(server->out()));
    if (!keyboard.empty()) tool({"setxkbmap", keyboard});
    if (!windowsProgram().empty()) {
        shell = Shell::Openbox;  // without a window manager, Wine gives no window the keyboard
        for (const fs::path& own : {configFolder(), stateFolder()}) fs::remove_all(own);
    }
    const Words session{"DISPLAY=" + display, "HOME=" + home.path().string(),
                        "XDG_RUNTIME_DIR=" + home.path().string()};
    if (shell == Shell::Openbox) {
        tool({"xrdb", "-nocpp", home.write("resources", fmt::format("Xft.dpi: {}\n", 96 * scale))});
        manager.emplace(home.path(), Words{"openbox", "--startup", "touch ready"}, session);
    } else if (shell == Shell::Weston) {
        fs::permissions(home.path(), fs::perms::owner_all);
        manager.emplace(home.path(),
                        Words{"weston", "--backend=x11", "--renderer=pixman", "--no-config",
                              "--socket=ready", "--idle-time=0", "--width=1280", "--height=720",
                              fmt::format("--scale={}", scale)},
                        session);
    }
    ASSERT_TRUE(eventually([&] { return !manager || fs::exists(home / "ready"); }));
}

void Window::launch(const Words& arguments) {
    if (!server) startDesktop();
    fs::remove(home / "probe.json");
    Words command =
        windowsProgram().empty() ? Words{TALUS_PROGRAM} : Words{"wine", windowsProgram()};
    command.insert(command.end(), arguments.begin(), arguments.end());
    // Mesa's GLX driver keeps 5 KB at exit, and is unloaded before a suppression could name it.
    Words variables{
        shell == Shell::Weston ? "WAYLAND_DISPLAY=" + home / "ready" : "DISPLAY=" + display,
        "MESA_DEBUG=1",
        "ASAN_OPTIONS=detect_leaks=0",
        "TALUS_PROBE=" + home / "probe.json",
        "XDG_CONFIG_HOME=" + home / "config",
        "XDG_STATE_HOME=" + home / "state",
        "XDG_RUNTIME_DIR=" + home.path().string()};
    variables.insert(variables.end(), environment.begin(), environment.end());
    editor.emplace(folder.path(), command, variables);
    ASSERT_TRUE(eventually([&] { return state().contains("terrain"); }));

    // Only the pointer can tell where a compositor has put the window.
    corner_ = {};
    for (int attempt = 0; manager && attempt < 2; ++attempt) {
        const glm::ivec2 at = scale * (kInView + 10 - 5 * attempt);
        input({"mousemove", std::to_string(at.x), std::to_string(at.y)});
        if (attempt == 1) corner_ = at - glm::ivec2(state()["pointer"][0], state()["pointer"][1]);
    }
    input({"mousemove", std::to_string(kInView.x), std::to_string(kInView.y)});
}

nlohmann::json Window::state() {
    if (!editor->running()) throw std::runtime_error("the editor has stopped: " + editor->err());
    const std::string text = contentsOf(home / "probe.json");
    return text.empty() ? nlohmann::json::object() : nlohmann::json::parse(text);
}

void Window::settle() {
    // Idle frames keep coming for a moment after the last event, and then stop.
    long firstIdle = -1;
    long last = -1;
    Stopwatch quiet;
    ASSERT_TRUE(eventually([&] {
        const nlohmann::json now = state();
        const long frame = now["frame"];
        if (std::exchange(last, frame) != frame || fs::exists(home / "probe.json.new")) quiet.lap();
        firstIdle = now["idle"] != true ? -1 : firstIdle < 0 ? frame : firstIdle;
        return firstIdle >= 0 && (frame >= firstIdle + 4 || quiet.milliseconds() > 3000);
    })) << "frame "
        << last << " came " << quiet.milliseconds() << " ms ago: " << state().dump();
}

void Window::send(const Words& arguments) {
    Words command{"xdotool"};
    command.insert(command.end(), arguments.begin(), arguments.end());
    for (std::size_t i = 0; i < command.size(); ++i) {
        for (int axis = 0; axis < 2 && command[i] == "mousemove"; ++axis)
            command[i + 1 + axis] =
                std::to_string(std::stoi(command[i + 1 + axis]) + corner_[axis]);
    }
    tool(command);
}

void Window::input(const Words& arguments) {
    send(arguments);
    settle();
}

int Window::exitAfter(const Words& arguments) {
    send(arguments);
    return eventually([&] { return !editor->running(); }) ? editor->wait() : -1;
}

std::vector<Project> Window::crashCopies() const {
    std::vector<Project> copies;
    std::error_code none;
    for (const auto& entry : fs::directory_iterator(stateFolder(), none)) {
        if (entry.path().extension() == ".talus") copies.push_back(must(loadProject(entry.path())));
    }
    return copies;
}

glm::ivec2 Window::place(const std::string& widget, double across) {
    if (!shows(widget))
        throw std::runtime_error("no widget " + widget + " among " + state()["widgets"].dump());
    const std::array<double, 4> box = state()["widgets"][widget];
    return {std::lerp(box[0], box[2], across), (box[1] + box[3]) / 2};
}

void Window::click(const std::string& widget, int button) {
    const glm::ivec2 at = place(widget);
    input(
        {"mousemove", std::to_string(at.x), std::to_string(at.y), "click", std::to_string(button)});
}

void Window::drag(glm::ivec2 from, glm::ivec2 to, int button) {
    Words words{"mousemove", std::to_string(from.x), std::to_string(from.y), "mousedown",
                std::to_string(button)};
    constexpr int kSteps = 5;
    const glm::ivec2 step = (to - from) / kSteps;
    for (int i = 0; i < kSteps; ++i) {
        words.insert(words.end(), {"sleep", "0.05", "mousemove_relative", "--",
                                   std::to_string(step.x), std::to_string(step.y)});
    }
    words.insert(words.end(), {"sleep", "0.05", "mouseup", std::to_string(button)});
    input(words);
}

void Window::enter(const std::string& widget, const std::string& value) {
    const glm::ivec2 at = place(widget);
    input({"mousemove", std::to_string(at.x), std::to_string(at.y), "keydown", "ctrl", "click", "1",
           "sleep", "0.3", "keyup", "ctrl"});
    type(value);
}

void Window::dropFiles(const Words& paths) {
    ASSERT_TRUE(dropOnWindow(display, paths));
    settle();
}

}  // namespace talus::test
