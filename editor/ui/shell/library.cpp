#include "ui/shell/library.hpp"

#include "ui/graph/node_search.hpp"
#include "ui/panels/list_pages.hpp"

namespace talus::ui {

void Library::draw(Workspace& workspace) {
    constexpr std::string_view kPresets = "Presets";
    constexpr std::array kAssetShelves{kMaterialsShelf, kModelsShelf,
                                       kSkiesShelf};  // by Asset::Kind
    // Groups and assets may have been saved while it was closed.
    if (std::exchange(lastFrame_, ImGui::GetFrameCount()) + 1 != ImGui::GetFrameCount()) {
        choices_ = nodeChoices(false);
        assets_.refresh();
    }
    if (!workspace.libraryShelf.empty()) shelf_ = std::exchange(workspace.libraryShelf, {});
    const auto shelfOf = [](const NodeChoice& choice) {
        return choice.family.starts_with("libnoise") ? "libnoise" : choice.family;
    };
    std::vector<std::string_view> shelves{kPresets};
    shelves.insert(shelves.end(), kAssetShelves.begin(), kAssetShelves.end());
    for (const NodeChoice& choice : choices_) {
        if (shelves.back() != shelfOf(choice)) shelves.push_back(shelfOf(choice));
    }
    ImGui::BeginChild("shelves", {ems(8.5F), 0});
    for (const std::string_view shelf : shelves) {
        if (ImGui::Selectable(std::string(shelf).c_str(), shelf == shelf_)) shelf_ = shelf;
        name(fmt::format("{} shelf", shelf));
    }
    ImGui::EndChild();
    ImGui::SameLine();
    ImGui::BeginChild("cards");
    if (shelf_ == kPresets) {
        if (const std::optional<std::string> preset = presetCards(workspace.pictures, 7))
            workspace.toOpen = {.preset = *preset};
    }
    for (int kind = 0; kind < std::ssize(kAssetShelves); ++kind) {
        if (shelf_ == kAssetShelves[kind]) assets_.draw(static_cast<Asset::Kind>(kind), workspace);
    }
    CardGrid grid(5, 1);
    for (const NodeChoice& choice : choices_) {
        if (shelfOf(choice) == shelf_ &&
            grid.add({choice.name.substr(choice.name.find('.') + 1),
                      workspace.pictures.ofSample("node " + choice.kind->name),
                      iconOf(*choice.kind), choice.kind->help}))
            addChoice(workspace, choice);
    }
    ImGui::EndChild();
}

}  // namespace talus::ui
