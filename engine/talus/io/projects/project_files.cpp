#include "talus/io/projects/project_files.hpp"

namespace talus {

Result<> ProjectFiles::require(Needs needs) const {
    for (const LoadedFile& file : all) {
        if (file.reference.neededFor(needs) && file.reference.essential && file.problem &&
            !file.usable())
            return withContext(file.reference.key, Result<>(tl::unexpected(*file.problem)));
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
