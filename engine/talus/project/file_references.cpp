#include "talus/project/file_references.hpp"

#include "talus/graph/editing.hpp"
#include "talus/project/aliases.hpp"

namespace talus {

namespace {

void addNodeImages(const Nodes& graph, std::vector<FileReference>& files) {
    std::optional<NodeIds> leading;
    forEachNode(graph, [&](const Node& node, const std::string& path) {
        FileReference reference{.use = FileUse::NodeImage,
                                .file = node.options.image(),
                                .active = node.enabled,
                                .node = path};
        if (reference.file.path.empty()) return;
        reference.key = shortestKey(graph, path, "path");
        if (node.is<LayerNode>()) reference.active &= layerOf(node).kind == LayerKind::Image;
        if (!leading) leading = upstreamOf(graph, kResultId, true);
        reference.essential = leading->contains(path.substr(0, path.find('/')));
        files.push_back(std::move(reference));
    });
}

/// Its first file stands for all of them.
FileReference referenceTo(const MaterialOptions& material) {
    const TextureFiles& files = material.files;
    FileReference reference{.use = FileUse::Texture, .textures = files};
    for (const auto& [name, path] : {std::pair("folder", &files.folder),
                                     {"texture", &files.texture},
                                     {"normal_map", &files.normalMap}}) {
        if (path->empty()) continue;
        std::string key = fmt::format("materials.{}.{}", material.id, name);
        if (!reference.key.empty()) {
            reference.parts.emplace_back(std::move(key), *path);
            continue;
        }
        reference.key = std::move(key);
        reference.file.path = *path;
    }
    return reference;
}

}  // namespace

FileReference FileReference::blamedFor(const Error& error) const {
    FileReference blamed = *this;
    for (const auto& [partKey, path] : parts) {
        if (path == error.subject && path != file.path)
            std::tie(blamed.key, blamed.file.path) = std::tie(partKey, path);
    }
    return blamed;
}

bool FileReference::neededFor(Needs needs) const {
    const bool ofLand = use == FileUse::Source || use == FileUse::NodeImage;
    switch (needs) {
    case Needs::Source:
        return use == FileUse::Source;
    case Needs::Land:
        return active && ofLand;
    case Needs::LandAndImagery:
        return active && (ofLand || use == FileUse::Draped);
    case Needs::LandAndColours:
        return active && (ofLand || use == FileUse::Texture || use == FileUse::Draped);
    case Needs::Everything:
        break;
    }
    return active;
}

std::vector<FileReference> filesNamedBy(const Project& project) {
    std::vector<FileReference> files;
    const auto add = [&](FileReference reference) {
        if (!reference.file.path.empty()) files.push_back(std::move(reference));
    };
    add({.key = "source.path", .use = FileUse::Source, .file = project.terrain.source.file});
    addNodeImages(project.terrain.graph, files);
    const Look& look = project.look;
    for (const MaterialOptions& material : look.ground.materials) add(referenceTo(material));
    add({.key = "imagery.path",
         .use = FileUse::Draped,
         .file = {look.imagery.path},
         .active = !project.terrain.world.endless,
         .onto = project.terrain.source.file,
         .reading = look.imagery.reading});
    add({.key = "sky.image",
         .use = FileUse::Sky,
         .file = {look.sky.image}});  // it lights the land even when not drawn
    add({.key = "trees.model",
         .use = FileUse::Tree,
         .file = {look.trees.model},
         .active = look.trees.enabled});
    add({.key = "rocks.model",
         .use = FileUse::Rock,
         .file = {look.rocks.model},
         .active = look.rocks.enabled});
    return files;
}

}  // namespace talus
