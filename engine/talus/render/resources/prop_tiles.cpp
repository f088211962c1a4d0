#include "talus/render/resources/prop_tiles.hpp"

#include "talus/core/parallel.hpp"
#include "talus/lod/frustum.hpp"

namespace talus {
namespace {

constexpr double kFurthest = 9000;

/// The share of props drawn at a distance. The ground's own forest colour stands in for the rest.
float ranksAt(double metres, double reach) {
    const double full = reach / 7;
    return static_cast<float>(std::min(full / std::max(metres, 1.0), 1.0) *
                              (1 - glm::smoothstep(0.6 * reach, reach, metres)));
}

}  // namespace

bool PropTiles::update(const PassContext& context) {
    const Look& look = context.frame.look;
    const DrawableTerrain& drawable = context.terrain.drawable();
    const std::tuple rules(look.ground, look.trees, look.rocks, look.water.enabled,
                           look.water.level);
    const bool fresh = world_.lock() != drawable.world || rules_ != rules;
    if (fresh) {
        tiles_.clear();
        scatter_.emplace(drawable.terrain, look, context.frame.images);
        world_ = drawable.world;
        rules_ = rules;
    }
    scatter_->setTerrain(drawable.terrain);
    const glm::dvec2 eye(context.frame.camera.position.x, context.frame.camera.position.z);
    std::erase_if(tiles_, [&](const auto& entry) {
        return glm::distance(
                   glm::dvec2(entry.first.first, entry.first.second) * scatter_->tileSize(), eye) >
               kFurthest + 2 * scatter_->tileSize();
    });
    return fresh;
}

void PropTiles::fill(glm::ivec2 index, float ranks, Tile& tile) const {
    // More than is needed now, so that approaching does not scatter it again every frame.
    tile.ranks = std::min(std::exp2(std::ceil(std::log2(ranks + 0.01F))), 1.0F);
    tile.placements = scatter_->tile(index, tile.ranks);
}

PropTiles::Selection PropTiles::select(const Frame& frame, std::span<const glm::vec4> planes,
                                       glm::dvec3 origin, double reach, double meshAngle) {
    const Terrain& terrain = scatter_->terrain();
    const glm::dvec3 eye = frame.camera.position;
    const glm::dvec2 level(eye.x, eye.z);
    const double side = scatter_->tileSize();
    const double tallest = 1.6 * std::max(frame.look.trees.height, frame.look.rocks.size);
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

    Selection selection;
    for (const auto& [index, ranks, tile] : visible) {
        const double rise = std::max({tile->heights.min - eye.y, eye.y - tile->heights.max, 0.0});
        for (const Placement& placement : tile->placements) {
            if (placement.rank >= ranks) break;
            const double metres =
                std::sqrt(glm::dot(placement.at - level, placement.at - level) + rise * rise);
            constexpr double kSmallestAngle = 0.0012;
            const float shown = ranksAt(metres, reach);
            if (placement.rank >= shown || placement.height < kSmallestAngle * metres) continue;
            // Each grows in as it appears, and the fewer there are the larger they stand.
            const float scale =
                std::min(8 * (1 - placement.rank / shown) + (shown == 1 ? 1 : 0), 1.0F) *
                std::pow(std::max(shown, 0.15F), -0.17F);
            const glm::dvec2 at = placement.at - glm::dvec2(origin.x, origin.z);
            const bool mesh = placement.height > meshAngle * metres;
            if (mesh) {
                const glm::dvec3 root(at.x, terrain.heightAt(placement.at) - origin.y, at.y);
                if (!reachesInside(planes, root - 0.7 * placement.height,
                                   root + glm::dvec3(0.7, 1, 0.7) * double{placement.height}))
                    continue;
            }
            (mesh ? selection.meshes : selection.impostors)[static_cast<int>(placement.prop)]
                .push_back({{at, placement.height * scale, placement.turn}, placement.tint});
        }
    }
    return selection;
}

}  // namespace talus
