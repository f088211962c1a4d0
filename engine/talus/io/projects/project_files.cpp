#include "talus/io/projects/project_files.hpp"

#include "talus/core/text.hpp"
#include "talus/look/textures/own_layers.hpp"

namespace talus {

Result<> ProjectFiles::require(Needs needs) const {
    for (const LoadedFile& file : all) {
        if (file.reference.neededFor(needs) && file.reference.essential && file.problem &&
            !file.usable())
            return withContext(file.reference.blamedFor(*file.problem).key,
                               Result<>(tl::unexpected(*file.problem)));
    }
    return {};
}

std::vector<std::string> ProjectFiles::holes() const {
    if (!source) return {};
    std::vector<std::string> found = source->info.holes;
    if (const auto& windowed = source->map->windowed)
        std::ranges::copy(windowed->map->problems(), std::back_inserter(found));
    if (terrain.drape) std::ranges::copy(terrain.drape->problems(), std::back_inserter(found));
    return found;
}

std::vector<std::string> ProjectFiles::notes() const {
    std::vector<std::string> found;
    for (const LoadedFile& file : all) {
        if (!file.reference.active) continue;
        for (const std::string& note : file.notes)
            found.push_back(fmt::format("{}: {}", file.reference.key, note));
    }
    std::vector<const TextureSet*> sets;
    for (const LoadedFile& file : all) {
        if (const auto* set = std::get_if<std::shared_ptr<const TextureSet>>(&file.contents))
            sets.push_back(set->get());
    }
    if (const LayerShape shape = layerShapeOf(sets); shape.side < shape.wantedSide)
        found.push_back(fmt::format(
            "At {0} x {0} pixels the materials' textures would take over {1}, so they are drawn at "
            "{2} x {2}. Exports have them whole.",
            shape.wantedSide, bytesText(kMostTextureBytes), shape.side));
    return found;
}

bool ProjectFiles::areOf(const Project& project, Needs needs) const {
    std::vector<FileReference> named = filesNamedBy(project);
    std::erase_if(named, [&](const FileReference& each) { return !each.neededFor(needs); });
    std::vector<FileReference> loaded;
    for (const LoadedFile& file : all) {
        if (file.reference.neededFor(needs)) loaded.push_back(file.reference);
    }
    return named == loaded;
}

}  // namespace talus
