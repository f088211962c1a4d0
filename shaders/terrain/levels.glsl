// How the levels that quads ask for become those of the tessellator.

#include "shared/uniforms.glsl"

const float kMinLevel = 2.0;  // the least that fractional_even_spacing draws
const float kMaxLevel = float(kMaxTessellation);

// Around a split, levels are pulled to those at which parent and children are the same mesh.
struct QuadLevels {
    float wanted;
    vec2 split;  // the level at which it splits, and the pull towards that, from 0 to 1
    vec2 merge;  // the same for merging into its parent
};

float pulled(float level, vec2 towards) {
    precise float between = level + towards.y * (towards.x - level);
    return towards.y >= 1.0 ? towards.x : between;
}

// The tessellator rounds its count of segments up to an even number. The new vertices are paid for
// at once, so they hurry to their places.
float settled(float level) {
#ifdef DISTANCE_ONLY
    return level;
#else
    const float kHurry = 5.0;
    precise float pairs = floor(0.5 * level) + min(kHurry * fract(0.5 * level), 1.0);
    return 2.0 * pairs;
#endif
}

// The level of the edge between two quads of one tier, which is the same from either side. If one
// of them has split, its children come to exactly half of it, since the other has not.
float edgeLevel(QuadLevels a, QuadLevels b) {
    float level = pulled(0.5 * (a.wanted + b.wanted), max(a.split, b.split));
    return settled(pulled(level, max(a.merge, b.merge)));
}

float innerLevel(QuadLevels quad) {
    return edgeLevel(quad, quad);
}
