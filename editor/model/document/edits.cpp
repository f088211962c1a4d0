#include "model/document/edits.hpp"

#include <map>

#include "talus/core/text.hpp"
#include "talus/graph/editing.hpp"
#include "talus/platform/disk.hpp"
#include "talus/terrain/field/setting_ranges.hpp"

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
        const auto metres = [&](double value) {
            return std::clamp(std::round(value), kHeightInfo.min, kHeightInfo.max);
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

void fitToWorld(Node& node, const WorldOptions& world, HeightRange land) {
    constexpr auto kAcross = choices("radius", "distance", "spacing", "size", "valley_size");
    constexpr auto kUpright = choices("height", "step", "thickness");
    constexpr double kTallest = 1.5;  // times the default: a wider world has no higher mountains
    if (node.is<LayerNode>()) layerOf(node) = startingLayer(LayerKind::Noise, world);
    if (node.kind == nullptr || node.kind->family > NodeFamily::Color || node.is<LayerNode>() ||
        node.is<BaseNode>() || node.is<BiomesNode>())
        return;

    const double scale = world.size / WorldOptions().size;
    const LayerMask band = startingMask(MaskKind::Height, land);
    const std::map<std::string_view, double> heights{
        {"min", band.min}, {"max", band.max}, {"softness", band.softness}};
    const Settings settings = settingsIn(node.options);
    for (const Setting& setting : settings) {
        const auto* field = std::get_if<double*>(&setting.field);
        if (field == nullptr) continue;
        double value = **field;
        if (std::ranges::count(kAcross, setting.key) > 0) value *= scale;
        if (std::ranges::count(kUpright, setting.key) > 0) value *= std::min(scale, kTallest);
        if (setting.info.unit == "/km") value /= scale;
        if (value != **field) **field = *parseNumber(fmt::format("{:.2e}", value));
        if (setting.info.unit == "m" && heights.contains(setting.key) && land.span() > 1)
            **field = heights.at(setting.key);
    }
    clampToRanges(settings);
}

void relocate(Project& project, const std::string& missing, const std::string& found) {
    using Path = std::filesystem::path;
    // Any folder above the file may have moved with it, as far up as the names agree.
    std::vector moves{std::pair(Path(missing).parent_path(), Path(found).parent_path())};
    for (auto [from, to] = moves[0]; from.has_filename() && from.filename() == to.filename();)
        moves.emplace_back(from = from.parent_path(), to = to.parent_path());
    for (const Setting& setting : settingsOf(project)) {
        const auto* field = std::get_if<FilePath>(&setting.field);
        if (field == nullptr || field->path->empty()) continue;
        if (Path(*field->path) == missing) *field->path = found;
        for (const auto& [from, to] : moves) {
            const Path below = Path(*field->path).lexically_relative(from);
            if (!below.empty() && *below.begin() != ".." && !stampOf(*field->path).exists &&
                stampOf(to / below).exists)
                *field->path = (to / below).string();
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
