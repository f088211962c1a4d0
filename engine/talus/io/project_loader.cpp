#include "talus/io/project_loader.hpp"

#include "talus/io/project_file.hpp"
#include "talus/project/presets.hpp"

namespace talus {

void adopt(Project& project, const ImportedMap& imported) {
    project.terrain.world = imported.world;
    project.terrain.source = imported.source;
}

std::vector<ImportOptions> importsOf(const Project& project) {
    std::vector<ImportOptions> imports;
    const ImportOptions& source = project.terrain.source.file;
    if (!source.path.empty()) imports.push_back(source);
    for (const Layer& layer : project.terrain.layers) {
        if (layer.kind == LayerKind::Image && !layer.image.path.empty())
            imports.push_back(layer.image);
    }
    for (const MaterialOptions& material : project.look.ground.materials) {
        imports.insert(imports.end(), {{material.texture}, {material.normalMap}});
    }
    imports.insert(
        imports.end(),
        {{project.look.sky.image}, {project.look.trees.model}, {project.look.rocks.model}});
    return imports;
}

Result<OpenedProject> readProject(const ProjectRequest& request) {
    OpenedProject opened;
    opened.fromProjectFile = isProjectFile(request.file);
    Project& project = opened.project;
    if (opened.fromProjectFile) {
        TALUS_ASSIGN(project, loadProject(request.file));
    } else if (request.file.empty()) {
        TALUS_ASSIGN(project, loadPreset(request.preset.empty() ? kDefaultPreset : request.preset));
    }

    const ImportOptions before = project.terrain.source.file;
    ImportOptions& file = project.terrain.source.file;
    if (!opened.fromProjectFile && !request.file.empty()) {
        file.path = request.file.string();
    }
    TALUS_TRY(setValues(project, request.assignments));
    opened.newSource = !file.path.empty() && file != before;
    return opened;
}

Result<OpenedProject> ProjectLoader::open(const ProjectRequest& request, const Progress& progress) {
    TALUS_ASSIGN(OpenedProject opened, readProject(request));
    TALUS_TRY(fit(opened, request.assignments, progress));
    return opened;
}

Result<> ProjectLoader::fit(OpenedProject& opened, std::span<const std::string> assignments,
                            const Progress& progress) {
    if (!opened.newSource) return {};
    TALUS_ASSIGN(const auto imported, heightmap(opened.project.terrain.source.file, progress));
    adopt(opened.project, *imported);
    return setValues(opened.project, assignments);
}

Result<ProjectFiles> ProjectLoader::load(const Project& project, const Progress& progress) {
    ProjectFiles files;
    const ImportOptions& source = project.terrain.source.file;
    if (!source.path.empty()) {
        TALUS_ASSIGN(files.source, concerning("source.path", heightmap(source, progress)));
        files.terrain.source = files.source->map;
    }
    const std::vector<Layer>& layers = project.terrain.layers;
    for (std::size_t i = 0; i < layers.size(); ++i) {
        const ImportOptions& image = layers[i].image;
        if (layers[i].kind != LayerKind::Image || image.path.empty()) continue;
        TALUS_ASSIGN(const auto imported,
                     concerning(fmt::format("layers.{}.path", i), heightmap(image, progress)));
        files.terrain.images[image.path] = imported->map;
    }
    TALUS_ASSIGN(files.look, look_.load(project.look));
    const std::vector<ImportOptions> wanted = importsOf(project);
    std::erase_if(entries_, [&](const Entry& entry) {
        return std::ranges::count(wanted, entry.imported->source.file) == 0;
    });
    return files;
}

Result<std::shared_ptr<const ImportedMap>> ProjectLoader::heightmap(const ImportOptions& options,
                                                                    const Progress& progress) {
    std::error_code gone;
    const auto modified = std::filesystem::last_write_time(options.path, gone);
    for (const Entry& entry : entries_) {
        // A file that vanishes while it is open stays usable.
        if (entry.imported->source.file == options && (gone || entry.modified == modified)) {
            return entry.imported;
        }
    }
    TALUS_ASSIGN(ImportedMap imported, importHeightmap(options, progress));
    std::erase_if(entries_,
                  [&](const Entry& entry) { return entry.imported->source.file == options; });
    entries_.push_back({modified, std::make_shared<const ImportedMap>(std::move(imported))});
    return entries_.back().imported;
}

}  // namespace talus
