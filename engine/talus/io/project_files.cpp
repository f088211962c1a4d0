#include "talus/io/project_files.hpp"

namespace talus {

FileStamp stampOfAll(const FileReference& reference) {
    FileStamp all = stampOf(reference.file.path);
    std::vector<std::string> others =
        reference.onto.path.empty() ? reference.file.more : reference.onto.more;
    if (!reference.onto.path.empty()) others.push_back(reference.onto.path);
    for (const std::string& path : others) {
        const FileStamp stamp = stampOf(path);
        if (stamp.exists)
            all = {all.exists, std::max(all.modified, stamp.modified), all.bytes + stamp.bytes};
    }
    return all;
}

Result<> ProjectFiles::require(Needs needs) const {
    for (const LoadedFile& file : all) {
        if (file.reference.neededFor(needs) && file.reference.essential && file.problem &&
            !file.usable())
            return concerning(file.reference.key, Result<>(tl::unexpected(*file.problem)));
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
