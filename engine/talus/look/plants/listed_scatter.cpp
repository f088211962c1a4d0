// The part of Scatter that places the user's scatters, and keeps smaller things from larger ones.

#include <numbers>

#include "talus/look/plants/scatter.hpp"

namespace talus {
namespace {

bool isInRegion(Region region, glm::dvec2 at) {
    return std::array{true, at.y < 0, at.x >= 0, at.y >= 0, at.x < 0}[static_cast<int>(region)];
}

/// Sizes are spread evenly over their logarithm, and have a mean of 1. `share` is from 0 to 1.
float sizeAt(float share, double variation) {
    constexpr float kWidestSpread = 1.1F;
    const float spread = kWidestSpread * static_cast<float>(variation);
    return spread > 0 ? std::exp(spread * (2 * share - 1)) * spread / std::sinh(spread) : 1;
}

}  // namespace

void Scatter::list(const Look& look) {
    const std::vector<std::string> materials = look.ground.ids();
    for (const ScatterOptions& options : look.scatters) {
        Listed listed{options, ScatterLattice(options), catalogue_.ofScatters[listed_.size()],
                      listChannel("plants." + options.id)};
        if (options.density == 0) listed.kinds.count = 0;
        if (const auto found = std::ranges::find(materials, options.material);
            found != materials.end())
            listed.material = static_cast<int>(found - materials.begin());
        for (const PlantKind& kind :
             std::span(catalogue_.kinds).subspan(listed.kinds.first, listed.kinds.count)) {
            listed.metres += kind.metres / listed.kinds.count;
            listed.clearance += kind.metres * kind.footRadius / listed.kinds.count;
        }
        if (options.clearance > 0) listed.clearance = options.clearance;
        listed_.push_back(std::move(listed));
    }
    for (const ObjectOptions& object : look.objects) {
        if (object.enabled && object.clearance > 0)
            clearings_.push_back({object.at, object.clearance});
    }
}

float Scatter::chanceAt(const Listed& listed, glm::dvec2 at) const {
    const ScatterOptions& options = listed.options;
    if (listed.kinds.count == 0 || !terrain().contains(at)) return 0;
    const Terrain& level = terrain().levelAt(at);
    const glm::vec2 maskAndStroke = level.listMaskAndStrokeAt(listed.channel, at);
    const float stroke = std::clamp(maskAndStroke.y, -1.0F, 1.0F);
    float chance =
        isInRegion(options.region, at) ? static_cast<float>(options.amount) * maskAndStroke.x : 0;
    if (chance > 0) chance *= listed.lattice.clusterAt(at);
    if (chance > 0)
        chance *= suitability(options.rules, landformAt(level, terrain().exaggeration, at));
    if (chance <= 0 && stroke <= 0) return 0;

    const glsl::Scene::Nearby nearby = cover_.nearby(at);
    const double aboveWater = terrain().heightAt(at) - nearby.waterLevel;
    // A crop may grow on a site that is not paved.
    const bool isField = nearby.paving < 0.5F && options.isGroundCover();
    if (aboveWater < -options.wading || (nearby.roadEdge < listed.clearance && !isField)) return 0;
    if (options.shore > 0 && aboveWater > options.shore) chance = 0;
    if (chance > 0 && listed.material >= 0) chance *= weightOf(cover_.at(at, 1), listed.material);
    // The brush that clears all plants clears these too.
    if (level.paint) {
        const float code = 255 * level.paintAt(level.heights->sampleAt(at), 1).z;
        chance *= std::clamp(1 + (code - glsl::kZeroCode) / glsl::kCodesInOne, 0.0F, 1.0F);
    }
    return glm::mix(chance, stroke > 0 ? 1.0F : 0.0F, std::abs(stroke));
}

std::optional<PlantInstance> Scatter::place(const Listed& listed,
                                            ScatterLattice::Place offered) const {
    constexpr float kBrightnessSpread = 0.15F;
    Random& random = offered.random;
    if (random.next() >= chanceAt(listed, offered.at)) return std::nullopt;
    PlantInstance placement{
        .at = offered.at, .rank = offered.rank, .species = listed.options.species};
    placement.kind = listed.kinds.first + static_cast<int>(random.next() * listed.kinds.count);
    placement.height = catalogue_.kinds[placement.kind].metres *
                       sizeAt(random.next(), listed.options.sizeVariation);
    placement.turn = random.between(0, 2 * std::numbers::pi_v<float>);
    placement.tint *= 1 + kBrightnessSpread * random.between(-1, 1);
    placement.rise = riseOn(terrain().normalAt(offered.at), listed.options.tilt);
    placement.sunk = placement.height * static_cast<float>(listed.options.sink);
    return placement;
}

bool Scatter::isUnder(const Listed& larger, glm::dvec2 at) const {
    constexpr double kFurthestCells = 4;
    const double furthest = std::min(larger.clearance * sizeAt(1, larger.options.sizeVariation),
                                     kFurthestCells * larger.lattice.spacing());
    bool under = false;
    larger.lattice.forEachPlace(
        at - furthest, at + furthest, [&](const ScatterLattice::Place& offered) {
            const double metres = glm::distance(offered.at, at);
            if (under || metres >= furthest) return;
            const std::optional<PlantInstance> other = place(larger, offered);
            under = other && metres < larger.clearance * other->height / larger.metres;
        });
    return under;
}

bool Scatter::isUnderCanopy(glm::dvec2 at, float metres) const {
    constexpr double kFurthestMetres = 2.5;
    const glm::ivec2 first = glm::floor((at - kFurthestMetres) / trees_.spacing);
    const glm::ivec2 last = glm::floor((at + kFurthestMetres) / trees_.spacing);
    for (int y = first.y; y <= last.y; ++y) {
        for (int x = first.x; x <= last.x; ++x) {
            Random random = randomOf(Storey::Canopy, {x, y});
            const double away = glm::distance(offer({x, y}, trees_.spacing, random).at, at);
            const auto other =
                away < kFurthestMetres ? place(Storey::Canopy, {x, y}, 1) : std::nullopt;
            if (other && other->height > metres &&
                away < other->height * catalogue_.kinds[other->kind].footRadius)
                return true;
        }
    }
    return false;
}

/// A larger thing keeps others away even if it has itself given way, so that nothing depends on
/// more than its neighbours.
void Scatter::thin(std::vector<PlantInstance>& placements, glm::dvec2 low, glm::dvec2 high) const {
    if (terrain().mayHaveHoles(low, high))
        std::erase_if(placements, [&](const PlantInstance& placement) {
            return terrain().isHole(placement.at);
        });
    for (const Clearing& clearing : clearings_) {
        if (glm::distance(clearing.at, glm::clamp(clearing.at, low, high)) >= clearing.radius)
            continue;
        std::erase_if(placements, [&](const PlantInstance& placement) {
            return glm::distance(placement.at, clearing.at) < clearing.radius;
        });
    }
    const int own = scatterOfStorey(storey_);
    for (int i = 0; i < std::ssize(listed_); ++i) {
        const Listed& other = listed_[i];
        if (i == own || other.kinds.count == 0) continue;
        std::erase_if(placements, [&](const PlantInstance& placement) {
            const float metres = own >= 0 ? listed_[own].metres : placement.height;
            return (other.metres > metres || (other.metres == metres && i < own)) &&
                   isUnder(other, placement.at);
        });
    }
    if (own < 0 || (!trees_.enabled && !rocks_.enabled)) return;
    std::erase_if(placements, [&](const PlantInstance& placement) {
        return isUnderCanopy(placement.at, listed_[own].metres);
    });
}

}  // namespace talus
