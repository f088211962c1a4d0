#include "ui/workspace.hpp"

#include "ui/widgets/widgets.hpp"

namespace talus::ui {

std::filesystem::path suggestedOutput(const Session& session, std::string_view ending) {
    using Path = std::filesystem::path;
    const Path beside =
        session.path().empty() ? Path(session.project().terrain.source.file.path) : session.path();
    return absolutePath(beside.parent_path() / Path(session.name()).stem().concat(ending));
}

void outputRow(const char* id, std::string& path, FileBrowser& browser) {
    rowLabel("File");
    ImGui::SetNextItemWidth(-ems(5.5F));
    textField(id, path);
    tooltip(path);
    ImGui::SameLine();
    if (!button("Browse...", -FLT_MIN)) return;
    const std::filesystem::path current = path.empty() ? "terrain.png" : path;
    const std::string extension = current.extension().string();
    browser.ask({.title = "Save as", .kinds = extension, .suggested = current},
                [&path, extension](const std::filesystem::path& chosen) {
                    path = chosen.string() + (chosen.has_extension() ? "" : extension);
                });
}

}  // namespace talus::ui
