// The main loop: input, panels, camera, picture.

#include "app/main_loop.hpp"

#include <imgui.h>

#include "app/navigation.hpp"
#include "app/pacing.hpp"
#include "app/probe.hpp"
#include "app/sculpt_tool.hpp"
#include "talus/platform/process.hpp"
#include "talus/project/format/presets.hpp"
#include "talus/project/views/framing.hpp"
#include "ui/dialogs/file_actions.hpp"
#include "ui/panels/panels.hpp"
#include "ui/shell/shell.hpp"
#include "ui/tools/about_window.hpp"
#include "ui/tools/bench_window.hpp"
#include "ui/tools/film_window.hpp"
#include "ui/tools/gallery_window.hpp"
#include "ui/tools/map_window.hpp"
#include "ui/tools/tools.hpp"
#include "ui/view/land_tools.hpp"
#include "ui/widgets/keyboard.hpp"

#include <glm/common.hpp>

namespace talus {
namespace {

class Editor {
public:
    Editor(Display& display, AppWindow& window, Session& session)
        : window_(window),
          session_(session),
          workspace_{session, [&display] { return display.reserveContext(); }},
          about_(display.name()) {
        state_.animate = !viewport_.capabilities().software;
        if (!viewport_.capabilities().software) viewport_.linkAhead(display.reserveContext(true));
    }

    Result<> start(const ProjectRequest& request) {
        state_.forceDraft = viewport_.capabilities().software &&
                            std::ranges::none_of(request.assignments, [](const std::string& text) {
                                return text.starts_with("render.quality");
                            });
        ProjectRequest first = request;
        if (request.file.empty() && request.preset.empty() && request.assignments.empty() &&
            request.nodeFiles.empty())
            first.preset = kFirstScene;
        TALUS_TRY(openFirst(first));
        session_.findRecoverable();
        if (session_.preferences.galleryAtStart && request.file.empty() && request.preset.empty())
            gallery_.showPresets();
        return {};
    }

    /// Takes over the session from a window whose context was lost.
    void resume() {
        // A driver is most often reset because a frame took too long.
        state_.forceDraft = true;
        session_.notices.say(
            "The graphics driver was reset. Your work is as it was, and the view is now in draft "
            "quality.",
            true);
    }

    /// Returns when the user quits, or fails when the driver is reset.
    Result<> run() {
        while (!files_.quitting() && driver_) {
            const bool events = window_.waitForEvents(pacing_.secondsToWait(needs(), now()));
            if (events) pacing_.noteInput(now());
            const bool changing = moving_ || working();
            if (changing) pacing_.noteChange(now());
            const bool faded = fadeNotices();
            if (events || faded || pacing_.frameIsDue(needs(), now())) frame();
            // The frames that let things settle must follow a slow one too.
            if (events || changing) pacing_.noteChange(now());
            if (sculpt_.stroking()) continue;
            session_.autosaveAndPollFiles();
            const LastingState before = std::exchange(shownState_, lastingState());
            if (before != shownState_) pacing_.noteChange(now());
        }
        savePreferences();
        if (!driver_ && (files_.busy() || film_.writing()))
            session_.notices.say("An export was stopped, and wrote nothing. Start it again.", true);
        return driver_;
    }

private:
    double now() const { return clock_.milliseconds() / 1000; }

    /// Notices wait for a user who is waiting for the land, or has put the window away.
    bool fadeNotices() {
        const double seconds = sinceFading_.lap() / 1000;
        const bool waiting =
            session_.loading() || (session_.busy() && session_.terrain() == nullptr);
        return !waiting && !window_.minimised() && session_.notices.fade(seconds);
    }

    bool animated() const {
        const Look& look = session_.project().look;
        const bool alive =
            (session_.project().sceneLook().showsSea() || look.clouds.enabled ||
             (viewport_.terrain() != nullptr && viewport_.terrain()->terrain.features.water)) &&
            look.render.shading == Shading::Physical && state_.view == View::Shaded;
        return state_.animate && alive && window_.focused();
    }

    bool animating() const { return pacing_.animates(animated(), now()); }

    Pacing::Needs needs() const {
        return {.visible = !window_.minimised(),
                .moving = moving_,
                .working = working(),
                .animated = animated(),
                .frameSeconds = viewport_.fullFrameMilliseconds() / 1000};
    }

    /// Moves waves and clouds on. Where that would make the panels sluggish it stops, once.
    void animate() {
        constexpr double kSluggishSeconds = 0.1;
        constexpr int kSlowFramesBorne = 4;
        const Pacing::Needs wanted = needs();
        const double step = pacing_.takeAnimationStep(wanted, now());
        state_.time += step;
        if (step == 0 || wanted.working || slowFrames_ == kSlowFramesBorne ||
            viewport_.capabilities().software)
            return;
        slowFrames_ = wanted.frameSeconds > kSluggishSeconds ? slowFrames_ + 1 : 0;
        if (slowFrames_ < kSlowFramesBorne) return;
        state_.animate = false;
        session_.notices.say(
            "Frames are slow here, so waves and clouds stand still. Animate, under Display, "
            "starts them.");
    }

