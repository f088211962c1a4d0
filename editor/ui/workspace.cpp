#include "ui/workspace.hpp"

#include "talus/graph/kinds/landscape_kinds.hpp"
#include "ui/widgets/widgets.hpp"

namespace talus::ui {

glm::dvec2 groundInView(const Workspace& workspace) {
    if (workspace.middleOfPlan) return *workspace.middleOfPlan;
    const Session& session = workspace.session;
    const Camera& camera = session.project().camera;
    const std::optional<double> metres =
        session.terrain() != nullptr
            ? session.terrain()->terrain.intersect(camera.position, camera.forward())
            : std::nullopt;
    const glm::dvec3 at = camera.position + metres.value_or(0) * camera.forward();
    return {at.x, at.z};
}

std::string_view obstacleTo(Action action, Workspace& workspace) {
    using enum Action;
    const Session& session = workspace.session;
    const TerrainOptions& terrain = session.project().terrain;
    const bool addsPath = action == ImportPaths || (action >= RoadTool && action <= HoleTool);
    if ((addsPath || action == Rename || action == Delete || action == Duplicate ||
         action == AddMarker) &&
        session.beingReplaced())
        return kOpeningReason;
    if (addsPath && terrain.world.endless)
        return "Paths need the whole map. Switch Endless off to use them.";
    if (addsPath && countNodes(terrain.graph) >= kMaxNodes) return kFullReason;
    const bool endless = session.terrain() != nullptr && session.terrain()->terrain.endless();
    if (action == PlainGrid && endless)
        return "An endless or streamed world has too many cells for a plain grid.";
    if (action == Walkable && endless && !session.project().look.walkable.shown)
        return "It needs the whole map, which an endless or streamed world does not have.";
    if ((action == Rename || action == Delete) &&
        std::holds_alternative<Page>(workspace.outline.selected()) &&
        (action == Rename || workspace.graph.selection().empty()))
        return "Select a node, a bookmark, a material, a scatter or an object first.";
    if (action == Duplicate && workspace.outline.selectedEntries().empty())
        return "Select a material, a scatter or an object first.";
    return {};
}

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
