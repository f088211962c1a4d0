#include "talus/io/export/map_layers.hpp"

#include <cstring>
#include <numeric>

#include "talus/look/shading/ground_cover.hpp"
#include "talus/look/walkable.hpp"
#include "talus/terrain/field/relief.hpp"

namespace talus {
namespace {

/// A layer whose every sample is `valueAt(column, row)`: a float or a glm::vec3.
template <class ValueAt>
MapLayer pointwise(ValueAt valueAt, int pngBits, std::string suffix = {}) {
    constexpr int kChannels = std::is_same_v<decltype(valueAt(0, 0)), float> ? 1 : 3;
    return {std::move(suffix), kChannels, pngBits,
            [valueAt](glm::ivec2 at, std::span<float> values) {
                for (std::size_t i = 0; i < values.size(); i += kChannels) {
                    const auto value = valueAt(at.x++, at.y);
                    std::memcpy(&values[i], &value, sizeof(value));
                }
            }};
}

/// Red is east and blue is up. Green is north (the top of the picture) for OpenGL, south for
/// DirectX.
MapLayer normals(const Heightfield& field, float greenPerSouth) {
    return pointwise(
        [&field, greenPerSouth](int column, int row) {
            const glm::vec3 normal = field.normal(column, row);
            return glm::vec3(normal.x, greenPerSouth * normal.z, normal.y) * 0.5F + 0.5F;
        },
        8);
}

/// One 8-bit layer for each name. Rounding their running total makes them sum to exactly 255.
template <class Names, class SharesAt>
std::vector<MapLayer> shares(const Names& names, SharesAt sharesAt) {
    std::vector<MapLayer> layers;
    for (std::size_t i = 0; i < names.size(); ++i) {
        layers.push_back(pointwise(
            [=](int column, int row) {
                const auto all = sharesAt(column, row);
                const float before = std::accumulate(all.begin(), all.begin() + i, 0.0F);
                return (std::round(255 * (before + all[i])) - std::round(255 * before)) / 255;
            },
            8, fmt::format("_{}", names[i])));
    }
    return layers;
}

glm::vec3 storedColor(const glsl::Scene::Cover& cover) {
    const Color color = colorFrom(cover.color);
    return glm::vec3(color.red, color.green, color.blue) / 255.0F;
}

std::vector<MapLayer> coverLayers(MapKind kind, const Terrain& terrain, const Project& project,
                                  const LookImages& images) {
    const auto cover = std::make_shared<const GroundCover>(terrain, project.sceneLook(), images);
    if (kind == MapKind::Weights) {
        return shares(project.look.ground.ids(),
                      [cover](int column, int row) { return weightsOf(cover->at(column, row)); });
    }
    return {
        pointwise([cover](int column, int row) { return storedColor(cover->at(column, row)); }, 8)};
}

MapLayer featureLayer(MapKind kind, const Terrain& terrain, std::optional<double> seaLevel) {
    const auto levelAt = [&terrain, seaLevel](int column, int row) {
        const Heightfield& field = *terrain.heights;
        // Rounding must not put the last samples beyond the edge.
        const glm::dvec2 world =
            glm::min(field.worldAt({column, row}), field.centre + field.size / 2.0);
        return terrain.waterLevelAt(world, seaLevel);
    };
    if (kind == MapKind::WaterDepth) {
        return pointwise(
            [&terrain, levelAt](int column, int row) {
                const float ground = terrain.heights->metres(column, row);
                return std::max(static_cast<float>(levelAt(column, row).value_or(ground)) - ground,
                                0.0F);
            },
            16);
    }
    if (kind == MapKind::Roads) {
        return pointwise(
            [&terrain, roads = terrain.features.roads](int column, int row) {
                const glm::ivec2 at = terrain.placeIn(roads->marks, {column, row}) + 0.5;
                return roads->coverAt(std::size_t{1} * at.y * roads->marks.columns() + at.x);
            },
            8);
    }
    // Red is east and green is north, around a half. Blue is white water.
    return pointwise(
        [&terrain, water = terrain.features.water](int column, int row) {
            const glm::dvec2 at = terrain.placeIn(water->marks, {column, row});
            const glm::vec2 current = water->currentAt(at) / (2 * glsl::kFastestFlow);
            return glm::vec3(0.5F + current.x, 0.5F - current.y,
                             bilinear<glm::dvec4>(water->marks, at).w / 255);
        },
        8);
}

}  // namespace

std::vector<MapLayer> mapLayers(MapKind kind, const Terrain& terrain, const Project& project,
                                const LookImages& images, glm::dvec2 heightRange) {
    const Heightfield& field = *terrain.heights;
    switch (kind) {
    case MapKind::Height:
        return {pointwise(
            [&field, low = heightRange.x, scale = 1 / (heightRange.y - heightRange.x)](int column,
                                                                                       int row) {
                return static_cast<float>((field.metres(column, row) - low) * scale);
            },
            16)};
    case MapKind::Normals:
        return {normals(field, -1)};
    case MapKind::NormalsDirectX:
        return {normals(field, 1)};
    case MapKind::Slope:
        return {pointwise([&field](int column, int row) { return 1 - field.normal(column, row).y; },
                          16)};
    case MapKind::Occlusion:
        return {{.fill = [&field, radius = occlusionRadius(project.terrain.world.size)](
                             glm::ivec2 first, std::span<float> values) {
            skyVisibility(field.metres, field.cellSize(), first, radius, values);
        }}};
    case MapKind::Hillshade:
        return {
            pointwise([&field](int column, int row) { return hillshade(field, column, row); }, 8)};
    case MapKind::Flow:
    case MapKind::Wear:
    case MapKind::Sediment:
        return {pointwise(
            [&terrain, part = *erosionPartOf(kind)](int column, int row) {
                return terrain.erosionAt({column, row})[part];
            },
            8)};
    case MapKind::WaterDepth:
    case MapKind::FlowDirection:
    case MapKind::Roads:
        return {featureLayer(kind, terrain, project.terrain.sea.levelIfAny())};
    case MapKind::Holes:
        return {pointwise(
            [&terrain](int column, int row) {
                return terrain.isHole(terrain.heights->worldAt({column, row})) ? 1.0F : 0.0F;
            },
            8)};
    case MapKind::Walkable:
        return {pointwise(
            [footing = std::make_shared<const Grid<Footing>>(
                 walkableMap(terrain, field, WalkRules::of(project.sceneLook())))](
                int column, int row) { return static_cast<float>((*footing)(column, row)) / 255; },
            8)};
    case MapKind::Placements:
    case MapKind::Water:
    case MapKind::Lines:
        break;
    case MapKind::Biomes:
        return shares(kBiomeNames, [&terrain](int column, int row) {
            return terrain.biomesAt({column, row});
        });
    case MapKind::Weights:
    case MapKind::Color:
        return coverLayers(kind, terrain, project, images);
    }
    return {};
}

Image meshColors(const Terrain& terrain, const Project& project, const LookImages& images,
                 Window window) {
    constexpr int kLongestSide = 8192;
    const Heightfield& field = *terrain.heights;
    const double finer =
        images.imagery ? (images.imagery->columns() - 1.0) / (field.samples().x - 1) : 1;
    const int texels = std::min(static_cast<int>(std::ceil(finer - 0.01)),
                                kLongestSide / std::max(window.samples.x, window.samples.y));
    if (texels <= 1)
        return imageOf(coverLayers(MapKind::Color, terrain, project, images)[0], field.samples(),
                       window, false);
    const MapLayer layer = pointwise(
        [&field, texels,
         cover = std::make_shared<const GroundCover>(terrain, project.sceneLook(), images)](
            int column, int row) {
            const glm::dvec2 sample = (glm::dvec2(column, row) + 0.5) / (1.0 * texels) - 0.5;
            return storedColor(
                cover->at(field.worldAt(sample), field.meanCell() / static_cast<float>(texels)));
        },
        8);
    return imageOf(layer, field.samples() * texels,
                   {window.first * texels, window.samples * texels}, false);
}

Image imageOf(const MapLayer& layer, glm::ivec2 samples, Window window, bool southFirst) {
    return {window.samples, layer.channels, layer.pngBits, [=](int row, std::span<float> values) {
                const int y = southFirst ? window.last().y - row : window.first.y + row;
                const glm::ivec2 first = glm::min(glm::ivec2(window.first.x, y), samples - 1);
                const std::size_t inside = std::size_t{1} * layer.channels *
                                           std::min(window.samples.x, samples.x - first.x);
                layer.fill(first, values.first(inside));
                for (std::size_t i = inside; i < values.size(); ++i)
                    values[i] = values[i - layer.channels];
            }};
}

}  // namespace talus
