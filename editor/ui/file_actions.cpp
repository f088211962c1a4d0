#include "ui/file_actions.hpp"

#include "talus/io/export/image_writer.hpp"
#include "ui/panels.hpp"

namespace talus {

namespace fs = std::filesystem;

void FileActions::perform(Action action, Session& session) {
    switch (action) {
    case Action::New:
        return open(session, {});
    case Action::Open:
        return browser_.ask({"Open a project or heightmap"},
                            [this, &session](const fs::path& path) { open(session, {path}); });
    case Action::Save:
        return save(session, session.path().empty());
    case Action::SaveAs:
        return save(session, true);
    case Action::Export:
        return export_.open(session);
    case Action::Quit:
        return whenSafe(session, [this] { quitting_ = true; });
    default:
        assert(false && "not an action on files");
    }
}

void FileActions::open(Session& session, const ProjectRequest& request) {
    whenSafe(session, [&session, request] { session.open(request); });
}

void FileActions::whenSafe(const Session& session, Step step) {
    if (!session.modified()) return step();
    waiting_ = std::move(step);
}

void FileActions::save(Session& session, bool askForName, const Step& then) {
    const auto saveTo = [&session, then](const fs::path& path) {
        if (session.save(path) && then) then();
    };
    if (!askForName) return saveTo(session.path());
    const fs::path suggested = session.path().empty()
                                   ? fs::path(session.name()).replace_extension(".talus")
                                   : session.path();
    browser_.ask({"Save the project", suggested, ".talus"}, saveTo);
}

void FileActions::drawUnsavedPrompt(Session& session) {
    if (!waiting_ || !ui::beginDialog("Unsaved changes", 26)) return;
    ImGui::TextWrapped("%s has changes that are not saved.", session.name().c_str());
    const int answer = ui::dialogButtons({"Save", "Discard", "Cancel"});
    ImGui::EndPopup();
    if (answer < 0) return;
    const Step step = std::exchange(waiting_, {});
    if (answer == 0) save(session, session.path().empty(), step);
    if (answer == 1) step();
}

void FileActions::drawRecoveryPrompt(Session& session) {
    if (!ui::beginDialog("Recover unsaved work", 28)) return;
    ui::text(fmt::format("Talus did not close properly, and {} had changes that were not saved.",
                         autosave_.recoverable()));
    const int answer = ui::dialogButtons({"Recover", "Discard", "Later"});
    ImGui::EndPopup();
    if (answer == 0) autosave_.recover(session);
    if (answer == 1) autosave_.discard();
    if (answer == 2) autosave_.keepForLater();
}

void FileActions::drawDialogs(Session& session) {
    if (std::string key = std::exchange(session.fileWantedFor, {}); !key.empty()) {
        browser_.ask({"Choose a file"},
                     [&session, key](const fs::path& path) { session.set(key, path.string()); });
    }
    // One at a time: a dialog that opens the browser comes back when that closes.
    if (browser_.active()) return browser_.draw();
    if (waiting_) return drawUnsavedPrompt(session);
    if (!autosave_.recoverable().empty()) return drawRecoveryPrompt(session);
    if (session.problem) return ui::importProblemDialog(session, browser_);
    export_.draw(session, browser_);
}

void saveScreenshot(const Result<Grid<Color>>& pixels, Notices& notices) {
    if (!notices.check(pixels)) return;
    std::error_code error;
    fs::path path;
    for (int number = 1; path.empty() || exists(path, error); ++number) {
        path = fs::current_path(error) / fmt::format("talus-{:03}.png", number);
    }
    if (notices.check(savePicture(*pixels, path))) notices.say("Saved " + path.string());
}

}  // namespace talus
