#include "ui/panels/list_pages.hpp"

#include "ui/panels/panels.hpp"
#include "ui/widgets/choosers.hpp"
#include "ui/widgets/icons.hpp"

namespace talus::ui {
namespace {

/// Materials come with the topmost first.
std::vector<ListEntry> entriesOf(List list, const Look& look) {
    std::vector<ListEntry> entries;
    if (list == List::Materials) {
        for (const int index : layingOrder(look.ground))
            entries.insert(entries.begin(), {list, look.ground.materials[index].id});
    }
    for (std::size_t i = 0; list == List::Plants && i < look.scatters.size(); ++i)
        entries.push_back({list, look.scatters[i].id});
    return entries;
}

void askForAsset(Workspace& workspace, Asset::Kind kind,
                 const std::function<void(const Asset&)>& use) {
    const bool ofSet = kind == Asset::Kind::Material;
    workspace.browser.ask(
        {.title = ofSet ? "Choose a texture set, or one of its pictures" : "Choose a model",
         .kinds = ofSet ? fmt::format(".zip {}", kPictureKinds) : kModelKinds,
         .folders = ofSet},
        [kind, use](const std::filesystem::path& path) {
            use(assetAt(path).value_or(Asset{kind, path.stem().string(), path.string()}));
        });
}

/// A list of names, of which the first stands for none. It sets the key to the one that is chosen.
void nameRow(const char* label, const std::string& key, std::vector<std::string> names,
             SettingEditor& settings) {
    const std::string now = settings.valueOf(key);
    if (!now.empty() && std::ranges::count(names, now) == 0) names.push_back(now);
    int index = now.empty()
                    ? 0
                    : static_cast<int>(std::ranges::find(names.begin() + 1, names.end(), now) -
                                       names.begin());
    rowLabel(label);
    const std::vector<std::string_view> views(names.begin(), names.end());
    if (combo(("##" + key).c_str(), index, views))
        settings.enter(key, index == 0 ? "" : names[index]);
    name(key);
    settings.skip(key);
}

void maskRow(const ListEntry& entry, const Session& session, SettingEditor& settings) {
    std::vector<std::string> links{"none"};
    for (const Node& node : session.project().terrain.graph) {
        const std::vector<Wire>& outputs = session.plan().outputs().find(node.id)->second;
        for (int port = 0; port < std::ssize(outputs); ++port) {
            if (outputs[port].type == PortType::Mask || outputs[port].type == PortType::Field)
                links.push_back(linkTo(node, port));
        }
    }
    nameRow("Mask", entry.name() + ".mask", links, settings);
    tooltip("Any mask of the node graph. It can also be wired there, to the result node.");
}

void regionRow(const ListEntry& entry, SettingEditor& settings) {
    const std::string key = entry.name() + ".region";
    const float width = (ImGui::GetContentRegionAvail().x - 4 * ems(0.2F)) / kRegionNames.size();
    for (const std::string_view region : kRegionNames) {
        if (region != kRegionNames[0]) ImGui::SameLine(0, ems(0.2F));
        if (accentButton(region.data(), width, settings.valueOf(key) == region))
            settings.enter(key, region);
    }
    settings.skip(key);
}

/// For each material of the entry's models, a row for its picture and one for its normal map.
void pictureRows(const ListEntry& entry, const std::vector<ModelSource>& sources,
                 Workspace& workspace) {
    std::set<std::string> materials;
    for (const ModelSource& source : sources) {
        const auto models = workspace.session.files().look.models.of(source);
        for (std::size_t i = 0; models && i < models->size(); ++i) {
            for (const Model::Material& material : (*models)[i].materials)
                materials.insert(material.name);
        }
        for (const auto* pictures : {&source.reading.textures, &source.reading.normalMaps}) {
            for (const auto& [material, path] : *pictures) materials.insert(material);
        }
    }
    if (materials.empty() || !section("Pictures")) return;
    ModelReading shown = sources[0].reading;
    Settings rows;
    for (const std::string& material : materials) {
        const SettingScope scope = SettingScope(rows)[entry.name()];
        scope["textures"].add(
            material, shown.textures[material],
            {.label = material,
             .help = "A colour picture in place of the model's own. Its alpha cuts leaves out."});
        scope["normal_maps"].add(
            material, shown.normalMaps[material],
            {.label = "  Normal map", .help = "A normal map in place of the model's own."});
    }
    SettingEditor(workspace, rows, rows, true).rest("");
}

/// Those that change the lists do so through `change`, once the rows are drawn.
void entryButtons(const ListEntry& entry, Workspace& workspace, ViewState& state,
                  std::function<void()>& change) {
    Session& session = workspace.session;
    Look& look = session.project().look;
    if (entry.list != List::Objects && button("Paint")) {
        session.brushEntry = entry.isBuiltIn() ? std::nullopt : std::optional(entry);
        if (entry.isBuiltIn()) session.brush.material = indexOf(look, entry);
        workspace.requested.push_back(entry.list == List::Materials ? Action::PaintTool
                                                                    : Action::PlantTool);
    }
    if (entry.list == List::Objects) {
        checkbox("Snap", state.snaps);
        tooltip(
            "The gizmo moves in whole metres, and turns in steps of 15 degrees. Holding Ctrl does "
            "that too.");
    }
    if (entry.isBuiltIn()) return;
    if (entry.list == List::Plants) {
        ImGui::SameLine();
        if (button("Only these")) change = [&look, entry] { showOnly(look, entry); };
        tooltip("Switches the built-in trees and every other scatter off.");
    }
    for (const bool up : {true, false}) {
        if (entry.list != List::Materials) break;
        ImGui::SameLine(0, up ? -1 : 0);
        if (iconButton(up ? icon::kUp : icon::kDown, up ? "Lay it higher" : "Lay it lower"))
            change = [&look, entry, up] { moveMaterial(look.ground, indexOf(look, entry), up); };
    }
    actionButton(Action::Duplicate, "Duplicate", workspace, state);
    ImGui::SameLine();
    actionButton(Action::Delete, "Delete", workspace, state);
}

void entryRows(const ListEntry& entry, Workspace& workspace) {
    Session& session = workspace.session;
    const std::string prefix = entry.name() + '.';
    Project plain;
    if (!entry.isBuiltIn()) std::ignore = addEntry(plain, entry);
    if (entry.isBuiltIn()) plain.look.ground = session.document().identity->original.look.ground;
    SettingEditor settings(workspace, settingsOf(session.project(), entry),
                           settingsOf(plain, entry), true);
    for (const char* elsewhere : {"enabled", "textures.", "normal_maps."})
        settings.skip(prefix + elsewhere);
    if (entry.list == List::Plants) {
        regionRow(entry, settings);
        std::vector<std::string> materials = session.project().look.ground.ids();
        materials.insert(materials.begin(), "any");
        nameRow("On material", prefix + "material", materials, settings);
    }
    if (entry.list != List::Objects) maskRow(entry, session, settings);
    // A section begins at each of these.
    const std::map<std::string, const char*> headings{{prefix + "density", "Pattern"},
                                                      {prefix + "amount", "Rules"}};
    bool open = true;
    for (const Setting& setting : settingsOf(session.project(), entry)) {
        if (headings.contains(setting.key)) open = section(headings.at(setting.key));
        if (open) settings.restOne(setting.key);
    }
}

}  // namespace

void listCards(List list, Workspace& workspace, ViewState& state) {
    Session& session = workspace.session;
    const Look& look = session.project().look;
    if (list != List::Materials)
        dimText(list == List::Plants
                    ? "A scatter strews plants, rocks or ground cover by rules. Click one in the "
                      "library to add it. The built-in forest is under Look."
                    : "Drag a model from the library onto the land. A click selects an object, and "
                      "Shift adds to the selection.");
    CardGrid grid(4, 1);
    for (const ListEntry& entry : entriesOf(list, look)) {
        if (grid.add({entry.id, workspace.pictures.ofEntry(entry, look, session.files().look),
                      icon::kPicture}))
            workspace.outline.select(entry);
    }
    if (button("From the library"))
        workspace.libraryShelf = list == List::Materials ? kMaterialsShelf : kModelsShelf;
    ImGui::SameLine();
    if (button("From a file..."))
        askForAsset(workspace, list == List::Materials ? Asset::Kind::Material : Asset::Kind::Model,
                    [&workspace, list](const Asset& asset) {
                        Project& project = workspace.session.project();
                        workspace.outline.selectAdded(
                            list == List::Objects
                                ? addObject(project, asset.path, groundInView(workspace))
                                : addFromAsset(project, asset));
                    });
    if (list == List::Objects) actionButton(Action::AddMarker, "Add a marker", workspace, state);
}

void entryPage(const ListEntry& entry, Workspace& workspace, ViewState& state) {
    Session& session = workspace.session;
    const Look& look = session.project().look;
    std::function<void()> change;
    if (const unsigned picture = workspace.pictures.ofEntry(entry, look, session.files().look)) {
        ImGui::Image(textureId(picture), {ems(3.8F), ems(3.8F)});
    } else {
        ImGui::Dummy({ems(3.8F), ems(3.8F)});
    }
    ImGui::SameLine();
    ImGui::BeginGroup();
    entryButtons(entry, workspace, state, change);
    ImGui::EndGroup();
    if (const std::size_t count = workspace.outline.selectedEntries().size(); count > 1)
        dimText(fmt::format("The gizmo moves all {} objects. These settings are those of {}.",
                            count, entry.id));
    entryRows(entry, workspace);
    if (entry.list == List::Plants && button("Add a model..."))
        askForAsset(workspace, Asset::Kind::Model, [&session, entry](const Asset& asset) {
            if (indexOf(session.project().look, entry) >= 0)
                session.notices.check(addToEntry(session.project(), entry, asset));
        });
    if (entry.list != List::Materials) {
        const int index = indexOf(look, entry);
        pictureRows(entry,
                    entry.list == List::Plants ? look.scatters[index].sources()
                                               : std::vector{look.objects[index].model},
                    workspace);
    }
    if (change) change();
}

}  // namespace talus::ui
