#include "ui/shell/asset_shelves.hpp"

#include "talus/core/text.hpp"
#include "talus/platform/disk.hpp"
#include "ui/widgets/choosers.hpp"
#include "ui/widgets/icons.hpp"

namespace talus::ui {
namespace {

constexpr auto kCardHelp =
    choices("Click to add it as a material. Right-click to give it to the selected one.",
            "Click to scatter it. Drag one of your models onto the land to place it there.",
            "Click to use it as the sky.");

/// What else can be done with the card that was drawn last.
void assetMenu(const Asset& asset, Workspace& workspace) {
    if (asset.path.empty() || asset.kind == Asset::Kind::Sky ||
        !ImGui::BeginPopupContextItem("menu"))
        return;
    Session& session = workspace.session;
    const bool model = asset.kind == Asset::Kind::Model;
    if (ImGui::MenuItem(model ? "Scatter it" : "Add as a material")) workspace.outline.add(asset);
    if (model && ImGui::MenuItem("Place one"))
        workspace.outline.selectAdded(
            addObject(session.project(), asset.path, groundInView(workspace)));
    const std::set<ListEntry> selected = workspace.outline.selectedEntries();
    if (selected.size() == 1 && (selected.begin()->list != List::Materials) == model &&
        ImGui::MenuItem(fmt::format("Give it to {}", selected.begin()->id).c_str()))
        session.notices.check(addToEntry(session.project(), *selected.begin(), asset));
    ImGui::EndPopup();
}

}  // namespace

void AssetShelves::follow(Workspace& workspace) {
    const std::vector<std::string>& folders = workspace.session.preferences.libraryFolders;
    if (std::exchange(searched_, folders) != folders)
        workspace.assetSearch.start(
            [folders](const Progress& progress) { return findAssets(folders, progress); });
    if (std::optional<Result<FoundAssets>> found = workspace.assetSearch.poll(); found && *found)
        found_ = std::move(**found);
}

void AssetShelves::drawFolders(Workspace& workspace) {
    std::vector<std::string>& folders = workspace.session.preferences.libraryFolders;
    ImGui::SetNextItemWidth(ems(9));
    textField("##find asset", words_, "Find");
    ImGui::SameLine();
    if (button("Add a folder..."))
        workspace.browser.ask(
            {.title = "Add a folder to the library", .folders = true, .onlyFolders = true},
            [&folders](const std::filesystem::path& chosen) {
                const std::string folder = absolutePath(chosen).string();
                if (std::ranges::count(folders, folder) == 0) folders.push_back(folder);
            });
    if (folders.empty()) return;
    ImGui::SameLine();
    if (button("Folders")) ImGui::OpenPopup("folders");
    if (!ImGui::BeginPopup("folders")) return;
    if (ImGui::MenuItem("Search them again")) refresh();
    for (const std::string& folder : std::vector(folders)) {
        if (ImGui::MenuItem(("Forget " + folder).c_str())) std::erase(folders, folder);
    }
    ImGui::EndPopup();
}

void AssetShelves::draw(Asset::Kind kind, Workspace& workspace) {
    static const std::vector<Asset> kBuiltIn = builtInAssets();
    follow(workspace);
    drawFolders(workspace);
    if (!found_.whole)
        errorText(fmt::format("Only the first {} files were looked at. Add smaller folders.",
                              FoundAssets::kMostFiles));
    CardGrid grid(5, 1);
    const std::string words = lowerCase(trimmed(words_));
    for (const std::vector<Asset>* assets : {&std::as_const(found_.assets), &kBuiltIn}) {
        for (const Asset& asset : *assets) {
            if (asset.kind != kind ||
                lowerCase(asset.name + ' ' + asset.path).find(words) == std::string::npos)
                continue;
            ImGui::PushID(asset.path.c_str());
            const unsigned picture = grid.nextIsVisible() ? workspace.pictures.ofAsset(asset) : 0;
            const std::string help =
                fmt::format("{}\n{}", kCardHelp[static_cast<int>(kind)], asset.path);
            if (grid.add({asset.name, picture, icon::kPicture, help})) workspace.outline.add(asset);
            if (ImGui::IsItemActive() && ImGui::IsMouseDragging(ImGuiMouseButton_Left))
                workspace.dragged = asset;
            assetMenu(asset, workspace);
            ImGui::PopID();
        }
    }
}

}  // namespace talus::ui
