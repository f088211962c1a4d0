#include "talus/render/feature_set.hpp"

#include <algorithm>
#include <array>

namespace talus {
namespace {

/// The features whose absence saves a stage enough reading of textures, on a software driver, to be
/// worth a variant. A stage that is not listed branches on all of them.
FeatureSet specialisedIn(std::string_view stage) {
    using namespace feature;
    static constexpr auto kTable = std::to_array<std::pair<std::string_view, FeatureSet>>({
        {"ground/lighting.frag", kShadows | kObjects | kClouds | kMarked | kUnderwater},
        {"ground/material.frag", kDisplaced | kErosion | kBiomes | kPainted | kImagery | kMarked |
                                     kOwnMaterials | kLandformLimits | kSummer},
        {"ground/simple_shading.frag", kSurroundings | kOwnMaterials},
        {"plants/impostor.vert", kObjects | kClouds | kCasting},
        {"plants/impostor.frag", kCasting},
        {"plants/impostor_bake.vert", kOwnPictures},
        {"plants/impostor_bake.frag", kOwnPictures},
        {"plants/prop_mesh.vert", kObjects | kClouds | kCasting | kOwnPictures},
        {"plants/prop_mesh.frag", kCasting | kOwnPictures},
        {"plants/tufts.frag", kDisplaced | kOwnMaterials},
        {"post/compose.frag",
         kVolumes | kSkybox | kFadedEdge | kSurroundings | kEdgeMarked | kBelowClouds},
        {"sky/clouds.frag", kClouds | kMist | kShafts | kBelowClouds},
        {"sky/sky.frag", kCirrus | kSkybox | kDaytime},
        {"terrain/terrain.tese", kDisplaced | kMarked | kOwnMaterials},
        {"terrain/terrain.vert", kDisplaced},
        {"water/inland_water.frag", kMirrorsLand | kMirroredLake | kSkybox | kClouds},
        {"water/water.frag", kReflection | kUnderwater | kSkybox | kObjects | kFoam},
    });
    const std::span table(kTable);
    const auto found = std::ranges::find(table, stage, [](const auto& row) { return row.first; });
    return found == table.end() ? FeatureSet() : found->second;
}

/// The features that a program is compiled for. A GPU takes a uniform branch for free, so it gets
/// few variants, and need not link again as the scene changes.
FeatureSet fixedIn(std::span<const std::string_view> stages, bool softwareDriver) {
    using namespace feature;
    FeatureSet fixed = kDraft | kSoftware | kEndless;
    for (const std::string_view stage : stages)
        fixed = fixed |
                (softwareDriver ? specialisedIn(stage)
                                : specialisedIn(stage) & (kCasting | kEdgeMarked | kOwnPictures));
    return fixed;
}

}  // namespace

bool isPossible(FeatureSet features) {
    using namespace feature;
    if (features.has(kEndless) &&
        features.has(kErosion | kMarked | kSurroundings | kFadedEdge | kEdgeMarked))
        return false;
    if (features.has(kSurroundings) && features.has(kFadedEdge)) return false;
    if (features.has(kDraft) && features.has(kMist | kShafts | kMirroredLake)) return false;
    if (features.has(kUnderwater) && features.has(kReflection)) return false;
    return features.has(kSoftwareDriver) ? features.has(kSoftware) || !features.has(kDraft)
                                         : !features.has(kSoftware);
}

gpu::ShaderLibrary::Defines definesFor(std::span<const std::string_view> stages,
                                       FeatureSet features) {
    const FeatureSet fixed = fixedIn(stages, features.has(feature::kSoftwareDriver));
    const FeatureSet on = features & fixed;
    gpu::ShaderLibrary::Defines defines{
        fmt::format("FIXED_FEATURES {:#x}", fixed.bits & UINT32_MAX),
        fmt::format("FIXED_ON {:#x}", on.bits & UINT32_MAX)};
    if (!features.has(feature::kSoftwareDriver)) defines.emplace_back("ANISOTROPIC");
    if (on.has(feature::kSoftware)) defines.emplace_back("SOFTWARE");
    if (on.has(feature::kEndless)) defines.emplace_back("ENDLESS");
    if (on.has(feature::kCasting)) defines.emplace_back("CASTING");
    if (on.has(feature::kEdgeMarked)) defines.emplace_back("EDGE_MARKED");
    if (on.has(feature::kOwnPictures)) defines.emplace_back("OWN_PICTURES");
    if (on.has(feature::kBelowClouds)) defines.emplace_back("BELOW_CLOUDS");
    if (on.has(feature::kDaytime)) defines.emplace_back("DAYTIME");
    if (on.has(feature::kSummer)) defines.emplace_back("SUMMER");
    return defines;
}

std::vector<FeatureSet> everyMixtureFor(std::span<const std::string_view> stages,
                                        bool softwareDriver) {
    const FeatureSet driver = softwareDriver ? feature::kSoftwareDriver : FeatureSet();
    const std::uint64_t fixed = fixedIn(stages, softwareDriver).bits;
    std::vector<FeatureSet> variants;
    // This counts down through every subset of the bits.
    for (std::uint64_t on = fixed;; on = (on - 1) & fixed) {
        if (const FeatureSet features = driver | FeatureSet{on}; isPossible(features))
            variants.push_back(features);
        if (on == 0) return variants;
    }
}

}  // namespace talus
