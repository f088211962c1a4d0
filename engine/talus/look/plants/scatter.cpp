#include "talus/look/plants/scatter.hpp"

#include <numbers>

#include "talus/core/hash.hpp"

namespace talus {

Scatter::Scatter(Terrain terrain, const Look& look, const LookImages& images)
    : cover_(std::move(terrain), look, images),
      trees_(look.trees),
      rocks_(look.rocks),
      leafColor_(linearFrom(look.trees.color)),
      rockColor_(linearFrom(look.ground[Material::Scree].color)) {}

std::optional<Placement> Scatter::place(glm::ivec2 cell, float ranks) const {
    Random random(17, cell.x, cell.y);
    Placement placement{.rank = random.next()};
    if (placement.rank >= ranks) return std::nullopt;
    placement.at = (glm::dvec2(cell) + glm::dvec2{random.next(), random.next()}) * trees_.spacing;
    if (!terrain().heights->contains(placement.at)) return std::nullopt;
    placement.turn = random.between(0, 2 * std::numbers::pi_v<float>);

    constexpr float kFootprint = 2;
    const glsl::Scene::Cover cover = cover_.at(placement.at, kFootprint);
    const auto weight = [&](Material material) {
        return cover.weights[static_cast<int>(material)];
    };
    const float chance = random.next();
    const float size = random.next();
    const float shade = random.between(0.75F, 1.25F);
    if (chance < cover.forest) {
        const double ground = terrain().heightAt(placement.at);
        double cold = std::clamp(ground / std::max(trees_.maxHeight, 1.0), 0.0, 1.0);
        if (terrain().climate)
            cold += (14 - terrain().climateAt(terrain().heights->sampleAt(placement.at)).x) / 12;
        const bool conifer =
            random.next() < trees_.conifers * (1 + 2 * (1 - trees_.conifers) * cold);
        placement.prop = conifer ? Prop::Conifer : Prop::Broadleaf;
        placement.height =
            static_cast<float>(trees_.height) * (conifer ? 1.15F : 0.85F) * (0.6F + 0.7F * size);
        placement.tint = leafColor_ * shade *
                         (conifer ? glm::vec3(0.85F, 0.9F, 1)
                                  : glm::vec3(1 + 0.45F * random.next(), 1.2F, 0.95F));
        return placement;
    }
    const float stony =
        weight(Material::Scree) + 0.5F * weight(Material::Soil) + 0.06F * weight(Material::Grass);
    if (!rocks_.enabled || 1 - chance > rocks_.density * stony) return std::nullopt;
    const glsl::Scene::Nearby nearby = cover_.nearby(placement.at);
    if (terrain().heightAt(placement.at) < nearby.waterLevel || nearby.roadEdge < rocks_.size)
        return std::nullopt;
    placement.prop = Prop::Rock;
    placement.height = static_cast<float>(rocks_.size) * (0.2F + size * size * size);
    placement.tint = rockColor_ * shade * 0.85F;
    return placement;
}

std::vector<Placement> Scatter::tile(glm::ivec2 index, float ranks) const {
    std::vector<Placement> placements;
    for (int y = 0; y < kTileCells; ++y) {
        for (int x = 0; x < kTileCells; ++x) {
            if (const auto placement = place(index * kTileCells + glm::ivec2(x, y), ranks))
                placements.push_back(*placement);
        }
    }
    std::ranges::stable_sort(placements, {}, &Placement::rank);
    return placements;
}

}  // namespace talus