    /// Tells of what the renderer has given up, and has later land made to fit.
    void followMemory() {
        const MemoryBudget& budget = viewport_.renderer().budget();
        if (const int side = budget.most().terrainSide; std::exchange(terrainSide_, side) != side)
            session_.limitTextureSize(side);
        if (const std::string notice = budget.notice();
            std::exchange(memoryNotice_, notice) != notice)
            session_.notices.say(notice);
    }

    /// A file that cannot be opened is reported on the terminal, as it was named there. One that
    /// the user can rescue opens the editor, which asks.
    Result<> openFirst(const ProjectRequest& request) {
        for (session_.open(request); session_.loading();) frame();
        if (session_.problem) {
            std::optional<ImportProblem> problem = std::move(session_.problem);
            session_.open(ProjectRequest{});
            session_.problem = std::move(problem);
        } else if (session_.name().empty()) {
            return fail("{}", session_.notices.shown.empty() ? "cancelled"
                                                             : session_.notices.shown.back().text);
        }
        return {};
    }

    /// What chores can change while nothing is being drawn.
    using LastingState = std::tuple<bool, bool, std::vector<Warning>>;
    LastingState lastingState() const {
        return {session_.modified(), session_.autosave().behind(session_.document()),
                session_.warnings()};
    }

    bool working() const {
        return session_.busy() || !viewport_.settled(animating()) || files_.busy() ||
               benchmarks_.running() || gallery_.rendering() || film_.busy() || about_.running() ||
               workspace_.browser.answered() || workspace_.pictures.busy() ||
               (workspace_.assetSearch.running() && !workspace_.assetSearch.ready()) ||
               map_.saving();
    }

    void frame() {
        std::this_thread::sleep_for(std::chrono::duration<double>(pacing_.secondsToHold(now())));
        pacing_.noteFrame(now());
        followMemory();
        workspace_.pictures.poll();
        workspace_.browser.prefersSystem = session_.preferences.systemFileDialogs;
        window_.setScale(static_cast<float>(session_.preferences.scalePercent) / 100);
        const double elapsed = probe_.timeStep().value_or(sinceFrame_.lap() / 1000);
        const Input& input = window_.beginFrame(elapsed);
        Stopwatch panelTime;
        ui::beginKeyboardFrame();
        ui::menuBar(workspace_, state_);
        shell_.refresh();
        const bool dialogOpen = ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopup);
        for (const KeyPress key : input.keyPresses) {
            if (dialogOpen || sculpt_.stroking() || shell_.dragging() || ui::widgetHasKeyboard() ||
                shell_.takeKey(key))
                continue;
            if (const std::optional<Action> action = actionFor(key))
                workspace_.requested.push_back(*action);
        }
        if (window_.takeCloseRequest()) workspace_.requested.push_back(Action::Quit);
        performRequested();
        if (!input.dropped.empty() && !dialogOpen && !sculpt_.stroking())
            files_.drop(input.dropped);

        shell_.refresh();  // after an undo
        drawPanels();
        state_.interfaceMilliseconds = panelTime.lap();
        if (DrawablePtr drawable = session_.update(area_.aspect()))
            viewport_.show(std::move(drawable));
        steer(input, dialogOpen, elapsed);
        animate();
        if (!window_.minimised()) drawView();
        if (input.buttons.none() && !ImGui::IsAnyItemActive()) betweenGestures();

        window_.setTitle(
            fmt::format("{}{} - Talus", session_.modified() ? "*" : "", session_.name()));
        window_.endFrame();
        viewport_.frameShown(session_.preferences.frameRate);
        driver_ = gpu::checkReset();
        probe_.write(session_, state_, viewport_,
                     {.idle = !working() && !viewport_.measuring() && !moving_ && !input.active &&
                              workspace_.requested.empty(),
                      .minimised = window_.minimised(),
                      .marks = input.sideClicks});
    }

    void betweenGestures() {
        session_.finishStep();
        savePreferences();
    }

    void savePreferences() {
        if (std::exchange(savedPreferences_, session_.preferences) != session_.preferences)
            session_.notices.check(session_.preferences.save());
    }

