// How the levels that quads ask for become those of the tessellator.

#include "shared/uniforms.glsl"

const float kMinLevel = 2.0;  // the least that fractional_even_spacing draws
const float kMaxLevel = float(kMaxTessellation);

// Around a split, levels morph towards those at which parent and children are the same mesh.
struct QuadLevels {
    float wanted;
    vec2 split;  // the level at which it splits, and how far it has morphed to that, from 0 to 1
    vec2 merge;  // the same for merging into its parent
};

// `target` is a level, and a weight for it from 0 to 1.
float morphTowards(float level, vec2 target) {
    precise float between = level + target.y * (target.x - level);
    return target.y >= 1.0 ? target.x : between;
}

// The tessellator rounds its count of segments up to an even number, so a level just above an even
// one already costs the triangles of the next. This moves it there early, to get their accuracy.
float easeToEven(float level) {
    const float kEaseRate = 5.0;  // it arrives after a fifth of the way
    precise float pairs = floor(0.5 * level) + min(kEaseRate * fract(0.5 * level), 1.0);
    return 2.0 * pairs;
}

// The level of the edge between two quads of one tier, which is the same from either side. If one
// of them has split, its children come to exactly half of it, since the other has not.
float edgeLevel(QuadLevels a, QuadLevels b) {
    float level = morphTowards(0.5 * (a.wanted + b.wanted), max(a.split, b.split));
    return easeToEven(morphTowards(level, max(a.merge, b.merge)));
}

float innerLevel(QuadLevels quad) {
    return edgeLevel(quad, quad);
}
