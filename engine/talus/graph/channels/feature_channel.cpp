#include "talus/graph/channels/feature_channel.hpp"

#include "talus/terrain/hydrology/feature_fitting.hpp"

namespace talus {
namespace {

void storeFeature(VectorFeatures& features, std::shared_ptr<const Water> water) {
    features.water = std::move(water);
}
void storeFeature(VectorFeatures& features, std::shared_ptr<const Roads> roads) {
    features.roads = std::move(roads);
}

std::size_t bytesOfFeature(const Water& water) {
    return water.level.size() * (sizeof(float) + sizeof(glm::u8vec4));
}
std::size_t bytesOfFeature(const Roads& roads) {
    return roads.marks.size() * sizeof(glm::u8vec4);
}

}  // namespace

template <class Feature>
std::shared_ptr<const Feature> FeatureChannel<Feature>::whole() const {
    if (laid && carried) return std::make_shared<const Feature>(merged(*carried, *laid));
    return laid ? laid : carried;
}

template <class Feature>
FeatureChannel<Feature> FeatureChannel<Feature>::reshaped(const Heightfield& before,
                                                          const Heightfield& after) const {
    if (!followsHeights()) return {};
    return {.carried = std::make_shared<const Feature>(refitted(*whole(), before, after))};
}

template <class Feature>
FeatureChannel<Feature> FeatureChannel<Feature>::blend(const FeatureChannel& a,
                                                       const FeatureChannel& b,
                                                       const ChannelBlend& how) {
    const auto select = [&](const auto& beneath, const auto& over, float threshold) {
        return std::make_shared<const Feature>(
            selected(beneath.get(), over.get(), *how.weight, threshold));
    };
    if (how.mode == ChannelBlend::Mode::Mask) {
        if (a == b) return a;
        // A node that lays nothing has only reshaped what was there.
        if (!b.laid && a.followsHeights()) return a.reshaped(how.a, how.result);
        if (b.laid) return {b.laid == a.laid ? a.laid : select(a.laid, b.laid, 0.5F), b.carried};
    }
    const auto first = a.reshaped(how.a, how.result).carried;
    const auto second = b.reshaped(how.b, how.result).carried;
    if (how.mode == ChannelBlend::Mode::Sum || (!first && !second))
        return {.carried = first ? first : second};
    // What only one land has stays wherever that land has any weight.
    constexpr float kLeastWeight = 1e-3F;
    return {.carried = select(first, second,
                              first && second ? 0.5F
                              : first         ? 1 - kLeastWeight
                                              : kLeastWeight)};
}

template <class Feature>
Result<> FeatureChannel<Feature>::store(Terrain& terrain, const TerrainWindow& window) const {
    // The nodes that lay them need the whole map, so a region has none.
    if (!window.region) storeFeature(terrain.features, whole());
    return {};
}

template <class Feature>
std::size_t FeatureChannel<Feature>::bytes() const {
    return (laid ? bytesOfFeature(*laid) : 0) + (carried ? bytesOfFeature(*carried) : 0);
}

template struct FeatureChannel<Water>;
template struct FeatureChannel<Roads>;

}  // namespace talus
