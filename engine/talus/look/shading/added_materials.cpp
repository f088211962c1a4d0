#include "talus/look/shading/added_materials.hpp"

#include "talus/core/parallel.hpp"

namespace talus {
namespace {

struct Share {
    int index = 0;
    float weight = 0;
    float painted = 0;  ///< The part of the weight that strokes gave it.
};

glm::u8vec2 codesOf(Share share, float gain) {
    const float painted = share.weight > 0 ? share.painted / share.weight : 0;
    return {glsl::kPaintedSteps * static_cast<float>(share.index) +
                std::round((glsl::kPaintedSteps - 1) * painted),
            std::round(255 * std::min(gain * share.weight, 1.0F))};
}

}  // namespace

AddedMaterials::AddedMaterials(const GroundOptions& ground) {
    const std::span added = ground.added();
    for (int i = static_cast<int>(added.size()) - 1; i >= 0; --i) {
        const std::string name = "materials." + added[i].id;
        layers_.push_back({i, listChannel(name), seedOf(added[i].seed, name),
                           static_cast<float>(added[i].amount), added[i].rules});
    }
    std::ranges::stable_sort(layers_, std::greater(),
                             [&](const Layer& layer) { return added[layer.index].above; });
}

SampleGrid AddedMaterials::latticeOf(const Terrain& level) {
    const Heightfield& field = *level.heights;
    if (!level.paint) return PaintMaps::latticeOver(field.size, field.centre, field.samples());
    SampleGrid lattice = SampleGrid::covering(field.size, level.paint->samples());
    lattice.origin += field.centre;
    return lattice;
}

glm::u8vec4 AddedMaterials::texelAt(const Terrain& level, Exaggeration exaggeration,
                                    const SampleGrid& lattice, glm::ivec2 sample) const {
    constexpr double kPatchMetres = 60;
    const glm::dvec2 world = lattice.at(sample.x, sample.y);
    const Landform landform = landformAt(level, exaggeration, world);
    std::array<Share, kMostMaterials> shares{};
    float left = 1;
    float allPaint = 0;
    for (std::size_t i = 0; i < layers_.size(); ++i) {
        const Layer& layer = layers_[i];
        float claim = left * level.listMaskAt(layer.channel, sample);
        if (claim > 0) claim *= suitability(layer.rules, landform);
        if (claim > 0) claim *= patchesAt(world / kPatchMetres, layer.amount, layer.seed);
        shares[i] = {layer.index, claim, std::max(level.listStrokeAt(layer.channel, sample), 0.0F)};
        left -= claim;
        allPaint += shares[i].painted;
    }
    // Strokes of a built-in material cover what the rules have laid here too.
    for (int channel = 1; level.paint && channel < kVegetationChannel; ++channel)
        allPaint += level.paint->at(channel, sample.x, sample.y);

    Share first;
    Share second;
    float total = 0;
    for (Share share : std::span(shares).first(layers_.size())) {
        share.weight = share.weight * std::max(1 - allPaint, 0.0F) + share.painted;
        total += share.weight;
        if (share.weight > second.weight) second = share;
        if (second.weight > first.weight) std::swap(first, second);
    }
    const float gain = total > 0 ? std::min(total, 1.0F) / (first.weight + second.weight) : 0;
    return {codesOf(first, gain), codesOf(second, gain)};
}

Grid<glm::u8vec4> AddedMaterials::bake(const Terrain& terrain, int level, Window window) const {
    const SampleGrid lattice = latticeOf(terrain.level(level));
    Grid<glm::u8vec4> texels(window.samples.x, window.samples.y);
    forEachSample(texels, [&](int column, int row) {
        texels(column, row) = texelAt(terrain.level(level), terrain.exaggeration, lattice,
                                      window.first + glm::ivec2(column, row));
    });
    return texels;
}

glsl::Added AddedMaterials::at(const Terrain& terrain, glm::dvec2 world) const {
    if (empty()) return glsl::noAdded();
    constexpr double kSubsteps = 4096;  // rounded, so that at a sample only that one is worked out
    const Terrain& level = terrain.levelAt(world);
    const SampleGrid lattice = latticeOf(level);
    const glm::dvec2 at =
        glm::clamp(glm::round((world - lattice.origin) / lattice.spacing * kSubsteps) / kSubsteps,
                   glm::dvec2(0), glm::dvec2(lattice.samples - 1));
    const glm::ivec2 corner = at;
    const glm::vec2 within = at - glm::dvec2(corner);
    const auto texel = [&](int east, int south) {
        if ((east > 0 && within.x == 0) || (south > 0 && within.y == 0)) return glm::vec4(0);
        return glm::vec4(texelAt(level, terrain.exaggeration, lattice,
                                 corner + glm::ivec2(east, south))) /
               255.0F;
    };
    return glsl::strongestAdded(texel(0, 0), texel(1, 0), texel(0, 1), texel(1, 1), within);
}

}  // namespace talus
