#include "talus/io/projects/project_inputs.hpp"

#include <set>

#include "talus/io/import/assets/look_import.hpp"
#include "talus/io/import/assets/texture_import.hpp"
#include "talus/io/import/files/map_set.hpp"
#include "talus/io/import/models/model_import.hpp"

namespace talus {
namespace {

void addWatched(const FileReference& reference, std::set<std::filesystem::path>& watched) {
    std::vector<std::string> named = reference.file.more;
    named.push_back(reference.file.path);
    watched.insert(named.begin(), named.end());
    // A folder's stamp changes when a file comes or goes.
    const bool searched = std::ranges::any_of(named, [](const std::string& path) {
        std::error_code missing;
        return std::filesystem::is_directory(path, missing);
    });
    for (const std::filesystem::path& file : filesBehind(reference)) {
        watched.insert(file);
        if (searched) watched.insert(file.parent_path());
    }
}

}  // namespace

std::vector<std::filesystem::path> filesBehind(const FileReference& reference) {
    const std::string& path = reference.file.path;
    switch (reference.use) {
    case FileUse::Source:
    case FileUse::NodeImage:
    case FileUse::Draped:
        return filesReadFor(reference.file);
    case FileUse::Sky:
        return skyFiles(path);
    case FileUse::Tree:
    case FileUse::Rock:
    case FileUse::Model:
        return modelFiles({path, reference.model});
    case FileUse::Texture:
        break;
    }
    return reference.textures == TextureFiles() ? std::vector<std::filesystem::path>{path}
                                                : textureSetFiles(reference.textures);
}

std::vector<StampedFile> stampsBehind(const FileReference& reference) {
    std::set<std::filesystem::path> watched;
    addWatched(reference, watched);
    if (!reference.onto.path.empty()) addWatched({.file = reference.onto}, watched);
    std::vector<StampedFile> stamps;
    stamps.reserve(watched.size());
    for (const std::filesystem::path& path : watched) stamps.push_back({path, stampOf(path)});
    return stamps;
}

}  // namespace talus