    void performRequested() {
        if (const std::optional<ProjectRequest> request =
                std::exchange(workspace_.toOpen, std::nullopt)) {
            gallery_.close();
            files_.open(*request);
        }
        for (const Action action : std::exchange(workspace_.requested, {})) {
            if (const std::string_view why = ui::obstacleTo(action, workspace_); !why.empty()) {
                session_.notices.say(std::string(why));
            } else if (!shell_.perform(action)) {
                perform(action);
            }
        }
        // Its button is disabled now, and so could not switch it off.
        if (state_.method == GridMethod::PlainEveryCell &&
            !ui::obstacleTo(Action::PlainGrid, workspace_).empty())
            state_.method = GridMethod::Tessellated;
    }

    void togglePlainGrid() {
        if (state_.method == GridMethod::Tessellated)
            state_.tessellated = {session_.project().camera, viewport_.statistics().triangles,
                                  viewport_.fullFrameMilliseconds()};
        state_.method = state_.method == GridMethod::PlainEveryCell ? GridMethod::Tessellated
                                                                    : GridMethod::PlainEveryCell;
    }

    void perform(Action action) {
        Project& project = session_.project();
        if (action == Action::Wireframe || action == Action::PlainGrid) state_.plan = false;
        if (bool* flag = flagOf(action, session_, state_)) {
            *flag = !*flag;
            if (action == Action::Walk && *flag) project.camera.pitch = 0;
        } else if (action == Action::Wireframe) {
            state_.view = state_.view == View::Wireframe ? View::Shaded : View::Wireframe;
        } else if (action == Action::FreezeLod) {
            state_.frozenLod = state_.frozenLod ? std::nullopt : std::optional(project.camera);
        } else if (action == Action::PlainGrid) {
            togglePlainGrid();
        } else if (action == Action::FrameTerrain && state_.plan) {
            landTools_.framePlan();
        } else if (action == Action::FrameTerrain) {
            if (const auto* shown = viewport_.terrain())
                project.camera = centredFraming(project.camera, shown->terrain, area_.aspect());
            state_.walking = false;
            state_.cloudsHidden = true;
        } else if (action == Action::Undo || action == Action::Redo) {
            session_.travel(action == Action::Undo ? -1 : 1);
        } else if (action == Action::SmallerBrush || action == Action::LargerBrush) {
            session_.brush.radius =
                std::clamp(session_.brush.radius * (action == Action::LargerBrush ? 1.25 : 0.8),
                           kSmallestBrush, kLargestBrush);
        } else if (action == Action::Gallery) {
            gallery_.showPresets();
        } else if (action == Action::Seeds) {
            gallery_.showSeeds(session_);
        } else if (action == Action::Quit) {
            files_.quit(film_.writing() || map_.saving());
        } else {
            if (action == Action::NewBlank) gallery_.close();
            files_.perform(action);
        }
    }

    void drawPanels() {
        const float barHeight = ui::statusBar(session_, viewport_, state_);
        const ImGuiViewport& main = *ImGui::GetMainViewport();
        area_ = shell_.draw(
            {ui::point(main.WorkPos), ui::point(main.WorkSize) - glm::dvec2(0, barHeight)},
            unbuilt() ? nullptr : viewport_.terrain());
        if (state_.statistics) ui::statisticsWindow(viewport_, state_);
        if (state_.help) ui::helpWindow(state_.help);
        if (state_.history) ui::historyWindow(session_, state_.history);
        if (state_.tour) ui::tourWindow(state_);
        if (const auto preset = gallery_.draw(workspace_, area_)) files_.open({.preset = *preset});
        map_.draw(workspace_, state_.map);
        film_.draw(workspace_, state_);
        benchmarks_.draw(workspace_, state_.benchmarks);
        about_.draw(workspace_, state_.about);
        files_.drawDialogs(viewport_);
        ui::legend(state_.view, area_);
        ui::gridComparison(viewport_, session_.project().camera, state_, area_);
        ui::noticeStack(session_.notices, area_);
        shell_.finishFrame();
    }

