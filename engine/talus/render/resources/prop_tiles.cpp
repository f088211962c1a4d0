#include "talus/render/resources/prop_tiles.hpp"

#include "talus/core/parallel.hpp"
#include "talus/lod/frustum.hpp"

namespace talus {

/// The share of props drawn at a distance. The ground's own forest colour stands in for the rest.
float PropTiles::ranksAt(double metres, double reach) const {
    const double full = reach / (storey_ == Storey::Canopy ? 7 : 4);
    return static_cast<float>(std::min(full / std::max(metres, 1.0), 1.0) *
                              (1 - glm::smoothstep(0.6 * reach, reach, metres)));
}

PropTiles::PropTiles(const PassContext& context, Storey storey)
    : storey_(storey),
      scatter_(context.terrain.drawable().terrain, context.frame.look, context.frame.images,
               storey),
      relief_(context.terrain.drawable().terrain, context.frame.look) {}

void PropTiles::update(const PassContext& context, double furthest) {
    scatter_.setTerrain(context.terrain.drawable().terrain);
    relief_.setTerrain(context.terrain.drawable().terrain);
    const glm::dvec2 eye(context.frame.camera.position.x, context.frame.camera.position.z);
    std::erase_if(tiles_, [&](const auto& entry) {
        return glm::distance(
                   glm::dvec2(entry.first.first, entry.first.second) * scatter_.tileSize(), eye) >
               furthest + 2 * scatter_.tileSize();
    });
}

void PropTiles::fill(glm::ivec2 index, float ranks, Tile& tile) const {
    // More than is needed now, so that approaching does not scatter it again every frame.
    tile.ranks = std::min(std::exp2(std::ceil(std::log2(ranks + 0.01F))), 1.0F);
    tile.props.clear();
    for (PlantInstance& placement : scatter_.tile(index, tile.ranks)) {
        const glm::dvec3 root = relief_.displaced(placement.at) - glm::dvec3(0, placement.sunk, 0);
        placement.tint *= scatter_.catalogue().kinds[placement.kind].tint;
        if (storey_ >= Storey::FirstScatter) {
            tile.props.push_back({placement, root, placement.rise});
            continue;
        }
        // What lies on the ground follows its slope, and what grows leans a little.
        constexpr float kLean = 0.06F;
        const glm::vec3 normal = scatter_.terrain().normalAt(placement.at);
        const glm::vec2 tilt = placement.species >= Species::Fern
                                   ? -glm::vec2(normal.x, normal.z) / normal.y
                                   : kLean * (placement.species == Species::Snag ? 4 : 1) *
                                         glm::sin(glm::vec2(7, 11) * placement.turn);
        tile.props.push_back({placement, root, tilt});
    }
}

void PropTiles::add(const Standing& prop, glm::dvec3 eye, const Query& query,
                    Selection& selection) const {
    constexpr double kSmallestAngle = 0.0012;
    constexpr double kFadeShare = 0.2;  // of the angle at which it becomes a mesh
    const PlantInstance& placement = prop.placement;
    const double metres = glm::distance(prop.root, eye);
    const float shown = ranksAt(metres, query.reach);
    if (placement.rank >= shown || placement.height < kSmallestAngle * metres) return;
    // Each grows in as it appears, and the fewer there are the larger they stand.
    const float height = placement.height *
                         std::min(8 * (1 - placement.rank / shown) + (shown == 1 ? 1 : 0), 1.0F) *
                         std::pow(std::max(shown, 0.15F), -0.17F);
    const PlantKind& kind = scatter_.catalogue().kinds[placement.kind];
    const glm::dvec3 root = prop.root - query.origin;
    const glm::dvec3 half(height * kind.radius);
    if (!reachesInside(query.planes, root - half, root + half + glm::dvec3(0, height, 0))) return;
    // The user's rocks have levels of detail, which cost little and look better than a picture.
    constexpr double kSolidGain = 4;
    const double size =
        kind.own ? height * std::max(kind.radius, 1.0F) * (kind.grows ? 1 : kSolidGain) : height;
    const double meshShare =
        kind.needsMesh()
            ? 1
            : std::clamp((size / (query.meshAngle * metres) - 1) / kFadeShare, 0.0, 1.0);
    const Instance instance{{root, height},
                            {placement.tint, placement.turn},
                            {prop.tilt, meshShare, placement.leafChange}};
    if (meshShare > 0) selection.meshes[placement.kind].push_back(instance);
    if (meshShare < 1) selection.impostors[placement.kind].push_back(instance);
}

void PropTiles::select(const Frame& frame, const Query& query, Selection& selection) {
    const auto& [planes, origin, reach, meshAngle] = query;
    const Terrain& terrain = scatter_.terrain();
    const glm::dvec3 eye = frame.camera.position;
    const glm::dvec2 level(eye.x, eye.z);
    const double side = scatter_.tileSize();
    const double tallest = scatter_.largest();
    const glm::ivec2 first =
        glm::floor(glm::max(level - reach, terrain.heights->worldAt({0, 0})) / side);
    const glm::ivec2 last = glm::floor(
        glm::min(level + reach, terrain.heights->centre + terrain.heights->size / 2.0) / side);

    std::vector<std::tuple<glm::ivec2, float, Tile*>> visible;
    for (int y = first.y; y <= last.y; ++y) {
        for (int x = first.x; x <= last.x; ++x) {
            const glm::dvec2 corner = glm::dvec2(x, y) * side;
            Tile& tile = tiles_[{x, y}];
            const double cell = std::max(terrain.fieldAt(corner).cellSize().x,
                                         terrain.fieldAt(corner + side).cellSize().x);
            if (tile.cell == 0 || cell < 0.9 * tile.cell) {
                tile = {.cell = cell};
                for (int i = 0; i < 25; ++i)
                    tile.heights.include(static_cast<float>(terrain.heightAt(
                        corner + glm::dvec2(i % 5, std::div(i, 5).quot) * side / 4.0)));
            }
            const glm::dvec3 low(corner.x - tallest, tile.heights.min - side / 6,
                                 corner.y - tallest);
            const glm::dvec3 high(corner.x + side + tallest, tile.heights.max + side / 6 + tallest,
                                  corner.y + side + tallest);
            const float ranks = ranksAt(glm::distance(eye, glm::clamp(eye, low, high)), reach);
            if (ranks > 0 && reachesInside(planes, low - origin, high - origin))
                visible.emplace_back(glm::ivec2(x, y), ranks, &tile);
        }
    }
    parallelFor(static_cast<int>(visible.size()), [&](int i) {
        const auto& [index, ranks, tile] = visible[i];
        if (tile->ranks < ranks) fill(index, ranks, *tile);
    });
    std::ranges::sort(visible, std::greater(),
                      [](const auto& entry) { return std::get<float>(entry); });

    for (const auto& [index, ranks, tile] : visible) {
        for (const Standing& prop : tile->props) {
            if (prop.placement.rank >= ranks) break;
            add(prop, eye, query, selection);
        }
    }
}

}  // namespace talus
