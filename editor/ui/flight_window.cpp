#include "ui/flight_window.hpp"

#include <glm/common.hpp>

#include "talus/project/fly_through.hpp"
#include "ui/widgets.hpp"

namespace talus::ui {

void FlightWindow::drawBookmarks(Project& project) {
    std::vector<Camera>& marks = project.bookmarks;
    for (int i = 0; i < std::ssize(marks); ++i) {
        const glm::dvec3 at = marks[i].position;
        ImGui::PushID(i);
        if (button(fmt::format("Go to {}", i + 1).c_str())) project.camera = marks[i];
        ImGui::SameLine();
        if (button("Move here")) marks[i] = project.camera;
        ImGui::SameLine();
        if (button("Delete")) marks.erase(marks.begin() + i);
        ImGui::SameLine();
        dimText(fmt::format("{:.0f}, {:.0f}, {:.0f}", at.x, at.y, at.z));
        ImGui::PopID();
    }
    if (marks.size() < kMaxBookmarks && button("Bookmark this view"))
        marks.push_back(project.camera);
}

void FlightWindow::drawFlight(Session& session) {
    rowLabel("Frames");
    ImGui::InputInt("##frames", &options_.frames, 30);
    name("frames");
    tooltip("The length of the flight, at 30 frames a second.");
    rowLabel("Size");
    ImGui::InputInt2("##size", &options_.size.x);
    rowLabel("Files");
    textField("##flight path", path_);
    tooltip("Frames are numbered: flight-0000.png, flight-0001.png and so on.");

    if (button(playing_ ? "Stop" : "Play"))
        playing_ = playing_ ? std::nullopt : std::optional(Stopwatch());
    ImGui::SameLine();
    if (task_.running()) {
        if (button("Cancel")) task_.cancel();
        ImGui::SameLine();
        ImGui::ProgressBar(task_.fraction());
    } else if (button("Export frames")) {
        options_ = {std::filesystem::absolute(path_.empty() ? "flight" : path_),
                    std::clamp(options_.frames, 2, 9999), glm::max(options_.size, 16)};
        task_.start([project = session.project, files = session.files(),
                     options = options_](const Progress& progress) {
            return renderFlight(project, files, options, progress);
        });
    }
}

void FlightWindow::draw(Session& session, bool& open) {
    Project& project = session.project;
    if (const auto done = task_.poll(); done && session.notices.check(*done)) {
        session.notices.say(fmt::format("Wrote {} frames to {}", options_.frames,
                                        options_.first.parent_path().string()));
    }
    if (playing_) {
        const double share = playing_->milliseconds() / 1000 * 30 / std::max(options_.frames, 1);
        if (!project.bookmarks.empty()) project.camera = flyThrough(project.bookmarks, share);
        if (share >= 1 || !open) playing_.reset();
    }
    if (!open) return;
    beginTool("Bookmarks", open, 24);
    drawBookmarks(project);
    ImGui::Separator();
    project.bookmarks.size() >= 2
        ? drawFlight(session)
        : dimText("With two bookmarks or more, the camera can fly through them.");
    ImGui::End();
}

}  // namespace talus::ui
