#include "model/work/export_job.hpp"

#include "talus/core/text.hpp"

namespace talus {

namespace fs = std::filesystem;

Result<std::vector<fs::path>> filesToReplace(const Snapshot& snapshot,
                                             std::vector<fs::path> targets) {
    OutputFiles outputs(snapshot.project, {.projectFile = snapshot.projectFile});
    for (const fs::path& target : targets) TALUS_TRY(outputs.allows(target));
    std::erase_if(targets, [](const fs::path& target) { return !stampOf(target).exists; });
    return targets;
}

Result<std::vector<fs::path>> filesToReplace(const Snapshot& snapshot,
                                             const ExportOptions& options) {
    TALUS_ASSIGN(std::vector<fs::path> targets,
                 exportedFiles(snapshot.project, snapshot.files, options));
    return filesToReplace(snapshot, std::move(targets));
}

bool isMeshExtension(std::string_view extension) {
    return parseChoice(extension, suitableExtensions({.target = ExportTarget::Blender}))
        .has_value();
}

std::string contentWord(const ExportOptions& options) {
    std::string word(kMapNames[static_cast<int>(options.map)]);
    if (options.map == MapKind::Height && isMeshExtension(options.path.extension().string()))
        word = "mesh";
    if (options.print) word = "print";
    if (options.node.empty()) return word;
    std::string node = options.node;
    std::ranges::replace(node, '.', '-');
    return word == "height" ? node : node + '-' + word;
}

fs::path renamedForContent(const ExportOptions& options, const ExportOptions& before) {
    if (contentWord(options) == contentWord(before)) return options.path;
    std::string stem = options.path.stem().string();
    const std::string oldEnding = fmt::format("-{}", contentWord(before));
    if (stem.ends_with(oldEnding)) stem.resize(stem.size() - oldEnding.size());
    return options.path.parent_path() /
           fmt::format("{}-{}{}", stem, contentWord(options), options.path.extension().string());
}

void ExportJob::start(Snapshot snapshot, ExportOptions options, std::vector<fs::path> agreed) {
    assert(!running());
    options.rules = {.projectFile = snapshot.projectFile, .agreed = std::move(agreed)};
    task_.start(
        [snapshot = std::move(snapshot), options = std::move(options)](const Progress& progress) {
            return exportTerrain(snapshot.project, snapshot.files, options, progress);
        });
}

}  // namespace talus
