#include "model/document/edits.hpp"
#include "talus/core/text.hpp"
#include "ui/panels/panels.hpp"
#include "ui/widgets/wording.hpp"

namespace talus::ui {
namespace {

std::string titleOf(const FileReference& file) {
    switch (file.use) {
    case FileUse::Source:
        return "Heightmap";
    case FileUse::NodeImage:
        return fmt::format("Picture of {}", file.key.substr(0, file.key.rfind('.')));
    case FileUse::Texture:
        return fmt::format("Texture for {}", split(file.key, '.')[1]);
    case FileUse::Draped:
        return "Imagery";
    case FileUse::Sky:
        return "Skybox";
    case FileUse::Tree:
        return "Tree model";
    case FileUse::Rock:
        break;
    }
    return "Rock model";
}

/// True if it changed the project.
bool remedies(Workspace& workspace, const FileReference& file) {
    Session& session = workspace.session;
    ImGui::SameLine();
    if (button("Locate...")) {
        workspace.browser.ask(
            {.title = "Locate " + std::filesystem::path(file.file.path).filename().string(),
             .kinds = kindsFor(file.use)},
            [&session, missing = file.file.path](const std::filesystem::path& found) {
                relocate(session.project(), missing, found.string());
                session.retryLoading();
            });
    }
    ImGui::SameLine();
    if (button("Try again")) session.retryLoading();
    if (file.use == FileUse::Source) return false;
    ImGui::SameLine();
    const Disabled disabled(session.isLocked(file.node), kLockedReason);
    if (!button(file.key.starts_with("layers.") ? "Remove layer" : "Remove")) return false;
    removeFile(session.project(), file);
    return true;
}

}  // namespace

void warningsList(Workspace& workspace, ViewState& state, std::span<const Warning> warnings) {
    if (warnings.empty()) return dimText("Nothing is wrong.");
    for (int i = 0; i < std::ssize(warnings); ++i) {
        const Warning& warning = warnings[i];
        if (i > 0) ImGui::Separator();
        if (!warning.file && warning.node.empty()) {
            errorText(warning.text);
            continue;
        }
        ImGui::AlignTextToFramePadding();
        boldText(warning.file ? titleOf(*warning.file) : warning.node);
        ImGui::SameLine();
        ImGui::PushID(i);
        if (button("Show the cause")) {
            workspace.session.preferences.layout.inspector = true;
            if (warning.file) state.settingSearch = warning.file->key;
            if (!warning.file) workspace.outline.select(warning.node);
        }
        const bool changed = warning.file && remedies(workspace, *warning.file);
        ImGui::PopID();
        errorText(warning.text);
        if (changed) break;
    }
}

}  // namespace talus::ui
