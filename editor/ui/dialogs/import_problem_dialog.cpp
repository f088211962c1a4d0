#include "ui/dialogs/import_problem_dialog.hpp"
#include "model/document/edits.hpp"
#include "ui/setting_editor.hpp"
#include "ui/widgets/windows.hpp"

namespace talus::ui {

void importProblemDialog(Workspace& workspace) {
    Session& session = workspace.session;
    Candidate& candidate = session.problem->candidate;
    const std::string source = candidate.opened.project.terrain.source.file.path;
    const bool moved = session.problem->error.code == ErrorCode::NotFound;

    if (!beginDialog(moved ? "A file has moved" : "How should this file be read?", 32)) return;
    if (moved) {
        text(fmt::format("{} needs a heightmap that is no longer here:", candidate.identity.name));
        dimText(source);
    } else {
        errorText(session.problem->error.message);
        Project defaults;
        SettingEditor(workspace, settingsOf(candidate.opened.project), settingsOf(defaults))
            .rows("source.", {"raw_columns", "raw_type", "raw_byte_order", "raw_channels",
                              "encoding", "channel", "layer", "nodata", "crop"});
    }
    const int answer = dialogButtons({moved ? "Locate..." : "Try again", "Cancel"});
    ImGui::EndPopup();

    if (answer == 1) session.problem.reset();
    if (answer != 0) return;
    if (!moved) return session.retryProblem();
    workspace.browser.ask({.title = "Locate " + std::filesystem::path(source).filename().string(),
                           .kinds = kHeightmapKinds},
                          [&session, source](const std::filesystem::path& found) {
                              if (!session.problem) return;
                              relocate(session.problem->candidate.opened.project, source,
                                       found.string());
                              session.problem->candidate.identity.unsaved = true;
                              session.retryProblem();
                          });
}

}  // namespace talus::ui
