#pragma once

#include <functional>

#include "talus/lod/drawable_terrain.hpp"
#include "talus/look/shared_glsl.hpp"

namespace talus {

/// A quad of tier t is 2^t times as wide as one of the PatchGrid. Tiers below 0 serve near the eye.
struct Quad {
    glm::ivec2 at{};  ///< Column and row among the quads of its tier.
    int tier = 0;
};

/// One instance of the base patch.
struct Patch {
    Quad first;
    std::array<std::uint16_t, kPatchQuads> rows{};  ///< A bit for each quad to draw.
};

/// How a view picks its quads, beyond what its uniforms say.
struct QuadRules {
    glm::dvec3 eye{};  ///< The origin of the view's positions.
    /// Of every quad, if the view has no uSplitReach.
    int tier = 0;
    /// Leaves out what nearer land hides. The land must be opaque from the eye.
    bool cullHidden = false;
    /// Metres that displacement may move ground of a given steepness; null without any.
    std::function<double(float)> reliefReach{};
    /// Judges each quad by its 4x4 parts, which hides more of rough land. It takes a millisecond or
    /// two, so it is for renderers whose triangles cost processor time as well.
    bool cullByParts = false;
};

/// The quads that tile the land within a view's frustum, from near to far.
std::vector<Quad> chooseQuads(const DrawableTerrain& drawable, const glsl::ViewUniforms& view,
                              const QuadRules& rules);

/// The quads of the same tiling that lie on the map's edge, in the frustum or not.
std::vector<Quad> chooseRimQuads(const DrawableTerrain& drawable, const glsl::ViewUniforms& view,
                                 glm::dvec3 eye);

/// The instances that hold `quads`, in the order of their first quads.
std::vector<Patch> patchesOf(std::span<const Quad> quads);

/// Quads that may have holes need a slower fragment shader, so they are instanced apart.
struct SortedPatches {
    std::vector<Patch> whole;
    std::vector<Patch> holed;
};
SortedPatches sortedByHoles(const DrawableTerrain& drawable, std::span<const Quad> quads);

/// For the plain grid with one cell to a quad: whole patches inside `planes`, from near to far.
std::vector<Patch> choosePlainPatches(const DrawableTerrain& drawable,
                                      std::span<const glm::vec4> planes, glm::dvec3 eye);

}  // namespace talus
