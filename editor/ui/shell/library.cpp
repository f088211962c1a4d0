#include "ui/shell/library.hpp"

#include "ui/graph/node_search.hpp"

namespace talus::ui {

void Library::draw(Workspace& workspace) {
    constexpr std::string_view kPresets = "Presets";
    // Groups may have been saved while it was closed.
    if (std::exchange(lastFrame_, ImGui::GetFrameCount()) + 1 != ImGui::GetFrameCount())
        choices_ = nodeChoices(false);
    const auto shelfOf = [](const NodeChoice& choice) {
        return choice.family.starts_with("libnoise") ? "libnoise" : choice.family;
    };
    std::vector<std::string_view> shelves{kPresets};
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
