#include "talus/project/lists.hpp"

#include <numbers>

#include "talus/core/text.hpp"
#include "talus/graph/editing.hpp"
#include "talus/graph/handles.hpp"
#include "talus/graph/kinds/feature_kinds.hpp"
#include "talus/graph/kinds/structure_kinds.hpp"

namespace talus {
namespace {

/// The settings of all materials together, whose keys an entry's would clash with.
constexpr auto kTakenByGround = choices("beach", "strata", "displacement", "variation");
constexpr std::array kMostEntries{kMostMaterials, kMostScatters, kMostObjects};

/// Calls `visit` with the vector of a list's options.
template <class AnyLook, class Visit>
auto withList(AnyLook& look, List list, Visit visit) {
    if (list == List::Materials) return visit(look.ground.materials);
    return list == List::Plants ? visit(look.scatters) : visit(look.objects);
}

bool isTakenByGround(const ListEntry& entry) {
    return entry.list == List::Materials && std::ranges::count(kTakenByGround, entry.id) > 0;
}

Result<> checkFree(const Look& look, const ListEntry& entry) {
    TALUS_TRY(checkId(entry.id));
    if (isTakenByGround(entry))
        return fail(ErrorCode::BadSetting,
                    "'{}' is taken by the setting {}; give the material another name", entry.id,
                    entry.name());
    if (indexOf(look, entry) < 0) return {};
    return fail(ErrorCode::BadSetting, "there is a {} already", entry.name());
}

std::string padId(std::string_view object) {
    constexpr std::size_t kRoomForName = 36;
    return fmt::format("{}_pad",
                       object.substr(object.size() - std::min(object.size(), kRoomForName)));
}

/// Null if the object has none.
Node* padOf(Nodes& graph, std::string_view object) {
    Node* node = findNode(graph, padId(object));
    return node != nullptr && node->kindName == "site" ? node : nullptr;
}

/// Moves an entry's mask and strokes to another name, or drops them.
void moveMaskAndStrokes(Nodes& graph, const ListEntry& from, const std::optional<ListEntry>& to) {
    if (auto mask = graph[0].listMasks.extract(from.name()); mask && to)
        graph[0].listMasks[to->name()] = mask.mapped();
    forEachNode(graph, [&](Node& node, const std::string&) {
        if (auto* strokes = node.options.as<EditsNode>())
            strokes->edits = strokes->edits.withChannelMoved(
                listChannel(from.name()),
                to ? std::optional(listChannel(to->name())) : std::nullopt);
    });
}

void followMaterialName(Look& look, const ListEntry& entry, std::string_view id) {
    for (ScatterOptions& scatter : look.scatters) {
        if (entry.list == List::Materials && scatter.material == entry.id) scatter.material = id;
    }
}

void describeMask(const SettingScope& scope, Project& project, const ListEntry& entry) {
    Node& result = project.terrain.graph[0];
    scope.add(
        "mask",
        Text{entry.isBuiltIn()
                 ? &result.inputs[ResultNode::kFirstMaterial + indexOf(project.look, entry)]
                 : &result.listMasks[entry.name()]},
        {.label = "Mask",
         .help = "A node's output, as `ID` or `ID.PORT`, that says where it lies. It multiplies "
                 "the rules, but lays a built-in material over them."});
}

/// Makes room for a key that names one more of an entry's files. `name` is the key's last part.
void addFileKey(ModelSource& model, std::vector<std::string>* more, std::string_view name) {
    const std::vector<std::string_view> parts = split(name, '.');
    if (parts.size() != 2 || parts[1].empty() || parts[1] != excerpt(parts[1])) return;
    if (parts[0] == "textures") model.reading.textures[std::string(parts[1])];
    if (parts[0] == "normal_maps") model.reading.normalMaps[std::string(parts[1])];
    if (parts[0] == "more" && more != nullptr && parts[1] == std::to_string(more->size()) &&
        std::ssize(*more) + 1 < kMostModelsInScatter)
        more->emplace_back();
}

void dropEmptyFiles(ModelSource& model, std::vector<std::string>* more) {
    for (auto* pictures : {&model.reading.textures, &model.reading.normalMaps})
        std::erase_if(*pictures, [](const auto& picture) { return picture.second.empty(); });
    if (more != nullptr) std::erase(*more, "");
}

Result<> setExisting(Project& project, const ListEntry& entry, std::string_view key,
                     std::string_view text) {
    const int index = indexOf(project.look, entry);
    ModelSource* model = entry.list == List::Plants    ? &project.look.scatters[index].model
                         : entry.list == List::Objects ? &project.look.objects[index].model
                                                       : nullptr;
    auto* more = entry.list == List::Plants ? &project.look.scatters[index].more : nullptr;
    const std::string named = lowerCase(trimmed(text));
    if (entry.list == List::Plants && key == entry.name() + ".material" && !named.empty() &&
        indexOf(project.look, {List::Materials, named}) < 0)
        return failAbout(key, ErrorCode::BadSetting, "there is no material '{}'; add it first",
                         excerpt(named));
    if (model != nullptr) addFileKey(*model, more, key.substr(entry.name().size() + 1));
    const Settings settings = settingsOf(project, entry);
    const bool namesEntry = key.ends_with(".mask") || key.ends_with(".material");
    Result<> result = findSetting(settings, key).and_then([&](const Setting* setting) {
        const bool isName = namesEntry && std::holds_alternative<Text>(setting->field);
        return assign(*setting, isName ? named : text);
    });
    if (model != nullptr) dropEmptyFiles(*model, more);
    return result;
}

}  // namespace

bool ListEntry::isBuiltIn() const {
    return list == List::Materials && std::ranges::count(kMaterialNames, id) > 0;
}

std::optional<ListEntry> entryOfKey(std::string_view key) {
    const std::vector<std::string_view> parts = split(key, '.');
    if (parts.size() < 3) return std::nullopt;
    const auto list = std::ranges::find(kListNames, parts[0]) - kListNames.begin();
    if (list == std::ssize(kListNames)) return std::nullopt;
    return ListEntry{static_cast<List>(list), std::string(parts[1])};
}

int indexOf(const Look& look, const ListEntry& entry) {
    return withList(look, entry.list, [&](const auto& entries) {
        // From the end, where a project that is being read has the one that is wanted.
        int index = static_cast<int>(entries.size()) - 1;
        while (index >= 0 && entries[index].id != entry.id) --index;
        return index;
    });
}

ListEntry freeEntry(const Look& look, List list, std::string_view wanted) {
    constexpr std::size_t kLongestStem = 30;
    std::string stem = lowerCase(wanted.substr(0, kLongestStem));
    std::ranges::replace_if(
        stem,
        [](char letter) {
            return !checkId({&letter, 1});
        },
        '_');
    if (stem.empty()) stem = "new";
    ListEntry entry{list, stem};
    // A copy of hut_2 is hut_3.
    if (const std::size_t last = stem.find_last_not_of("0123456789");
        last != std::string::npos && last > 0 && stem[last] == '_')
        stem.resize(last);
    for (int number = 2; !checkFree(look, entry); ++number)
        entry.id = fmt::format("{}_{}", stem, number);
    return entry;
}

Result<> addEntry(Project& project, const ListEntry& entry) {
    Look& look = project.look;
    TALUS_TRY(checkFree(look, entry));
    const int most = kMostEntries[static_cast<int>(entry.list)];
    if (withList(look, entry.list, [](const auto& entries) { return std::ssize(entries); }) >= most)
        return fail(
            ErrorCode::BadSetting, "a project has at most {} {}", most,
            entry.list == List::Plants ? "scatters" : kListNames[static_cast<int>(entry.list)]);
    if (entry.list == List::Materials)
        look.ground.materials.push_back(MaterialOptions::named(entry.id));
    if (entry.list == List::Plants) look.scatters.push_back({entry.id});
    if (entry.list == List::Objects) look.objects.push_back({entry.id});
    if (entry.list != List::Objects) project.terrain.graph[0].listMasks[entry.name()];
    return {};
}

Result<ListEntry> duplicateEntry(Project& project, const ListEntry& entry) {
    ListEntry copy = freeEntry(project.look, entry.list, entry.id);
    TALUS_TRY(addEntry(project, copy));
    withList(project.look, entry.list, [&](auto& entries) {
        entries.back() = entries[indexOf(project.look, entry)];
        entries.back().id = copy.id;
        if constexpr (requires { entries.back().seed; }) entries.back().seed = 0;
    });
    auto& masks = project.terrain.graph[0].listMasks;
    if (masks.contains(entry.name())) masks[copy.name()] = masks[entry.name()];
    const Result<> padded =
        entry.list == List::Objects ? updatePad(project, project.look.objects.back()) : Result<>();
    if (padded) return copy;
    removeEntry(project, copy);
    return tl::unexpected(padded.error());
}

Result<> renameEntry(Project& project, const ListEntry& entry, std::string_view id) {
    assert(!entry.isBuiltIn());
    const ListEntry renamed{entry.list, lowerCase(trimmed(id))};
    if (renamed == entry) return {};
    TALUS_TRY(checkFree(project.look, renamed));
    Nodes& graph = project.terrain.graph;
    if (entry.list == List::Objects && padOf(graph, entry.id) != nullptr)
        TALUS_TRY(renameNode(graph, padId(entry.id), padId(renamed.id)));
    moveMaskAndStrokes(graph, entry, renamed);
    followMaterialName(project.look, entry, renamed.id);
    withList(project.look, entry.list, [&](auto& entries) {
        auto& options = entries[indexOf(project.look, entry)];
        options.id = renamed.id;
        // Its pattern stays that of its old name.
        if constexpr (requires { options.seed; }) options.seed = seedOf(options.seed, entry.name());
    });
    return {};
}

void removeEntry(Project& project, const ListEntry& entry) {
    assert(!entry.isBuiltIn());
    Nodes& graph = project.terrain.graph;
    if (entry.list == List::Objects && padOf(graph, entry.id) != nullptr)
        removeNodes(graph, {padId(entry.id)});
    moveMaskAndStrokes(graph, entry, std::nullopt);
    followMaterialName(project.look, entry, "");
    withList(project.look, entry.list,
             [&](auto& entries) { entries.erase(entries.begin() + indexOf(project.look, entry)); });
}

std::vector<int> layingOrder(const GroundOptions& ground) {
    std::vector<int> order;
    for (int builtIn = 0; builtIn < kMaterialCount; ++builtIn) {
        order.push_back(builtIn);
        for (int i = kMaterialCount; i < std::ssize(ground.materials); ++i) {
            if (static_cast<int>(ground.materials[i].above) == builtIn) order.push_back(i);
        }
    }
    return order;
}

void moveMaterial(GroundOptions& ground, int index, bool up) {
    std::vector<int> order = layingOrder(ground);
    const auto from = std::ranges::find(order, index) - order.begin();
    const auto to = from + (up ? 1 : -1);
    if (to < 1 || to >= std::ssize(order)) return;
    std::swap(order[from], order[to]);
    std::vector<MaterialOptions> added;
    Material beneath = Material::Soil;
    for (const int each : order) {
        if (each < kMaterialCount) beneath = static_cast<Material>(each);
        if (each >= kMaterialCount) added.emplace_back(ground.materials[each]).above = beneath;
    }
    std::ranges::move(added, ground.materials.begin() + kMaterialCount);
}

Result<> updatePad(Project& project, const ObjectOptions& object) {
    constexpr int kCorners = 12;
    Nodes& graph = project.terrain.graph;
    const std::string id = padId(object.id);
    if (object.pad == 0) {
        if (padOf(graph, object.id) != nullptr) removeNodes(graph, {id});
        return {};
    }
    if (padOf(graph, object.id) == nullptr) {
        if (project.terrain.world.endless)
            return fail(ErrorCode::BadSetting, "a pad needs a bounded world");
        if (findNode(graph, id) != nullptr)
            return fail(ErrorCode::BadSetting, "its pad needs the name of the node '{}'", id);
        if (countNodes(graph) >= kMaxNodes)
            return fail(ErrorCode::BadSetting, "a pad is a node, and a project has at most {}",
                        kMaxNodes);
        addFeature(graph, "site", id);
    }
    Polyline outline;
    for (int i = 0; i < kCorners; ++i) {
        const double angle = 2 * std::numbers::pi * i / kCorners;
        outline.push_back(object.at + object.pad / std::cos(std::numbers::pi / kCorners) *
                                          glm::dvec2(std::cos(angle), std::sin(angle)));
    }
    Node& pad = *padOf(graph, object.id);
    *pathOf(pad) = formatPath(outline);
    pad.enabled = object.enabled;
    return {};
}

Settings settingsOf(Project& project, const ListEntry& entry) {
    Settings settings;
    const SettingScope scope = SettingScope(settings)[entry.name()];
    withList(project.look, entry.list,
             [&](auto& entries) { describe(scope, entries[indexOf(project.look, entry)]); });
    if (entry.list != List::Objects) describeMask(scope, project, entry);
    return settings;
}

void describeMasksAndScatters(const SettingScope& root, Project& project, bool withAliases) {
    for (const MaterialOptions& material : project.look.ground.materials) {
        const ListEntry entry{List::Materials, material.id};
        if (withAliases || !entry.isBuiltIn()) describeMask(root[entry.name()], project, entry);
    }
    for (ScatterOptions& scatter : project.look.scatters) {
        const ListEntry entry{List::Plants, scatter.id};
        describe(root[entry.name()], scatter);
        describeMask(root[entry.name()], project, entry);
    }
}

Result<> setEntryValue(Project& project, const ListEntry& entry, std::string_view key,
                       std::string_view text) {
    if (indexOf(project.look, entry) >= 0) return setExisting(project, entry, key, text);
    TALUS_TRY(withContext(excerpt(key), addEntry(project, entry)));
    Result<> result = setExisting(project, entry, key, text);
    if (!result) removeEntry(project, entry);
    return result;
}

}  // namespace talus