    void steer(const Input& input, bool dialogOpen, double elapsed) {
        const ImGuiIO& io = ImGui::GetIO();
        const bool overPanel = io.WantCaptureMouse || dialogOpen;
        const bool brushing = state_.sculpting && !io.KeyCtrl && !io.KeyAlt;
        const bool leftIsTaken = brushing || (state_.tool == Tool::Ruler && !io.KeyCtrl);
        CameraInput wanted = navigation_.read(
            input, area_,
            {.mouse = overPanel, .keyboard = ui::widgetHasKeyboard(), .leftButton = leftIsTaken});
        window_.capturePointer(navigation_.drag() == Drag::Look);
        // Time spent asleep before a key went down is not time spent flying.
        constexpr double kLongestFrame = 1;
        const double seconds = std::min(elapsed, moving_ ? kLongestFrame : 1.0 / 60);
        moving_ = wanted.move != glm::dvec3(0) || wanted.turn != glm::dvec2(0);
        // A newly opened project's camera must not be pushed about by the previous one's ground.
        const DrawableTerrain* drawable = session_.terrain();
        state_.underPointer = landTools_.steer(area_, leftIsTaken);
        if (dialogOpen) state_.underPointer.reset();
        if (drawable == nullptr) return;
        Camera& camera = session_.project().camera;
        sculpt_.update(session_, viewport_, state_.underPointer, brushing && input.pressed[0],
                       input.buttons[0], seconds);
        moving_ |= sculpt_.stroking();
        drawable = session_.terrain();
        wanted.walking = state_.walking;
        if (state_.walking && wanted.drag != Drag::None) wanted.drag = Drag::Look;
        if (state_.method != GridMethod::GeometryShader)
            return control_.update(
                camera, wanted, Relief(drawable->terrain, session_.project().sceneLook()), seconds);
        SceneLook plain;
        plain.ground.displacement = 0;
        const ShaderNoise noise = ShaderNoise::of(session_.project().terrain);
        control_.update(
            camera, wanted,
            Relief(noise.groundAround({camera.position.x, camera.position.z}, *drawable->shown),
                   plain),
            seconds);
    }

    /// The renderer still holds earlier land, which is not the project's.
    bool unbuilt() const { return session_.terrain() == nullptr && session_.land().problem(); }

    void drawView() {
        Frame frame{
            .camera = session_.project().camera,
            .look = session_.shownLook(),
            .size = glm::max(glm::ivec2(area_.size), 1),
            .view = state_.view,
            .time = state_.time,
            .images = session_.files().look,
            .lodCamera = state_.frozenLod,
            .pipeline = study_.pipeline(state_.method, ShaderNoise::of(session_.project().terrain)),
            .marksEdge = state_.marksEdge && !state_.walking,
            .timePasses = state_.statistics};
        if (state_.bookmarks)
            applyWeather(session_.project().film.weather, state_.playhead, frame.look);
        if (state_.tour && viewport_.terrain() != nullptr)
            ui::showTourStage(state_.tourStage, viewport_.terrain()->terrain, frame);
        // Behind the plan, the renderer only has to keep up with the land.
        if (state_.plan) frame.size = glm::max(frame.size / 8, 1);
        if (state_.forceDraft) frame.look.render.quality = Quality::Draft;
        state_.cloudsHidden &=
            frame.look.clouds.enabled && frame.camera.position.y > frame.look.clouds.altitude;
        if (state_.cloudsHidden) frame.look.clouds.enabled = false;
        const Result<> drawn = viewport_.update(std::move(frame), animating());
        if (!drawn && drawn.error().code != ErrorCode::DriverReset) session_.notices.check(drawn);
        if (viewport_.terrain() == nullptr || unbuilt()) return;
        if (!state_.plan)
            ImGui::GetBackgroundDrawList()->AddImage(
                ui::textureId(viewport_.renderer().colorTexture()), ui::vec(area_.corner),
                ui::vec(area_.corner + area_.size), {0, 1}, {1, 0});
        Stopwatch toolTime;
        if (!state_.plan) ui::compass(session_.project().camera, area_);
        landTools_.draw(*viewport_.terrain(), area_,
                        sculpt_.stroking() ? std::optional(ui::LandTools::Stroke{
                                                 sculpt_.strokeStart(), sculpt_.strokeEnd()})
                                           : std::nullopt);
        state_.interfaceMilliseconds += toolTime.lap();
    }

    AppWindow& window_;
    Session& session_;
    Viewport viewport_;
    Result<> driver_;
    int terrainSide_ = 0;
    std::string memoryNotice_;
    Stopwatch clock_;
    Stopwatch sinceFading_;
    Pacing pacing_{window_.refreshSeconds()};
    int slowFrames_ = 0;
    ViewState state_;
    Study study_;
    ViewArea area_;
    Navigation navigation_;
    CameraControl control_;
    Stopwatch sinceFrame_;
    bool moving_ = false;
    LastingState shownState_;
    ui::Workspace workspace_;
    ui::FileActions files_{workspace_};
    ui::Shell shell_{workspace_, state_};
    ui::LandTools landTools_{workspace_, state_};
    ui::AboutWindow about_;
    ui::BenchWindow benchmarks_;
    ui::GalleryWindow gallery_;
    ui::FilmWindow film_;
    ui::MapWindow map_;
    SculptTool sculpt_;
    Preferences savedPreferences_ = session_.preferences;
    Probe probe_;
};

}  // namespace

Result<> runMainLoop(Display& display, AppWindow& window, Session& session,
                     const ProjectRequest* first) {
    Editor editor(display, window, session);
    if (first != nullptr) TALUS_TRY(editor.start(*first));
    if (first == nullptr) editor.resume();
    leaveConsole();
    return editor.run();
}

}  // namespace talus
