#include "talus/look/plants/scatter_lattice.hpp"

#include "talus/look/shading/landform.hpp"

namespace talus {

ScatterLattice::ScatterLattice(const ScatterOptions& options)
    : seed_(seedOf(options.seed, "plants." + options.id)),
      clusterSize_(options.clusterSize),
      clusterShare_(static_cast<float>(1 - 0.75 * options.clustering)),
      betweenClusters_(static_cast<float>(std::pow(1 - options.clustering, 3))) {
    constexpr double kHectare = 1e4;
    constexpr double kLeastDensity = 1e-3;
    // Clusters are denser, so that the mean is what was asked for.
    const double area = kHectare / std::max(options.density, kLeastDensity) *
                        glm::mix(betweenClusters_, 1.0F, clusterShare_);
    const bool inRows = options.rowSpacing > 0;
    constexpr double kNarrowestRow = 0.05;
    cell_.x = std::max(inRows ? std::max(options.rowSpacing, kNarrowestRow) : std::sqrt(area),
                       options.spacing);
    cell_.y = std::max({area / cell_.x, options.spacing, kNarrowestRow});
    jitter_ = cell_ - options.spacing;
    if (!inRows) return;
    constexpr double kJitterInRows = 0.1;  // of the lesser side of a cell
    jitter_ = glm::min(jitter_, kJitterInRows * std::min(cell_.x, cell_.y));
    const double angle = glm::radians(options.rowDirection);
    axes_ = {std::cos(angle), std::sin(angle), -std::sin(angle), std::cos(angle)};
}

float ScatterLattice::clusterAt(glm::dvec2 world) const {
    return glm::mix(betweenClusters_, 1.0F, patchesAt(world / clusterSize_, clusterShare_, seed_));
}

ScatterLattice::Place ScatterLattice::placeIn(glm::i64vec2 cell) const {
    const glm::ivec2 wrapped = cell;
    Random random(seed_, wrapped.x, wrapped.y);
    const glm::dvec2 shift(0, Random(seed_ + 1, wrapped.x).next());
    const glm::dvec2 within{random.next(), random.next()};
    const float rank = random.next();
    return {axes_ * ((glm::dvec2(cell) + shift) * cell_ + within * jitter_), rank, random};
}

}  // namespace talus
