#include "editor_driver.hpp"

#include "talus/core/text.hpp"
#include "talus/io/project_file.hpp"
#include "xdnd.hpp"

namespace talus::test {

void Window::launch(const Words& arguments) {
    if (!server) {
        server.emplace(home.path(), Words{"Xvfb", "-displayfd", "1", "-screen", "0", "1280x720x24",
                                          "-nolisten", "tcp", "-noreset"});
        ASSERT_TRUE(
            eventually([&] { return server->out().ends_with('\n') || !server->running(); }));
        display = fmt::format(":{}", trimmed(server->out()));
    }
    fs::remove(home / "probe.json");
    Words command{TALUS_PROGRAM};
    command.insert(command.end(), arguments.begin(), arguments.end());
    // Mesa's GLX driver keeps 5 KB at exit, and is unloaded before a suppression could name it.
    editor.emplace(folder.path(), command,
                   Words{"DISPLAY=" + display, "MESA_DEBUG=1", "ASAN_OPTIONS=detect_leaks=0",
                         "TALUS_PROBE=" + home / "probe.json", "XDG_CONFIG_HOME=" + home / "config",
                         "XDG_STATE_HOME=" + home / "state"});
    ASSERT_TRUE(eventually([&] { return state().contains("terrain"); }));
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
        if (std::exchange(last, frame) != frame) quiet.lap();
        firstIdle = now["idle"] != true ? -1 : firstIdle < 0 ? frame : firstIdle;
        return firstIdle >= 0 && (frame >= firstIdle + 4 || quiet.milliseconds() > 3000);
    }));
}

void Window::send(const Words& arguments) {
    Words command{"xdotool"};
    command.insert(command.end(), arguments.begin(), arguments.end());
    ASSERT_EQ(Process(home.path(), command, {"DISPLAY=" + display, "LC_ALL=C.UTF-8"}).wait(), 0);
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
    for (const auto& entry : fs::directory_iterator(home / "state/talus", none)) {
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

void Window::dropFile(const std::string& path) {
    ASSERT_TRUE(dropOnWindow(display, path));
    settle();
}

}  // namespace talus::test
