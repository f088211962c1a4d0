#include "ui/panels.hpp"
#include "ui/setting_editor.hpp"

namespace talus::ui {

void importProblemDialog(Session& session, FileBrowser& browser) {
    Candidate& candidate = session.problem->candidate;
    Project& project = candidate.opened.project;
    std::error_code unreadable;
    FilePath missing;
    for (const Setting& setting : settingsOf(project)) {
        const auto* file = std::get_if<FilePath>(&setting.field);
        if (file && !missing.path && !file->path->empty() &&
            !std::filesystem::exists(*file->path, unreadable))
            missing = *file;
    }
    if (!beginDialog(missing.path ? "A file has moved" : "How should this file be read?", 32))
        return;

    if (missing.path) {
        text(fmt::format("{} needs a file that is no longer here:", candidate.name));
        dimText(*missing.path);
    } else {
        errorText(session.problem->message);
        SettingEditor settings(session, project, {});
        settings.rows("source.",
                      {"raw_columns", "raw_type", "raw_byte_order", "encoding", "channel"});
    }
    const int answer = dialogButtons({missing.path ? "Locate..." : "Try again", "Cancel"});
    ImGui::EndPopup();

    if (answer == 1) session.problem.reset();
    if (answer != 0) return;
    if (!missing.path) return session.open(std::move(candidate));
    browser.ask({"Locate " + std::filesystem::path(*missing.path).filename().string()},
                [&session, old = *missing.path](const std::filesystem::path& path) {
                    if (!session.problem) return;
                    Candidate found = std::move(session.problem->candidate);
                    for (const Setting& setting : settingsOf(found.opened.project)) {
                        const auto* file = std::get_if<FilePath>(&setting.field);
                        if (file && *file->path == old) *file->path = path.string();
                    }
                    found.unsaved = true;
                    session.open(std::move(found));
                });
}

}  // namespace talus::ui
