#include "ui/tools/flight_window.hpp"

#include <glm/common.hpp>

#include "talus/platform/disk.hpp"
#include "talus/project/views/fly_through.hpp"
#include "ui/widgets/widgets.hpp"
#include "ui/widgets/windows.hpp"

namespace talus::ui {

void FlightWindow::drawBookmarks(Project& project) {
    std::vector<Bookmark>& marks = project.bookmarks;
    for (int i = 0; i < std::ssize(marks); ++i) {
        ImGui::PushID(i);
        if (button("Go")) project.camera = marks[i].camera;
        name(fmt::format("Go to {}", i + 1));
        ImGui::SameLine();
        ImGui::SetNextItemWidth(-ems(10));
        if (std::string label = marks[i].name;
            textField("##name", label, fmt::format("View {}", i + 1).c_str()))
            setValue(project, fmt::format("bookmarks.{}.name", i),
                     label);  // which refuses only a very long one
        name(fmt::format("bookmark {}", i + 1));
        ImGui::SameLine();
        if (button("Move here")) marks[i].camera = project.camera;
        ImGui::SameLine();
        if (button("Delete")) marks.erase(marks.begin() + i);
        ImGui::PopID();
    }
    if (marks.size() < kMaxBookmarks && button("Bookmark this view"))
        marks.push_back({project.camera});
}

void FlightWindow::exportFrames(Workspace& workspace) {
    Session& session = workspace.session;
    options_ = {.first = absolutePath(path_.empty() ? suggested_.string() : path_),
                .frames = std::clamp(options_.frames, 2, 9999),
                .size = glm::max(options_.size, 16)};
    const Result<Snapshot> snapshot = session.snapshot(Needs::Everything);
    const auto existing = snapshot.and_then(
        [&](const Snapshot& taken) { return filesToReplace(taken, options_.files()); });
    if (!session.notices.check(existing)) return;
    workspace.replacing.ask(
        *existing, [this, &workspace, snapshot = *snapshot](const ReplacePrompt::Files& agreed) {
            options_.rules = {.projectFile = snapshot.projectFile, .agreed = agreed};
            task_.start([snapshot, options = options_,
                         contexts = workspace.reserveContext()](const Progress& progress) {
                return Result<FlightReport>(
                    renderFlight(contexts, snapshot.project, snapshot.files, options, progress));
            });
        });
}

void FlightWindow::drawFlight(Workspace& workspace) {
    const std::filesystem::path suggested = suggestedOutput(workspace.session, "-flight.png");
    if (std::exchange(suggested_, suggested) != suggested) path_ = suggested.string();
    rowLabel("Frames");
    ImGui::InputInt("##frames", &options_.frames, 30);
    name("frames");
    tooltip("The length of the flight, at 30 frames a second.");
    rowLabel("Size");
    ImGui::InputInt2("##size", &options_.size.x);
    outputRow("##flight path", path_, workspace.browser);
    dimText("Frames are numbered: NAME-0000.png, NAME-0001.png and so on.");

    if (button(playing_ ? "Stop" : "Play"))
        playing_ = playing_ ? std::nullopt : std::optional(Stopwatch());
    ImGui::SameLine();
    if (task_.running()) {
        if (button("Cancel")) task_.cancel();
        ImGui::SameLine();
        ImGui::ProgressBar(task_.fraction());
    } else if (button("Export frames")) {
        exportFrames(workspace);
    }
}

void FlightWindow::draw(Workspace& workspace, bool& open) {
    Session& session = workspace.session;
    Project& project = session.project();
    if (const auto done = task_.poll(); done && session.notices.check(*done)) {
        const FlightReport& report = **done;
        if (report.frames > 0)
            session.notices.say(
                fmt::format("Wrote {}{} frames to {}", report.frames,
                            report.outcome ? "" : fmt::format(" of {}", options_.frames),
                            options_.first.parent_path().string()));
        session.notices.sayAll(report.changes.notes());
        if (!report.memoryNotice.empty()) session.notices.say(report.memoryNotice);
        session.notices.check(report.outcome);
    }
    if (playing_) {
        const double share = playing_->milliseconds() / 1000 * 30 / std::max(options_.frames, 1);
        if (!project.bookmarks.empty())
            project.camera = withinLimits(flyThrough(project.bookmarks, share));
        if (share >= 1 || !open) playing_.reset();
    }
    if (!open) return;
    beginTool("Bookmarks", open, 26);
    drawBookmarks(project);
    ImGui::Separator();
    project.bookmarks.size() >= 2
        ? drawFlight(workspace)
        : dimText("With two bookmarks or more, the camera can fly through them.");
    ImGui::End();
}

}  // namespace talus::ui
