#include "talus/render/resources/prop_tiles.hpp"

#include "talus/core/parallel.hpp"
#include "talus/lod/frustum.hpp"

namespace talus {
namespace {

/// What lies on the ground follows its slope, and what grows leans a little.
glm::vec2 tiltInForest(const PlantInstance& plant, const Terrain& terrain) {
    constexpr float kLean = 0.06F;
    if (plant.species < Species::Fern)
        return kLean * (plant.species == Species::Snag ? 4 : 1) *
               glm::sin(glm::vec2(7, 11) * plant.turn);
    const glm::vec3 normal = terrain.normalAt(plant.at);
    return -glm::vec2(normal.x, normal.z) / normal.y;
}

/// How much larger than its height a kind counts, when a mesh or an impostor is chosen.
float bulkOf(const PlantKind& kind) {
    // The user's rocks have levels of detail, which cost little and look better than a picture.
    constexpr float kSolidGain = 4;
    return kind.own ? std::max(kind.radius, 1.0F) * (kind.grows ? 1 : kSolidGain) : 1;
}

bool haveSameLevels(const Terrain& a, const Terrain& b) {
    return a.heights == b.heights && a.insets == b.insets;
}

}  // namespace

PropTiles::PropTiles(const PassContext& context, Storey storey)
    : storey_(storey),
      scatter_(context.terrain.drawable().terrain, context.frame.look, context.frame.images,
               storey),
      relief_(context.terrain.drawable().terrain, context.frame.look) {}

glm::vec2 PropTiles::thinningOf(const PropQuery& query) const {
    return {query.reach / (storey_ == Storey::Canopy ? 7 : 4), query.reach};
}

/// Empties a tile for which finer heights have arrived.
PropTiles::Tile& PropTiles::tileAt(glm::ivec2 index) {
    constexpr int kProbes = 5;  // along each side
    const Terrain& terrain = scatter_.terrain();
    const double side = scatter_.tileSize();
    const glm::dvec2 corner = glm::dvec2(index) * side;
    Tile& tile = tiles_[{index.x, index.y}];
    const double cell =
        std::max(terrain.fieldAt(corner).cellSize().x, terrain.fieldAt(corner + side).cellSize().x);
    if (tile.cell > 0 && cell >= 0.9 * tile.cell) return tile;
    tile = {.index = index, .cell = cell};
    for (int i = 0; i < kProbes * kProbes; ++i) {
        const glm::dvec2 probe(i % kProbes, std::div(i, kProbes).quot);
        tile.heights.include(
            static_cast<float>(terrain.heightAt(corner + probe * side / (kProbes - 1.0))));
    }
    return tile;
}

void PropTiles::update(const PassContext& context, double furthest) {
    constexpr double kKeptOverReach = 2;
    const Terrain& terrain = context.terrain.drawable().terrain;
    if (!haveSameLevels(terrain, scatter_.terrain())) listedFor_.reset();
    scatter_.setTerrain(terrain);
    relief_.setTerrain(terrain);
    const double side = scatter_.tileSize();
    const glm::dvec3 eye = context.frame.camera.position;
    const glm::dvec2 middle = glm::floor(glm::dvec2(eye.x, eye.z) / side);
    const std::pair wanted(middle, furthest);
    if (std::exchange(listedFor_, wanted) == wanted) return;

    // In tiles. The eye and a prop may each be anywhere in theirs.
    const double radius = (furthest + 2 * largest()) / side + std::numbers::sqrt2;
    const auto tilesTo = [&](const Tile* tile) {
        return glm::distance(glm::dvec2(tile->index), middle);
    };
    std::erase_if(tiles_, [&](const auto& entry) {
        return tilesTo(&entry.second) > kKeptOverReach * radius;
    });
    const Heightfield& field = *terrain.heights;
    const glm::dvec2 first = glm::floor(glm::max(middle - radius, field.worldAt({0, 0}) / side));
    const glm::dvec2 last = glm::min(middle + radius, (field.centre + field.size / 2.0) / side);
    nearby_.clear();
    if (first.x > last.x || first.y > last.y) return;
    for (auto y = static_cast<int>(first.y); y <= last.y; ++y) {
        for (auto x = static_cast<int>(first.x); x <= last.x; ++x) {
            if (glm::distance(glm::dvec2(x, y), middle) <= radius)
                nearby_.push_back(&tileAt({x, y}));
        }
    }
    std::ranges::sort(nearby_, {}, tilesTo);
}

std::vector<PropTiles::TileInView> PropTiles::tilesInView(const PropQuery& query) const {
    const double side = scatter_.tileSize();
    const double tallest = largest();
    const double unprobed = side / 6;  // that the land may rise or fall between the probes
    const glm::vec2 thinning = thinningOf(query);
    std::vector<TileInView> found;
    for (Tile* tile : nearby_) {
        const glm::dvec2 corner = cornerOf(*tile);
        const glm::dvec3 low(corner.x, tile->heights.min - unprobed, corner.y);
        const glm::dvec3 high(corner.x + side, tile->heights.max + unprobed, corner.y + side);
        if (!reachesInside(query.planes, low - query.origin - tallest,
                           high - query.origin + tallest))
            continue;
        const auto metres =
            static_cast<float>(glm::distance(query.eye, glm::clamp(query.eye, low, high)));
        if (const float ranks = glsl::ranksShownAt(metres, thinning); ranks > 0)
            found.push_back({tile, metres, ranks});
    }
    return found;
}

void PropTiles::fill(Tile& tile, float ranks) const {
    // More than is needed now, so that approaching does not scatter it again every frame.
    tile.ranks = std::min(std::exp2(std::ceil(std::log2(ranks + 0.01F))), 1.0F);
    tile.stored = -1;
    tile.props.clear();
    tile.propRanks.clear();
    tile.runs.clear();
    const glm::dvec2 corner = cornerOf(tile);
    std::vector<PlantInstance> plants = scatter_.tile(tile.index, tile.ranks);
    std::ranges::stable_sort(plants, {}, &PlantInstance::kind);
    for (const PlantInstance& plant : plants) {
        if (tile.runs.empty() || tile.runs.back().kind != plant.kind)
            tile.runs.push_back({plant.kind, static_cast<int>(tile.props.size())});
        Run& run = tile.runs.back();
        ++run.count;
        run.tallest = std::max(run.tallest, plant.height);
        tile.propRanks.push_back(plant.rank);
        tile.props.push_back(
            {{relief_.displaced(plant.at) - glm::dvec3(corner.x, plant.sunk, corner.y),
              plant.height},
             {plant.tint * scatter_.catalogue().kinds[plant.kind].tint, plant.turn},
             storey_ < Storey::FirstScatter ? tiltInForest(plant, scatter_.terrain()) : plant.rise,
             plant.rank,
             plant.leafChange});
    }
}

void PropTiles::store(std::span<const TileInView> tiles, glm::dvec2 eye) {
    constexpr double kPreciseMetres = 8000;  // floats hold a millimetre within this
    int missing = 0;
    for (const TileInView& each : tiles)
        missing += each.tile->stored < 0 ? static_cast<int>(each.tile->props.size()) : 0;
    if (!store_.hasRoomFor(missing) || glm::distance(anchor_, eye) > kPreciseMetres) {
        for (auto& [index, tile] : tiles_) tile.stored = -1;
        int count = 0;
        for (const Tile* tile : nearby_) count += static_cast<int>(tile->props.size());
        store_.clear(count);
        anchor_ = eye;
    }
    for (const TileInView& each : tiles) {
        Tile& tile = *each.tile;
        if (tile.stored < 0) tile.stored = store_.add(tile.props, cornerOf(tile) - anchor_);
    }
}

void PropTiles::addMeshes(const Tile& tile, std::span<const PropInstance> props,
                          const PropQuery& query, const ImpostorRuns& rules,
                          std::vector<PropInstance>& meshes) const {
    const PlantKind& kind = scatter_.catalogue().kinds[rules.kind];
    const glm::dvec2 corner = cornerOf(tile);
    const glm::vec3 shift = glm::dvec3(corner.x, 0, corner.y) - query.origin;
    const float meshWithin = glsl::enlargementOf(0) / rules.meshAngle;  // heights
    for (PropInstance prop : props) {
        const glm::vec3 root = glm::vec3(prop.root) + shift;
        const float metres = glm::distance(root, rules.eye);
        if (metres > meshWithin * prop.root.w) continue;
        const float height =
            glsl::heightShown(prop.root.w, prop.rankOrMeshShare, metres, rules.thinning);
        prop.root = {root, height};
        prop.rankOrMeshShare = glsl::meshShareOf(height, metres, rules.meshAngle);
        const glm::vec3 half(height * kind.radius);
        if (prop.rankOrMeshShare > 0 &&
            reachesInside(query.planes, root - half, root + half + glm::vec3(0, height, 0)))
            meshes.push_back(prop);
    }
}

void PropTiles::select(const PropQuery& query, PropSelection& selection) {
    const std::vector<TileInView> tiles = tilesInView(query);
    std::vector<TileInView> sparse;
    std::ranges::copy_if(tiles, std::back_inserter(sparse),
                         [](const TileInView& each) { return each.tile->ranks < each.ranks; });
    parallelFor(static_cast<int>(sparse.size()),
                [&](int i) { fill(*sparse[i].tile, sparse[i].ranks); });
    store(tiles, {query.eye.x, query.eye.z});

    const std::vector<PlantKind>& kinds = scatter_.catalogue().kinds;
    std::vector<ImpostorRuns> byKind;
    for (const PlantKind& kind : kinds) {
        constexpr double kAlwaysMesh = 1e-9;
        const double meshAngle = kind.needsMesh() ? kAlwaysMesh : query.meshAngle / bulkOf(kind);
        byKind.push_back({static_cast<int>(byKind.size()), &store_.texture(),
                          glm::dvec3(anchor_.x, 0, anchor_.y) - query.origin,
                          query.eye - query.origin, thinningOf(query),
                          static_cast<float>(meshAngle)});
    }
    for (const auto& [tile, metres, ranks] : tiles) {
        for (const Run& run : tile->runs) {
            if (run.tallest < glsl::kSmallestPlantAngle * metres) continue;
            ImpostorRuns& impostors = byKind[run.kind];
            const auto all = std::span(tile->propRanks).subspan(run.first, run.count);
            const auto shown =
                std::span(tile->props)
                    .subspan(run.first, std::ranges::lower_bound(all, ranks) - all.begin());
            if (glsl::enlargementOf(0) * run.tallest > impostors.meshAngle * metres)
                addMeshes(*tile, shown, query, impostors, selection.meshes[run.kind]);
            if (!shown.empty() && !kinds[run.kind].needsMesh())
                impostors.runs.emplace_back(tile->stored + run.first, shown.size());
        }
    }
    for (ImpostorRuns& impostors : byKind) {
        if (!impostors.runs.empty()) selection.impostors.push_back(std::move(impostors));
    }
}

}  // namespace talus
