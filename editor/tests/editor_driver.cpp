#include "editor_driver.hpp"

#include <poll.h>
#include <sys/inotify.h>

#include <regex>

#include "talus/core/text.hpp"
#include "talus/io/projects/project_file.hpp"
#include "talus/platform/disk.hpp"
#include "talus/platform/machine.hpp"
#include "xdnd.hpp"

namespace talus::test {

namespace {

/// What the editor counts as a mark: a click on the first side button.
const Words kMark{"click", "--delay", "0", "8"};

/// xdotool's commands for these words, with positions counted from `corner`.
Words xdotoolCommand(const Words& arguments, glm::ivec2 corner) {
    Words command{"xdotool"};
    for (auto word = arguments.begin(); word != arguments.end(); ++word) {
        if (*word == "frame") {
            command.insert(command.end(), kMark.begin(), kMark.end());
            continue;
        }
        command.push_back(*word);
        if (*word == "click") command.insert(command.end(), {"--delay", "0"});
        if (*word == "type")
            command.insert(command.end(), {"--delay", "2", "--args", "1", *++word});
        for (int axis = 0; axis < 2 && command.end()[-1 - axis] == "mousemove"; ++axis)
            command.push_back(std::to_string(std::stoi(*++word) + corner[axis]));
    }
    return command;
}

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
    // With -r, no key repeats, however long it is down.
    server.emplace(home.path(), Words{"Xvfb", "-displayfd", "1", "-screen", "0",
                                      fmt::format("{}x{}x24", screen.x, screen.y), "-nolisten",
                                      "tcp", "-noreset", "-r"});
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
        // With no mouse bindings it grabs no button, and so never holds back a test's clicks.
        const std::string config = home.write(
            "openbox.xml",
            R"(<openbox_config xmlns="http://openbox.org/3.4/rc"><mouse/></openbox_config>)");
        manager.emplace(home.path(),
                        Words{"openbox", "--config-file", config, "--startup", "touch ready"},
                        session);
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
    Words command = windowsProgram().empty() ? Words{kProgram} : Words{"wine", windowsProgram()};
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
    if (!systemDialogs) variables.emplace_back("TALUS_FILE_DIALOG=own");
    if (!fillsPixels) variables.emplace_back("LP_NO_RAST=1");
    variables.insert(variables.end(), environment.begin(), environment.end());
    editor.emplace(folder.path(), command, variables);
    ASSERT_TRUE(waitFor([](const nlohmann::json& now) { return now.contains("terrain"); }));

    // Marks are lost until the window is on the screen. Only the pointer can tell where a
    // compositor has put it.
    corner_ = {};
    ASSERT_TRUE(eventually([&] {
        send(moveTo(scale * (kInView + 10)) + Words{"frame"});
        return state()["marks"] > 0;
    }));
    const nlohmann::json first = state()["pointer"];
    const glm::ivec2 second = scale * (kInView + 5);
    send(moveTo(second));
    ASSERT_TRUE(waitFor([&](const nlohmann::json& now) { return now["pointer"] != first; }));
    corner_ = second - glm::ivec2(state()["pointer"][0], state()["pointer"][1]);
    input(moveTo(scale * kInView));
}

nlohmann::json Window::state() {
    if (!editor->running()) throw std::runtime_error("the editor has stopped: " + editor->err());
    const std::string text = contentsOf(home / "probe.json");
    return text.empty() ? nlohmann::json::object() : nlohmann::json::parse(text);
}

bool Window::waitFor(const std::function<bool(const nlohmann::json&)>& condition) {
    constexpr int kMillisecondsBetweenLooks = 500;  // at whether the editor still runs
    pollfd watch{.fd = inotify_init1(IN_CLOEXEC | IN_NONBLOCK), .events = POLLIN, .revents = 0};
    const FileStream closing(fdopen(watch.fd, "r"));
    EXPECT_GE(inotify_add_watch(watch.fd, home.path().c_str(), IN_MOVED_TO), 0);
    for (const Stopwatch clock; clock.milliseconds() < 1000 * kSecondsUntilHung;) {
        if (condition(state())) return true;
        poll(&watch, 1, kMillisecondsBetweenLooks);
        for (std::array<char, 4096> events{}; read(watch.fd, events.data(), events.size()) > 0;) {
        }
    }
    return false;
}

void Window::send(const Words& arguments) {
    // The editor then finds all of it waiting, and deals it out over frames in one fixed way.
    editor->pause();
    tool(xdotoolCommand(arguments, corner_));
    editor->resume();
}

void Window::deliver(const Words& arguments, int idleFrames) {
    const auto marks = state()["marks"].get<int>() + std::ranges::count(arguments, "frame") + 1;
    send(arguments + Words{"frame"});
    ASSERT_TRUE(waitFor([&](const nlohmann::json& now) {
        return now["marks"] >= marks && now["idle_frames"] >= idleFrames;
    })) << "no frame saw mark "
        << marks << " and came to rest: " << state().dump();
}

void Window::input(const Words& arguments) {
    constexpr int kIdleFrames = 3;
    deliver(arguments, kIdleFrames);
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
    clickAt(place(widget), button);
}

void Window::clickAt(glm::ivec2 at, int button) {
    input(moveTo(at) + Words{"click", std::to_string(button)});
}

void Window::drag(glm::ivec2 from, glm::ivec2 to, int button) {
    constexpr int kSteps = 5;
    const glm::ivec2 step = (to - from) / kSteps;
    Words words = moveTo(from) + Words{"mousedown", std::to_string(button)};
    for (int i = 0; i < kSteps; ++i) {
        // The right button captures the pointer, which must happen before it moves.
        if (i == 1 && button == 3) deliver(std::exchange(words, {}));
        words = words + Words{"mousemove_relative", "--", std::to_string(step.x),
                              std::to_string(step.y), "frame"};
    }
    input(words + Words{"mouseup", std::to_string(button)});
}

void Window::enter(const std::string& widget, const std::string& value) {
    click(widget);
    type(value);
}

void Window::dropFiles(const Words& paths) {
    ASSERT_TRUE(dropOnWindow(display, paths));
    settle();
}

}  // namespace talus::test
