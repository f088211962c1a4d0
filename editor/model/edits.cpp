#include "model/edits.hpp"

#include "talus/graph/editing.hpp"
#include "talus/platform/disk.hpp"

namespace talus {

Layer startingLayer(LayerKind kind, const WorldOptions& world) {
    Layer layer{.kind = kind};
    const auto limited = [](double metres) { return std::clamp(std::round(metres), 1.0, 1e4); };
    layer.radius = std::max(std::round(0.4 * world.size), 1.0);
    layer.height =
        limited(world.height * (kind == LayerKind::Volcano || kind == LayerKind::Image ? 1 : 0.08));
    layer.step = limited(world.height / 6);
    layer.high = limited(world.height);
    layer.spacing = limited(world.size / 30);
    layer.smoothing = limited(world.size / 300);
    if (kind == LayerKind::Island) layer.blend = Blend::Multiply;
    if (kind == LayerKind::Island) layer.base = -limited(world.height / 5);
    Settings settings;
    describe(SettingScope(settings), layer);
    clampToRanges(settings);
    return layer;
}

LayerMask startingMask(MaskKind kind, HeightRange land) {
    switch (kind) {
    case MaskKind::Height: {
        constexpr double kLimit = 1e5;  // metres: that of the settings
        const auto metres = [&](double value) {
            return std::clamp(std::round(value), -kLimit, kLimit);
        };
        return {.kind = kind,
                .min = metres(land.min + land.span() / 2),
                .max = metres(land.max + land.span() / 2),
                .softness = metres(land.span() / 10)};
    }
    case MaskKind::Slope:
        return {.kind = kind, .min = 25, .max = 90, .softness = 10};
    case MaskKind::Noise:
        return {.kind = kind, .min = 0, .max = 1, .softness = 0.2};
    default:
        return {.kind = kind};
    }
}

void relocate(Project& project, const std::string& missing, const std::string& found) {
    using Path = std::filesystem::path;
    for (const Setting& setting : settingsOf(project)) {
        const auto* field = std::get_if<FilePath>(&setting.field);
        if (field == nullptr || field->path->empty()) continue;
        const Path path = *field->path;
        const Path beside = Path(found).parent_path() / path.filename();
        if (path == missing) {
            *field->path = found;
        } else if (path.parent_path() == Path(missing).parent_path() && !stampOf(path).exists &&
                   stampOf(beside).exists) {
            *field->path = beside.string();
        }
    }
}

void removeFile(Project& project, const FileReference& reference) {
    if (reference.key.starts_with("layers.")) {
        removeNodes(project.terrain.graph, {reference.node});
    } else {
        [[maybe_unused]] const Result<> removed = setValue(project, reference.key, "");
        assert(removed);
    }
}

}  // namespace talus
