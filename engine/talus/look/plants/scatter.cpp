#include "talus/look/plants/scatter.hpp"

#include <numbers>

namespace talus {

namespace {

constexpr double kUndergrowthSpacing = 2.2;  // metres

float stoniness(const glsl::Scene::Cover& cover) {
    return cover.weights[glsl::kScree] + 0.5F * cover.weights[glsl::kSoil] +
           0.06F * cover.weights[glsl::kGrass];
}

/// From 0 to 1, how nearly a point on gentle ground is at the foot of a cliff.
float belowCliff(const Terrain& terrain, glm::dvec2 at, Random& random) {
    const double metres = random.between(10, 70);
    const double height = terrain.heightAt(at);
    double rise = 0;
    for (const glm::dvec2 way : {glm::dvec2(1, 0), {-1, 0}, {0, 1}, {0, -1}})
        rise = std::max(rise, terrain.heightAt(at + metres * way) - height);
    return glm::smoothstep(0.8F, 1.3F,
                           static_cast<float>(rise / metres / terrain.exaggeration.factor)) *
           glm::smoothstep(0.78F, 0.86F, terrain.normalAt(at).y);
}

/// From 0 to 1, and alike over a stand of this width.
float standAt(glm::dvec2 at, double metres) {
    const glm::dvec2 bent = at / metres + 0.4 * glm::sin(1.7 * glm::dvec2(at.y, at.x) / metres);
    const glm::ivec2 stand = glm::floor(bent);
    return Random(18, stand.x, stand.y).next();
}

/// Plants stand where they would in summer, so that none comes or goes with the snow.
SceneLook inSummer(SceneLook look) {
    look.weather = {};
    return look;
}

bool shedsLeaves(Species species) {
    return species == Species::Oak || species == Species::Birch || species == Species::Bush ||
           species == Species::Fern;
}

}  // namespace

std::string_view kindName(Species species) {
    return species <= Species::Pine ? "conifer" : isTree(species) ? "broadleaf" : "rock";
}

std::vector<Storey> storeysOf(const Look& look) {
    std::vector<Storey> storeys;
    if (look.trees.enabled || look.rocks.enabled) storeys = {Storey::Canopy, Storey::Undergrowth};
    for (std::size_t i = 0; i < look.scatters.size(); ++i) {
        if (look.scatters[i].enabled && look.scatters[i].density > 0)
            storeys.push_back(storeyOfScatter(i));
    }
    return storeys;
}

bool isGroundCover(const Look& look, Storey storey) {
    return storey < Storey::FirstScatter ? storey == Storey::Undergrowth
                                         : look.scatters[scatterOfStorey(storey)].isGroundCover();
}

double spacingOf(const Look& look, Storey storey) {
    if (storey >= Storey::FirstScatter)
        return ScatterLattice(look.scatters[scatterOfStorey(storey)]).spacing();
    return storey == Storey::Canopy ? look.trees.spacing : kUndergrowthSpacing;
}

Scatter::Scatter(Terrain terrain, const SceneLook& look, const LookImages& images, Storey storey)
    : cover_(std::move(terrain), inSummer(look), images),
      catalogue_(look, images),
      trees_(look.trees),
      rocks_(look.rocks),
      storey_(storey),
      spacing_(spacingOf(look, storey)),
      lowestLand_(static_cast<float>(look.sea.levelIfAny().value_or(cover_.terrain().range.min))) {
    list(look);
}

double Scatter::largest() const {
    constexpr double kTallestShare = 1.6;  // of the usual height
    if (storey_ < Storey::FirstScatter) return kTallestShare * std::max(trees_.height, rocks_.size);
    const auto [first, count] = listed_[scatterOfStorey(storey_)].kinds;
    double most = 0;
    for (const PlantKind& kind : std::span(catalogue_.kinds).subspan(first, count))
        most = std::max(most, 2.0 * kind.metres * std::max(kind.radius, 1.0F));
    return most;
}

/// Of water and roads.
bool Scatter::isClear(glm::dvec2 at, double metres) const {
    const glsl::Scene::Nearby nearby = cover_.nearby(at);
    return terrain().heightAt(at) >= nearby.waterLevel && nearby.roadEdge >= metres;
}

/// `placement` comes with its size as a share of the usual.
void Scatter::chooseTree(PlantInstance& placement, float forest, Random& random) const {
    constexpr double kPalmMetres = 60;  // above the lowest land
    constexpr double kStandMetres = 130;
    const double ground = terrain().heightAt(placement.at);
    const glm::dvec2 sample = terrain().heights->sampleAt(placement.at);
    double cold = std::clamp(ground / std::max(trees_.maxHeight, 1.0), 0.0, 1.0);
    if (terrain().climate) cold += (14 - terrain().climateAt(sample).x) / 12;
    const bool conifer = random.next() < trees_.conifers * (1 + 2 * (1 - trees_.conifers) * cold);
    const float yellow = random.next();
    const float kind = glm::mix(standAt(placement.at, kStandMetres), random.next(), 0.5F);
    const double palms =
        trees_.palms * (1 - glm::smoothstep(0.3, 1.0, (ground - lowestLand_) / kPalmMetres)) +
        0.3 * terrain().biomesAt(sample)[static_cast<int>(Biome::Jungle)];
    const float age = placement.height * forest;
    placement.height *= static_cast<float>(trees_.height) * (conifer ? 1.15F : 0.85F);
    if (conifer) {
        placement.species = kind > 0.68F + 0.2 * cold ? Species::Pine
                            : age > 0.85F             ? Species::OldSpruce
                                                      : Species::YoungSpruce;
        constexpr float kDyingShare = 0.012F;
        placement.tint *= yellow > 1 - kDyingShare
                              ? glm::vec3(1.9F, 1.0F, 1.7F)
                              : glm::vec3(0.9F + 0.5F * yellow * yellow, 1, 1.15F - 0.6F * yellow);
    } else {
        placement.species = random.next() < palms                            ? Species::Palm
                            : kind < 0.33F * (1 - trees_.palms) + 0.3 * cold ? Species::Birch
                                                                             : Species::Oak;
        placement.tint *= glm::vec3(0.85F + 1.1F * yellow * yellow, 1.1F + 0.3F * yellow, 0.9F) *
                          (placement.species == Species::Birch ? 1.2F : 1);
    }
}

bool Scatter::chooseForCanopy(PlantInstance& placement, const glsl::Scene::Cover& cover,
                              Random& random) const {
    const float chance = random.next();
    const float size = random.next();
    placement.tint *= random.between(0.75F, 1.25F);
    if (chance < cover.forest) {
        // A stand is roughly of one age, and the forest is lower along its edge.
        constexpr double kAgeMetres = 210;
        constexpr double kGroupMetres = 37;
        const float age = std::sqrt(standAt(placement.at + double{60 * size}, kAgeMetres));
        const float vigour = 0.5F * (size + standAt(placement.at, kGroupMetres));
        placement.height =
            (0.5F + 0.62F * age) * (0.62F + 0.76F * vigour) * (0.75F + 0.25F * cover.forest);
        // Young growth is fresher, and old forest is dark.
        placement.tint *=
            glm::mix(glm::vec3(1.3F, 1.25F, 0.95F), glm::vec3(0.85F, 0.72F, 0.75F), age);
        chooseTree(placement, cover.forest, random);
        return true;
    }
    if (!rocks_.enabled) return false;
    const float rubble = belowCliff(terrain(), placement.at, random);
    placement.height =
        static_cast<float>(rocks_.size) * (0.2F + size * size * size) * (1 + 3 * rubble);
    placement.tint *= 0.85F;
    return 1 - chance <= rocks_.density * (stoniness(cover) + 3 * rubble) &&
           isClear(placement.at, std::max<double>(rocks_.size, placement.height));
}

/// Stones lie in drifts along a shore, and some stand in the water.
bool Scatter::chooseShoreStone(PlantInstance& placement, Random& random) const {
    constexpr double kDriftMetres = 23;
    constexpr double kBandMetres = 0.7;  // above and below the water
    if (!rocks_.enabled) return false;
    const glsl::Scene::Nearby nearby = cover_.nearby(placement.at);
    const double above = terrain().heightAt(placement.at) - nearby.waterLevel;
    if (std::abs(above) > kBandMetres || nearby.roadEdge < 2) return false;
    const float drift = standAt(placement.at, kDriftMetres);
    const float slope =
        std::sqrt(std::max(1 - std::pow(terrain().normalAt(placement.at).y, 2.0F), 0.0F));
    if (random.next() > rocks_.density * 4 * drift * drift * glm::smoothstep(0.02F, 0.15F, slope))
        return false;
    placement.species = Species::Boulder;
    placement.height = 0.2F + 1.1F * std::pow(random.next(), 4.0F);
    placement.tint *= random.between(0.55F, 1);
    return true;
}

bool Scatter::chooseUndergrowth(PlantInstance& placement, const glsl::Scene::Cover& cover,
                                Random& random) const {
    struct Offer {
        Species species;
        double chance;
        glm::vec2 heights;  ///< Metres.
        glm::vec3 tint;
    };
    constexpr double kThicketMetres = 14;
    const float thicket = standAt(placement.at, kThicketMetres);
    if (chooseShoreStone(placement, random)) return true;
    const double amount = trees_.enabled ? 2 * trees_.undergrowth : 0;
    const double forest = amount * cover.forest;
    const double edge = 4 * forest * (1 - cover.forest);
    const double scrub = amount * cover.weights[glsl::kGrass] * (thicket > 0.9F ? 0.1 : 0.003);
    const std::array<Offer, 6> offers{
        {{Species::Bush, 0.16 * edge + 0.05 * forest + scrub, {0.8F, 3.2F}, {1.6F, 1.5F, 0.9F}},
         {Species::Fern, 0.75 * forest * thicket, {0.45F, 1}, {1.5F, 1.7F, 0.9F}},
         {Species::YoungSpruce,
          trees_.conifers * (0.03 * forest + 0.06 * edge),
          {1, 5.5F},
          {1.1F, 1.25F, 0.9F}},
         {Species::FallenTrunk, 0.012 * forest, {0.7F, 1.3F}, glm::vec3(1)},
         {Species::Snag, 0.004 * trees_.conifers * (forest + edge),
          glm::vec2(0.3F, 1.2F) * static_cast<float>(trees_.height), glm::vec3(1)},
         {Species::Boulder,
          rocks_.enabled ? 0.4 * rocks_.density * stoniness(cover) : 0,
          {0.1F, 0.55F},
          glm::vec3(0.9F)}}};
    double chance = random.next();
    const float size = random.next();
    for (const Offer& offer : offers) {
        chance -= offer.chance;
        if (chance >= 0) continue;
        placement.species = offer.species;
        placement.height = glm::mix(offer.heights.x, offer.heights.y, size * size);
        placement.tint = offer.tint * random.between(0.75F, 1.25F);
        return isClear(placement.at, placement.height);
    }
    return false;
}

PlantInstance Scatter::offer(glm::ivec2 cell, double spacing, Random& random) {
    PlantInstance placement{.rank = random.next()};
    placement.at = (glm::dvec2(cell) + glm::dvec2{random.next(), random.next()}) * spacing;
    return placement;
}

std::optional<PlantInstance> Scatter::place(Storey storey, glm::ivec2 cell, float ranks) const {
    Random random = randomOf(storey, cell);
    PlantInstance placement =
        offer(cell, storey == Storey::Canopy ? trees_.spacing : kUndergrowthSpacing, random);
    if (placement.rank >= ranks) return std::nullopt;
    if (!terrain().contains(placement.at)) return std::nullopt;
    placement.turn = random.between(0, 2 * std::numbers::pi_v<float>);

    constexpr float kFootprint = 2;
    const glsl::Scene::Cover cover = cover_.at(placement.at, kFootprint);
    const bool chosen = storey == Storey::Canopy ? chooseForCanopy(placement, cover, random)
                                                 : chooseUndergrowth(placement, cover, random);
    if (!chosen) return std::nullopt;
    if (shedsLeaves(placement.species)) placement.leafChange = random.next();
    // The user's tree stands for every species, and keeps its colours.
    placement.kind = static_cast<int>(placement.species);
    if (catalogue_.kinds[placement.kind].own) {
        placement.tint = glm::vec3(1);
        placement.leafChange = PlantInstance::kEvergreen;
        if (isTree(placement.species)) placement.kind = 0;
    }
    return placement;
}

std::vector<PlantInstance> Scatter::tile(glm::ivec2 index, float ranks) const {
    std::vector<PlantInstance> placements;
    const glm::dvec2 low = glm::dvec2(index) * tileSize();
    const glm::dvec2 high = glm::dvec2(index + 1) * tileSize();
    if (storey_ >= Storey::FirstScatter) {
        const Listed& listed = listed_[scatterOfStorey(storey_)];
        listed.lattice.forEachPlace(low, high, [&](const ScatterLattice::Place& offered) {
            if (const auto placement = offered.rank < ranks ? place(listed, offered) : std::nullopt)
                placements.push_back(*placement);
        });
    } else {
        for (int i = 0; i < kTileCells * kTileCells; ++i) {
            const glm::ivec2 cell = index * kTileCells + glm::ivec2(i % kTileCells, i / kTileCells);
            if (const auto placement = place(storey_, cell, ranks))
                placements.push_back(*placement);
        }
    }
    thin(placements, low, high);
    std::ranges::stable_sort(placements, {}, &PlantInstance::rank);
    return placements;
}

}  // namespace talus
