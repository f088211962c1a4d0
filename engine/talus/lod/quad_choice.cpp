// A quadtree split by distance, as in Strugar's "Continuous Distance-Dependent Level of Detail",
// 2009. `shaders/terrain/quads.glsl` repeats the rule, to make levels agree where a quad splits.

#include "talus/lod/quad_choice.hpp"

#include <map>

#include "talus/lod/frustum.hpp"
#include "talus/lod/horizon.hpp"

namespace talus {
namespace {

/// A square of the map, as a box from the eye that the map's edge may cut short.
struct TreeNode {
    Quad quad;
    glm::dvec3 low;
    glm::dvec3 high;
    double width;  ///< Metres, uncut.
    bool onRim;
};

/// Visits squares of `cells` x 2^tier cells from near to far, and the four inside each one for
/// which `opens` says yes.
template <class HeightsOf, class Opens>
struct Descent {
    const Heightfield& field;
    glm::dvec3 eye;
    int cells;
    HeightsOf heightsOf;
    Opens opens;

    void from(Quad quad) const {
        const double side = std::ldexp(cells, quad.tier);
        const glm::dvec2 first = glm::dvec2(quad.at) * side;
        const glm::dvec2 end = field.samples() - 1;
        if (first.x >= end.x || first.y >= end.y) return;
        const glm::dvec2 level(eye.x, eye.z);
        const glm::dvec2 low = field.worldAt(first) - level;
        const glm::dvec2 high = field.worldAt(glm::min(first + side, end)) - level;
        const HeightRange heights = heightsOf(quad, first, glm::min(first + side, end));
        const glm::dvec2 size = side * field.cellSize();
        if (!opens(TreeNode{quad,
                            {low.x, heights.min - eye.y, low.y},
                            {high.x, heights.max - eye.y, high.y},
                            std::max(size.x, size.y),
                            first.x == 0 || first.y == 0 || first.x + side >= end.x ||
                                first.y + side >= end.y}))
            return;
        const glm::ivec2 nearest = glm::lessThan(low + size / 2.0, glm::dvec2(0));
        for (int i = 0; i < 4; ++i)
            from({2 * quad.at + (nearest ^ glm::ivec2(i & 1, i >> 1)), quad.tier - 1});
    }
};

Quad rootOf(const DrawableTerrain& drawable) {
    return {{0, 0}, static_cast<int>(drawable.patches.tiers.size()) - 1};
}

template <class Opens>
void descendTiers(const DrawableTerrain& drawable, glm::dvec3 eye, Quad root, Opens opens) {
    const std::vector<Grid<QuadInfo>>& tiers = drawable.patches.tiers;
    const auto heightsOf = [&](Quad quad, glm::dvec2 first, glm::dvec2 last) {
        // An endless world is drawn from finer maps than `shown`, which only the tiers know about.
        if (quad.tier < 0 && !drawable.terrain.endless())
            return rangeWithin(drawable.shown->metres, first, glm::ceil(last));
        const glm::ivec2 at = quad.at >> std::max(-quad.tier, 0);
        return tiers[std::max(quad.tier, 0)](at.x, at.y).heights;
    };
    Descent<decltype(heightsOf), Opens>{*drawable.shown, eye, drawable.patches.cellsPerQuad,
                                        heightsOf, opens}
        .from(root);
}

/// The maps of a streamed land go on past its edge.
bool isOffMap(const TreeNode& node, const Terrain& terrain, glm::dvec3 eye) {
    if (!terrain.extent) return false;
    const glm::dvec2 half = terrain.extent->size / 2.0;
    const glm::dvec3 low = node.low + eye;
    const glm::dvec3 high = node.high + eye;
    return low.x >= half.x || low.z >= half.y || high.x <= -half.x || high.z <= -half.y;
}

bool mayHaveHoles(const DrawableTerrain& drawable, Quad quad) {
    if (!drawable.terrain.hasHoles()) return false;
    const double side = std::ldexp(drawable.patches.cellsPerQuad, quad.tier);
    return drawable.terrain.mayHaveHoles(drawable.shown->worldAt(glm::dvec2(quad.at) * side),
                                         drawable.shown->worldAt(glm::dvec2(quad.at + 1) * side));
}

/// Its lowest and highest corner once the planet's curve has lowered it.
std::pair<glm::dvec3, glm::dvec3> bentBox(const TreeNode& node, double curvature) {
    const auto dropAt = [&](glm::dvec3 away) {
        return glm::dvec3(0, curvature * (away.x * away.x + away.z * away.z), 0);
    };
    return {node.low - dropAt(glm::max(node.high, -node.low)),
            node.high - dropAt(glm::max(glm::max(node.low, -node.high), 0.0))};
}

bool splits(const TreeNode& node, const glsl::ViewUniforms& view, int evenTier) {
    if (view.uSplitReach == 0) return node.quad.tier > evenTier;
    const glm::dvec3 eye = view.uLodEye;
    const glm::dvec3 gap = glm::max(glm::max(node.low - eye, eye - node.high), 0.0);
    return node.quad.tier > glsl::kFinestTier &&
           glm::length(glm::dvec3(gap.x, view.uLodClearance, gap.z)) <
               view.uSplitReach * node.width;
}

Horizon::Block blockOf(const TreeNode& node, double lowest, double highest) {
    return {{node.low.x, node.low.z},
            {node.high.x, node.high.z},
            {static_cast<float>(lowest), static_cast<float>(highest)}};
}

/// Returns whether any of the quad shows. `heights` are the bottom and top of its bent box, and
/// displacement may raise or lower it by `rise` metres.
bool addToHorizon(Horizon& horizon, const TreeNode& node, glm::dvec2 heights, double rise,
                  const DrawableTerrain& drawable, const glsl::ViewUniforms& view,
                  const QuadRules& rules) {
    const double lowest = heights.x;
    const double highest = heights.y;
    // Only levels that follow the error keep the mesh close to each part's own heights.
    if (!rules.cullByParts || view.uSplitReach == 0 || view.uDetail < 1)
        return horizon.add(blockOf(node, lowest - rise, highest + rise));

    constexpr int kTiersDown = 2;
    constexpr double kWorstOverAllowed = 4;  // a pixel's error, as 1% of them may exceed the bound
    const double miss =
        kWorstOverAllowed * view.uAllowedAngle * glm::length(glm::max(node.high, -node.low));
    bool shows = false;
    descendTiers(drawable, rules.eye, node.quad, [&](const TreeNode& part) {
        if (part.quad.tier > node.quad.tier - kTiersDown) return true;
        const auto [low, high] = bentBox(part, view.uCurvature);
        shows |= horizon.add(blockOf(part, std::max(low.y - miss, lowest) - rise,
                                     std::min(high.y + miss, highest) + rise));
        return false;
    });
    return shows;
}

}  // namespace

std::vector<Quad> chooseQuads(const DrawableTerrain& drawable, const glsl::ViewUniforms& view,
                              const QuadRules& rules) {
    std::vector<Quad> quads;
    assert(!drawable.patches.tiers.empty() && "one cell to a quad is only for plain grids");
    Horizon horizon;
    descendTiers(drawable, rules.eye, rootOf(drawable), [&](const TreeNode& node) {
        const glm::ivec2 at = node.quad.at >> std::max(-node.quad.tier, 0);
        const float steepness =
            drawable.patches.tiers[std::max(node.quad.tier, 0)](at.x, at.y).steepness;
        const double reach = rules.reliefReach ? rules.reliefReach(steepness) : 0;
        if (isOffMap(node, drawable.terrain, rules.eye)) return false;
        const auto [low, high] = bentBox(node, view.uCurvature);
        if (!reachesInside(view.uFrustum, low - reach, high + reach)) return false;
        // A push along the normal of a slope is a longer way up or down.
        const double rise = reach * std::hypot(1.0, steepness);
        if (rules.cullHidden && horizon.hides(blockOf(node, low.y - rise, high.y + rise)))
            return false;
        if (splits(node, view, rules.tier)) return true;
        if (!rules.cullHidden || mayHaveHoles(drawable, node.quad) ||
            addToHorizon(horizon, node, {low.y, high.y}, rise, drawable, view, rules))
            quads.push_back(node.quad);
        return false;
    });
    return quads;
}

std::vector<Quad> chooseRimQuads(const DrawableTerrain& drawable, const glsl::ViewUniforms& view,
                                 glm::dvec3 eye) {
    std::vector<Quad> quads;
    descendTiers(drawable, eye, rootOf(drawable), [&](const TreeNode& node) {
        if (!node.onRim) return false;
        if (splits(node, view, 0)) return true;
        quads.push_back(node.quad);
        return false;
    });
    return quads;
}

std::vector<Patch> patchesOf(std::span<const Quad> quads) {
    std::vector<Patch> patches;
    std::map<std::array<int, 3>, std::size_t> indices;
    for (const auto& [at, tier] : quads) {
        const glm::ivec2 first = at / kPatchQuads * kPatchQuads;
        const auto [entry, added] = indices.try_emplace({first.x, first.y, tier}, patches.size());
        if (added) patches.push_back({{first, tier}});
        patches[entry->second].rows[at.y - first.y] |= 1 << (at.x - first.x);
    }
    return patches;
}

SortedPatches sortedByHoles(const DrawableTerrain& drawable, std::span<const Quad> quads) {
    std::vector<Quad> whole;
    std::vector<Quad> holed;
    for (const Quad quad : quads) (mayHaveHoles(drawable, quad) ? holed : whole).push_back(quad);
    return {patchesOf(whole), patchesOf(holed)};
}

std::vector<Patch> choosePlainPatches(const DrawableTerrain& drawable,
                                      std::span<const glm::vec4> planes, glm::dvec3 eye) {
    const std::vector<Grid<HeightRange>>& pyramid = drawable.patches.pyramid;
    std::vector<Patch> patches;
    const auto heightsOf = [&](Quad square, glm::dvec2, glm::dvec2) {
        return pyramid[square.tier](square.at.x, square.at.y);
    };
    const auto opens = [&](const TreeNode& node) {
        if (!reachesInside(planes, node.low, node.high)) return false;
        if (node.quad.tier == 0) patches.push_back({{node.quad.at * kPatchQuads}});
        return node.quad.tier > 0;
    };
    Descent<decltype(heightsOf), decltype(opens)>{*drawable.shown, eye, kPatchQuads, heightsOf,
                                                  opens}
        .from({{0, 0}, static_cast<int>(pyramid.size()) - 1});
    return patches;
}

}  // namespace talus
