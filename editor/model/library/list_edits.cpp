#include "model/library/list_edits.hpp"

#include <glm/glm.hpp>

#include "talus/core/text.hpp"

namespace talus {

Result<ListEntry> addFromAsset(Project& project, const Asset& asset) {
    assert(asset.kind != Asset::Kind::Sky);
    Look& look = project.look;
    const bool builtIn = asset.path.empty();
    const ListEntry entry = freeEntry(
        look, asset.kind == Asset::Kind::Material ? List::Materials : List::Plants, asset.name);
    TALUS_TRY(addEntry(project, entry));
    if (entry.list == List::Materials) {
        // It takes the place of grass, which shows it at once and leaves the cliffs.
        MaterialOptions& material = look.ground.materials.back();
        material.above = Material::Grass;
        material.files.folder = asset.path;
        if (!builtIn) return entry;
        const MaterialOptions like = builtInMaterials()[*parseChoice(asset.name, kMaterialNames)];
        std::tie(material.pattern, material.color, material.tileSize, material.roughness) =
            std::tie(like.pattern, like.color, like.tileSize, like.roughness);
        return entry;
    }
    ScatterOptions& scatter = look.scatters.back();
    if (builtIn) scatter = scatterOf(static_cast<Species>(*parseChoice(asset.name, kSpeciesNames)));
    scatter.id = entry.id;
    scatter.model.path = asset.path;
    return entry;
}

Result<> addToEntry(Project& project, const ListEntry& entry, const Asset& asset) {
    std::string name = entry.list == List::Materials ? "folder" : "model";
    if (entry.list == List::Plants) {
        const ScatterOptions& scatter = project.look.scatters[indexOf(project.look, entry)];
        if (std::ssize(scatter.more) + 1 >= kMostModelsInScatter)
            return fail("A scatter has at most {} models.", kMostModelsInScatter);
        if (!scatter.model.path.empty()) name = fmt::format("more.{}", scatter.more.size());
    }
    return setValue(project, fmt::format("{}.{}", entry.name(), name), asset.path);
}

Result<ListEntry> addObject(Project& project, const std::string& model, glm::dvec2 at) {
    std::vector<ObjectOptions>& objects = project.look.objects;
    const ListEntry entry =
        freeEntry(project.look, List::Objects,
                  model.empty() ? "marker" : std::filesystem::path(model).stem().string());
    // It gets the pictures that have been assigned to the same model.
    const auto like = std::ranges::find(
        objects, model, [](const ObjectOptions& object) { return object.model.path; });
    ModelSource source{model};
    for (const ScatterOptions& scatter : project.look.scatters) {
        for (const ModelSource& each : scatter.sources()) {
            if (each.path == model) source = each;
        }
    }
    source.reading.apart = false;
    if (like != objects.end()) source = like->model;
    TALUS_TRY(addEntry(project, entry));
    objects.back().model = source;
    objects.back().at = at;
    return entry;
}

void showOnly(Look& look, const ListEntry& scatter) {
    look.trees.enabled = false;
    for (ScatterOptions& each : look.scatters) each.enabled = each.id == scatter.id;
}

void moveObjects(Project& project, const std::set<ListEntry>& objects, const ObjectMove& move) {
    const double angle = glm::radians(move.turn);
    const glm::dmat2 turn(std::cos(angle), std::sin(angle), -std::sin(angle), std::cos(angle));
    for (ObjectOptions& object : project.look.objects) {
        if (!objects.contains({List::Objects, object.id})) continue;
        object.at = move.pivot + move.growth * (turn * (object.at - move.pivot)) + move.shift;
        object.yaw = std::remainder(object.yaw + move.turn, 360);
        object.scale *= move.growth;
        object.lift += move.lift;
        clampToRanges(settingsIn(object));
        // One that cannot have its pad was refused when that was set.
        if (object.pad > 0) std::ignore = updatePad(project, object);
    }
}

Result<> assignPicture(Project& project, const std::string& key, const std::string& path) {
    const ListEntry entry = *entryOfKey(key);
    if (entry.list != List::Objects || indexOf(project.look, entry) < 0)
        return setValue(project, key, path);
    std::vector<ObjectOptions>& objects = project.look.objects;
    const int index = indexOf(project.look, entry);
    const ModelSource before = objects[index].model;
    TALUS_TRY(setValue(project, key, path));
    for (ObjectOptions& object : objects) {
        if (object.model == before) object.model = objects[index].model;
    }
    return {};
}

}  // namespace talus
