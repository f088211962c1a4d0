#include "talus/io/project_files.hpp"

namespace talus {

FileStamp stampOfAll(const ImportOptions& file) {
    FileStamp all = stampOf(file.path);
    for (const std::string& path : file.more) {
        const FileStamp stamp = stampOf(path);
        if (stamp.exists)
            all = {all.exists, std::max(all.modified, stamp.modified), all.bytes + stamp.bytes};
    }
    return all;
}

Result<> ProjectFiles::require(Needs needs) const {
    for (const LoadedFile& file : all) {
        if (file.reference.neededFor(needs) && file.problem && !file.usable())
            return concerning(file.reference.key, Result<>(tl::unexpected(*file.problem)));
    }
    return {};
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
