#include "ui/dialogs/scene_dialog.hpp"

#include "talus/core/text.hpp"
#include "ui/setting_editor.hpp"
#include "ui/widgets/windows.hpp"

namespace talus::ui {
namespace {

Result<ScenePreview> previewOf(const Session& session, const Snapshot& snapshot) {
    return previewScene(snapshot.project, snapshot.files,
                        session.terrain() != nullptr ? session.terrain()->terrain : Terrain{});
}

}  // namespace

void SceneDialog::open(const Session& session) {
    open_ = true;
    if (running()) return;
    repeating_ = false;
    outcome_.reset();
    previewed_.reset();
    folder_ = session.project().exporting.folder;
    if (folder_.empty()) folder_ = suggestedOutput(session, "-scene").string();
}

void SceneDialog::repeat(Workspace& workspace) {
    open(workspace.session);
    if (running() || workspace.session.project().exporting.folder.empty()) return;
    repeating_ = true;
    start(workspace);
}

void SceneDialog::start(Workspace& workspace) {
    Session& session = workspace.session;
    outcome_.reset();
    const Result<Snapshot> snapshot = session.snapshot(Needs::Everything);
    const auto preview =
        snapshot.and_then([&](const Snapshot& taken) { return previewOf(session, taken); });
    if (!preview) {
        outcome_ = tl::unexpected(preview.error());
        return;
    }
    const std::filesystem::path folder = trimmed(folder_).empty() ? "" : absolutePath(folder_);
    session.project().exporting.folder = folder.string();
    workspace.replacing.ask(
        foreignFiles(folder, preview->files),
        [this, taken = *snapshot, folder](const ReplacePrompt::Files& agreed) {
            job_.start([taken, folder, agreed](const Progress& progress) {
                return exportScene(taken.project, taken.files,
                                   {folder, {.projectFile = taken.projectFile, .agreed = agreed}},
                                   progress);
            });
        });
}

void SceneDialog::poll(Session& session) {
    std::optional<Result<ExportReport>> outcome = job_.poll();
    if (!outcome) return;
    outcome_ = std::move(outcome);
    if (!*outcome_) return;
    (*outcome_)->land = {};
    if (!repeating_) return;
    open_ = false;
    session.notices.say(std::string(split((*outcome_)->summary, '\n')[0]));
    session.notices.sayAll((*outcome_)->changes.notes());
}

void SceneDialog::drawChoices(Workspace& workspace) {
    const SceneOptions before = workspace.session.project().exporting;
    SettingEditor(workspace, workspace.session.original()).rest("export");
    if (workspace.session.project().exporting != before) outcome_.reset();
    rowLabel("Folder");
    ImGui::SetNextItemWidth(-ems(5.5F));
    textField("##scene folder", folder_);
    tooltip(folder_);
    ImGui::SameLine();
    if (button("Browse...", -FLT_MIN))
        workspace.browser.ask(
            {.title = "Choose a folder for the scene", .kinds = ".glb .txt", .folders = true},
            [this](const std::filesystem::path& chosen) {
                std::error_code unreadable;
                folder_ =
                    (is_directory(chosen, unreadable) ? chosen : chosen.parent_path()).string();
            });
}

void SceneDialog::drawPreview(Session& session) {
    const auto preview = session.snapshot(Needs::Everything).and_then([&](const Snapshot& taken) {
        std::pair wanted(taken.project, session.terrain());
        if (previewed_ != wanted) preview_ = previewOf(session, taken);
        previewed_ = std::move(wanted);
        return preview_;
    });
    if (!preview) return errorText(preview.error().message);
    double total = 0;
    for (const PlannedFile& file : preview->files) total += file.roughBytes;
    boldText(fmt::format("{} files, roughly {}", preview->files.size(), bytesText(total)));
    const float rows = std::min(static_cast<float>(preview->files.size()), 7.5F);
    if (ImGui::BeginTable(
            "files", 2,
            ImGuiTableFlags_ScrollY | ImGuiTableFlags_RowBg | ImGuiTableFlags_SizingStretchSame,
            {0, rows * (ImGui::GetTextLineHeight() + 2 * ImGui::GetStyle().CellPadding.y)})) {
        for (const PlannedFile& file : preview->files) {
            ImGui::TableNextColumn();
            text(file.name);
            ImGui::TableNextColumn();
            dimText(bytesText(file.roughBytes));
        }
        ImGui::EndTable();
    }
    for (const std::string& note : preview->notes) dimText(note);
}

void SceneDialog::draw(Workspace& workspace) {
    if (!beginDialog("Export the scene", 34)) return;
    {
        const Disabled disabled(running(), "An export is running.");
        drawChoices(workspace);
    }
    ImGui::Separator();
    drawPreview(workspace.session);
    const bool written = outcome_ && *outcome_;
    if (outcome_) ImGui::Separator();
    if (written) {
        text(split((*outcome_)->summary, '\n')[0]);
        for (const std::string& note : (*outcome_)->changes.notes()) text(note);
        dimText("README.txt has the steps and the numbers. F5 exports again.");
    } else if (outcome_) {
        outcome_->error().cancelled ? dimText("Cancelled. Nothing was written.")
                                    : errorText(outcome_->error().message);
    }
    const JobAnswer answer =
        jobButtons(running() ? std::optional(job_.fraction()) : std::nullopt, written);
    if (answer == JobAnswer::Cancel) job_.cancel();
    if (answer == JobAnswer::Start) start(workspace);
    if (answer == JobAnswer::Close) open_ = false;
    ImGui::EndPopup();
}

}  // namespace talus::ui
