#include "talus/io/output_files.hpp"

#include "talus/core/text.hpp"
#include "talus/io/import/look_import.hpp"
#include "talus/io/import/map_set.hpp"
#include "talus/io/import/model_import.hpp"
#include "talus/platform/disk.hpp"
#include "talus/project/file_references.hpp"

namespace talus {
namespace {

tl::unexpected<Error> readByProject(const std::filesystem::path& target, std::string_view key) {
    return failAbout(target.string(), ErrorCode::InUse,
                     "the project reads this file, for {}; choose another name", key);
}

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
        return modelFiles(path);
    case FileUse::Texture:
    case FileUse::NormalMap:
        break;
    }
    return {path};
}

}  // namespace

std::vector<FileReference> OutputFiles::named() const {
    std::vector<FileReference> references = filesNamedBy(project_);
    references.insert(references.end(), rules_.alsoNamed.begin(), rules_.alsoNamed.end());
    return references;
}

const std::vector<OutputFiles::Input>& OutputFiles::inputs() {
    if (inputs_) return *inputs_;
    inputs_.emplace();
    for (const FileReference& reference : named()) {
        for (const std::filesystem::path& path : filesBehind(reference))
            inputs_->push_back({reference.key, path});
    }
    return *inputs_;
}

Result<> OutputFiles::allows(const std::filesystem::path& target) {
    std::error_code missing;
    if (!is_regular_file(target, missing)) {
        // Written now, it would be taken for the file that is missing, in any case of letters.
        for (const FileReference& reference : named()) {
            const std::filesystem::path path = absolutePath(reference.file.path);
            if (lowerCase(path.filename().string()) == lowerCase(target.filename().string()) &&
                equivalent(path.parent_path(), absolutePath(target).parent_path(), missing))
                return readByProject(target, reference.key);
        }
        return {};
    }
    for (const auto& [key, path] : inputs()) {
        if (equivalent(target, path, missing)) return readByProject(target, key);
    }
    if (equivalent(target, rules_.projectFile, missing))
        return failAbout(target.string(), ErrorCode::InUse,
                         "is the file that was opened; choose another name");
    if (rules_.agreed && std::ranges::count(*rules_.agreed, target) == 0)
        return failAbout(target.string(), ErrorCode::AlreadyExists,
                         "already exists, and was not replaced");
    return {};
}

Result<> OutputFiles::check(const std::filesystem::path& target) {
    TALUS_TRY(allows(target));
    TALUS_TRY(FileSet().add(target));
    return {};
}

Result<StagedFile*> OutputFiles::add(const std::filesystem::path& target) {
    TALUS_TRY(allows(target));
    return files_.add(target);
}

Result<> spareFromHoles(std::span<const std::filesystem::path> targets,
                        std::span<const std::string> holes) {
    if (holes.empty()) return {};
    for (const std::filesystem::path& target : targets) {
        if (std::error_code missing; is_regular_file(target, missing))
            return failAbout(
                target.string(), ErrorCode::InUse,
                "is not replaced by land with a hole; remove it, or choose another name. {}",
                holes[0]);
    }
    return {};
}

}  // namespace talus
