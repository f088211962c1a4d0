#include "model/edits.hpp"
#include "ui/tools/tools.hpp"
#include "ui/widgets/theme.hpp"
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
        return fmt::format("Texture for {}", kMaterialNames[file.index]);
    case FileUse::NormalMap:
        return fmt::format("Normal map for {}", kMaterialNames[file.index]);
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
    if (!button(file.key.starts_with("layers.") ? "Remove layer" : "Remove")) return false;
    removeFile(session.project(), file);
    return true;
}

}  // namespace

void warningsWindow(Workspace& workspace, const ViewArea& area) {
    const std::vector<Warning> warnings = workspace.session.warnings();
    if (warnings.empty()) return;
    const float width = std::min(ems(30), static_cast<float>(area.size.x) - ems(1));
    ImGui::SetNextWindowPos(vec(area.corner + glm::dvec2(area.size.x / 2, ems(0.75F))),
                            ImGuiCond_Always, {0.5F, 0});
    ImGui::SetNextWindowSizeConstraints({width, 0}, {width, static_cast<float>(area.size.y / 2)});
    ImGui::PushStyleColor(ImGuiCol_Border, color(kAccent));
    ImGui::Begin("Warnings", nullptr,
                 ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoMove |
                     ImGuiWindowFlags_AlwaysAutoResize | ImGuiWindowFlags_NoFocusOnAppearing);
    ImGui::PopStyleColor();
    for (const Warning& warning : warnings) {
        if (&warning != &warnings.front()) ImGui::Separator();
        if (!warning.file) {
            errorText(warning.text);
            continue;
        }
        ImGui::PushID(warning.file->key.c_str());
        boldText(titleOf(*warning.file));
        errorText(warning.text);
        const bool changed = remedies(workspace, *warning.file);
        ImGui::PopID();
        if (changed) break;
    }
    ImGui::End();
}

}  // namespace talus::ui
