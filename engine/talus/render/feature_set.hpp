#pragma once

#include <cstdint>
#include <span>

#include "talus/gpu/shader_library.hpp"

namespace talus {

/// What a frame has switched on. Passes and shaders both test it with `has`.
struct FeatureSet {
    std::uint64_t bits = 0;

    /// Whether it has any of the others.
    constexpr bool has(FeatureSet others) const { return (bits & others.bits) != 0; }
    constexpr FeatureSet operator|(FeatureSet others) const { return {bits | others.bits}; }
    constexpr FeatureSet operator&(FeatureSet others) const { return {bits & others.bits}; }
    constexpr FeatureSet without(FeatureSet others) const { return {bits & ~others.bits}; }

    /// The part that shaders see, as `uFeatures`.
    constexpr int shaderBits() const { return static_cast<int>(bits & UINT32_MAX); }

    bool operator==(const FeatureSet&) const = default;
};

namespace feature {

// NOLINTNEXTLINE(bugprone-macro-parentheses): `name` is declared
#define FEATURE(name, bit) constexpr FeatureSet name = {std::uint64_t{1} << (bit)}
#include "shaders/shared/features.glsl"

/// Both sides of a branch run on a software driver, so programs are specialised for it.
FEATURE(kSoftwareDriver, 32);

// A shader tests these with #ifdef, so they cannot change once it is compiled.
FEATURE(kSoftware, 33);    ///< SOFTWARE: the shortcuts of such a driver, below the highest quality.
FEATURE(kEndless, 34);     ///< ENDLESS: the land has levels.
FEATURE(kCasting, 35);     ///< CASTING: plants are drawn into a shadow map.
FEATURE(kEdgeMarked, 36);  ///< EDGE_MARKED: the world is outlined.
FEATURE(kOwnPictures, 37);  ///< OWN_PICTURES: a model is the user's.
// These three only leave out work that would change nothing, so a GPU is never told of them.
FEATURE(kBelowClouds, 38);  ///< BELOW_CLOUDS: no ray of these rows can meet a cloud.
FEATURE(kDaytime, 39);      ///< DAYTIME: no star shows.
FEATURE(kSummer, 40);       ///< SUMMER: the season changes nothing.
#undef FEATURE

}  // namespace feature

/// False for a mixture that no frame has.
bool isPossible(FeatureSet features);

/// The defines that make the variant of a program for these features.
gpu::ShaderLibrary::Defines definesFor(std::span<const std::string_view> stages,
                                       FeatureSet features);

/// Features that give each variant of a program that a frame can ask for, on a software driver or
/// else on a GPU.
std::vector<FeatureSet> everyMixtureFor(std::span<const std::string_view> stages,
                                        bool softwareDriver);

}  // namespace talus
