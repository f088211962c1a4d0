#include "ui/tools/film_window.hpp"

#include <glm/common.hpp>

#include "talus/core/text.hpp"
#include "talus/platform/disk.hpp"
#include "ui/setting_editor.hpp"
#include "ui/widgets/widgets.hpp"
#include "ui/widgets/windows.hpp"

namespace talus::ui {
namespace {

/// Passes a job's stages on to the task that runs it.
class TaskStage : public JobStage {
public:
    explicit TaskStage(const Progress& progress) : progress_(progress) {}
    Progress progress() const override { return progress_; }

private:
    Progress progress_;
};

void drawBookmarks(Project& project) {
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

void showMoment(Project& project, ViewState& state) {
    project.camera = withinLimits(cameraAt(flightOf(project), state.playhead));
    state.time = state.playhead;
}

/// The index of the key on the playhead's frame, or -1.
template <class Key>
int keyAt(const std::vector<Key>& keys, const Film& film, double playhead) {
    const auto found = std::ranges::find_if(
        keys, [&](const Key& key) { return isAtPlayhead(key.time, playhead, film); });
    return found == keys.end() ? -1 : static_cast<int>(found - keys.begin());
}

void drawKeyButtons(Project& project, double playhead) {
    Film& film = project.film;
    const int camera = keyAt(film.cameras, film, playhead);
    const int weather = keyAt(film.weather, film, playhead);
    constexpr std::string_view kFull = "The film has as many keys as it can hold.";
    {
        const Disabled full(camera < 0 && film.cameras.size() >= kMaxFilmKeys, kFull);
        if (button("Key the view"))
            (camera < 0 ? film.cameras.emplace_back(CameraKey{playhead}) : film.cameras[camera])
                .camera = project.camera;
        tooltip("The camera will be here at the playhead's time.");
    }
    ImGui::SameLine();
    {
        const Disabled full(film.weather.size() >= kMaxFilmKeys, kFull);
        const Disabled taken(weather >= 0, "There is a key here. Its sliders are below.");
        if (button("Key the weather")) {
            Look look = project.look;
            applyWeather(film.weather, playhead, look);
            film.weather.push_back(WeatherKey::of(look, playhead));
        }
    }
    ImGui::SameLine();
    const Disabled none(camera < 0 && weather < 0, "There is no key at the playhead.");
    if (!button("Delete key")) return;
    if (camera >= 0) {
        film.cameras.erase(film.cameras.begin() + camera);
    } else {
        film.weather.erase(film.weather.begin() + weather);
    }
}

void drawFilmSettings(Workspace& workspace, double playhead) {
    const Film& film = workspace.session.project().film;
    SettingEditor settings(workspace);
    if (const int key = keyAt(film.cameras, film, playhead); key >= 0)
        settings.row(fmt::format("film.cameras.{}.easing", key));
    if (const int key = keyAt(film.weather, film, playhead); key >= 0) {
        const std::string prefix = fmt::format("film.weather.{}.", key);
        settings.rows(prefix, {"sun", "season", "haze", "mist"});
        if (workspace.session.project().look.clouds.enabled)
            settings.rows(prefix, {"coverage", "density"});
    }
    ImGui::Separator();
    settings.rows("film.", {"seconds", "fps"});
}

}  // namespace

void FilmWindow::start(Workspace& workspace) {
    Session& session = workspace.session;
    options_ = {.output = absolutePath(path_), .size = glm::max(options_.size, 16)};
    const Result<Snapshot> snapshot = session.snapshot(Needs::Everything);
    const auto existing = snapshot.and_then([&](const Snapshot& taken) {
        return filesOfFilm(taken.project, options_)
            .and_then(
                [&](const ReplacePrompt::Files& files) { return filesToReplace(taken, files); });
    });
    if (!session.notices.check(existing)) return;
    workspace.replacing.ask(
        *existing, [this, &workspace, snapshot = *snapshot](const ReplacePrompt::Files& agreed) {
            options_.rules = {.projectFile = snapshot.projectFile, .agreed = agreed};
            task_.start([snapshot, options = options_,
                         contexts = workspace.reserveContext()](const Progress& progress) {
                Report report;
                const auto keep = [&](const std::string& text) {
                    report.sentences.emplace_back(trimmed(text));
                };
                const auto begin = [&](const std::string&) {
                    return std::make_unique<TaskStage>(progress);
                };
                report.outcome = renderFilm(contexts, snapshot.project, snapshot.files, options,
                                            {keep, keep, begin});
                return Result<Report>(std::move(report));
            });
        });
}

void FilmWindow::drawOutput(Workspace& workspace) {
    const std::filesystem::path suggested = suggestedOutput(workspace.session, "-flight.png");
    if (std::exchange(suggested_, suggested) != suggested) path_ = suggested.string();
    rowLabel("Size");
    ImGui::InputInt2("##size", &options_.size.x);
    outputRow("##film path", path_, workspace.browser);
    if (task_.running()) {
        if (button("Cancel")) task_.cancel();
        ImGui::SameLine();
        ImGui::ProgressBar(task_.fraction());
        return;
    }
    for (const auto& [label, extension] :
         {std::pair("Export video", ".mp4"), std::pair("Export frames", ".png")}) {
        if (button(label)) {
            std::filesystem::path path = path_.empty() ? suggested_.string() : path_;
            path_ = path.replace_extension(extension).string();
            start(workspace);
        }
        ImGui::SameLine();
    }
    ImGui::NewLine();
}

void FilmWindow::play(Project& project, ViewState& state) {
    state.playhead = std::min(state.playhead + playing_->lap() / 1000, project.film.seconds);
    showMoment(project, state);
    if (state.playhead == project.film.seconds || !state.bookmarks) playing_.reset();
}

void FilmWindow::draw(Workspace& workspace, ViewState& state) {
    Session& session = workspace.session;
    Project& project = session.project();
    if (const auto done = task_.poll(); done && session.notices.check(*done)) {
        session.notices.sayAll((*done)->sentences);
        session.notices.check((*done)->outcome);
    }
    if (playing_) play(project, state);
    if (!state.bookmarks) return;
    beginTool("Bookmarks and film", state.bookmarks, 25);
    drawBookmarks(project);
    ImGui::Separator();
    if (timeline_.draw(project.film, state.playhead)) showMoment(project, state);
    if (button(playing_ ? "Stop" : "Play")) {
        if (state.playhead >= project.film.seconds) state.playhead = 0;
        playing_ = playing_ ? std::nullopt : std::optional(Stopwatch());
    }
    ImGui::SameLine();
    drawKeyButtons(project, state.playhead);
    const Film& film = project.film;
    if (film.cameras.empty() && film.weather.empty() && project.bookmarks.size() < 2) {
        dimText("A film needs keys, or two bookmarks.");
    } else {
        if (film.cameras.empty()) dimText("Without camera keys, it follows the bookmarks.");
        drawFilmSettings(workspace, state.playhead);
        drawOutput(workspace);
    }
    ImGui::End();
}

}  // namespace talus::ui
