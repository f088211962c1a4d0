// Where each quad lies, and how finely it needs to be tessellated. A quad is given as its column,
// row and tier: see Quad in quad_choice.hpp.

#include "terrain/heights.glsl"
#include "terrain/levels.glsl"
#include "terrain/relief.glsl"

uniform sampler2D uQuads;  // three texels a quad: see QuadInfo in patch_grid.hpp

float quadCells(vec3 quad) {
    return ldexp(uCellsPerQuad, int(quad.z));
}

// The quad at one corner of an instance of the patch, and 1 if it is to be drawn.
vec4 quadOfInstance(vec4 instance, vec2 corner) {
    // A quad on the map's edge is its own neighbour.
    vec2 at = clamp(instance.xy + corner, vec2(0.0), ceil(uCells / quadCells(instance.xyz)) - 1.0);
    return vec4(at, instance.z, int(instance.w) >> int(max(corner.x, 0.0)) & 1);
}

// The sample position of a point in a quad. Corners are exact, so neighbours agree to the last bit.
// What reaches past the map's edge is pressed onto it.
vec2 quadPoint(vec3 quad, vec2 within) {
    precise vec2 point = (quad.xy + within) * quadCells(quad);
    return clamp(point, uLandBounds.xy, uLandBounds.zw);
}

float quadWidth(vec3 quad) {
    return quadCells(quad) * max(uCellSize.x, uCellSize.y);
}

struct QuadFacts {
    vec3 low;  // its bounding box, from uLodEye
    vec3 high;
    vec2 coarseErrors;  // log2 of metres, at levels 2 and 4
    vec4 fineErrors;    // and at 8 to 64
    float share;        // of the width of the quad that these were measured on
    float relief;       // metres along its displaced ground, as far as it has any
    float width;
};

// Tiers below 0 go by the quad of tier 0 that they are part of.
QuadFacts factsOf(vec3 quad) {
    int rows = textureSize(uQuads, 0).y;
    int tier = int(quad.z);
    ivec2 at = ivec2(quad.xy) >> max(-tier, 0);
    at = ivec2(3 * at.x, min(at.y + rows - (rows >> max(tier, 0)), rows - 2));
    vec4 first = texelFetch(uQuads, at, 0);
    float relief = 0.0;
    if (has(kDisplaced)) {
        const float kSteepestCounted = 3.0;
        float steepness = texelFetch(uQuads, at + ivec2(2, 0), 0).x;
        vec2 rugged = ruggednessOf(steepness);
        relief = max(rugged.x, rugged.y) * quadWidth(quad) *
                 sqrt(1.0 + min(steepness, kSteepestCounted));
    }
    return QuadFacts(fromEyeAt(quadPoint(quad, vec2(0.0)), first.x) - uLodEye,
                     fromEyeAt(quadPoint(quad, vec2(1.0)), first.y) - uLodEye, first.zw,
                     texelFetch(uQuads, at + ivec2(1, 0), 0), ldexp(1.0, min(tier, 0)), relief,
                     quadWidth(quad));
}

vec3 gapTo(QuadFacts facts) {
    return max(max(facts.low, -facts.high), 0.0);
}

// From 0 to 1, how far the height maps of materials displace a mesh that may be `metres` off. They
// move it by half their depth either way, so less than twice that error is not worth a vertex.
float materialReliefSeen(float metres) {
    return smoothstep(2.0, 6.0, uMaterialDepth / max(metres, 1e-9));
}

// The level at which a quad's vertical error is `metres`.
float levelFor(QuadFacts facts, float metres) {
    float allowed = log2(max(metres, 1e-9));
    // Each doubling of the level counts as far as it is needed to get the error down to `allowed`.
    vec2 coarse = facts.coarseErrors;
    vec4 before = vec4(coarse.y, facts.fineErrors.xyz);
    precise float doublings =
        clamp((coarse.x - allowed) / (coarse.x - coarse.y), 0.0, 1.0) +
        dot(clamp((before - allowed) / (before - facts.fineErrors), 0.0, 1.0), vec4(1.0)) +
        max(facts.fineErrors.w - allowed, 0.0) / kFallBeyondSamples;
    precise float level = kMinLevel * exp2(doublings) * facts.share * uDetail;
    if (has(kDisplaced)) {
        // Displacement is as rough at one size as at another, up to that of the crags.
        float seen = smoothstep(2.0, 12.0, reliefReach(finestCell()) / max(metres, 1e-9));
        level = max(level, seen * uDetail * uReliefError * facts.relief / max(metres, 1e-9));
        level = max(level, materialReliefSeen(metres) * uDetail * uReliefError * facts.width /
                               max(metres, 1e-9));
    }
    // A chord of the planet's curve sags, which would put a plain under the sea long before it
    // showed as a pixel.
    const float kSagShare = 0.004;
    level = max(level, facts.width * sqrt(0.5 * uCurvature / (kSagShare * max(metres, 1e-9))));
    return clamp(level, kMinLevel, kMaxLevel);
}

// The largest angle that one metre of vertical error can span anywhere in a quad. It falls with
// distance, and also when looking down, where height moves along the line of sight.
float anglePerMetre(QuadFacts facts) {
    const float kLeastSine =
        0.3;  // height still shifts a pixel that is off the centre of the frame
    vec3 nearest = gapTo(facts);
    nearest.y = max(nearest.y, min(0.5 * uLodClearance, -facts.low.y));  // the box may be loose
    vec3 furthest = max(facts.high, -facts.low);
    float across = max(clamp(nearest.y, length(nearest.xz), length(furthest.xz)), 1e-3);
    float distanceSquared = across * across + nearest.y * nearest.y;
    return max(across, kLeastSine * sqrt(distanceSquared)) / distanceSquared;
}

// The level that a quad asks for. It is continuous in the camera's position, so nothing pops, and
// ignores its direction, so turning the head changes nothing.
float wantedLevel(QuadFacts facts) {
    if (uFixedLevel > 0.0) return uFixedLevel;

    return levelFor(facts,
                    uAllowedMetres > 0.0 ? uAllowedMetres : uAllowedAngle / anglePerMetre(facts));
}

// A quad splits at a level that depends on its roughness alone. Being a power of two, that level
// has exactly the vertices of its four children at half of it.
float splitLevel(vec3 quad, QuadFacts facts) {
    // It is worked out both for a quad and for its children, which must agree to the last bit.
    precise float metres = uAllowedAngle * max(uSplitReach, 1.0) * quadWidth(quad);
    float level = levelFor(facts, metres);
    const float kRoundDownBelow = 0.4;  // of a doubling
    return ldexp(1.0, int(max(ceil(log2(level) - kRoundDownBelow), 2.0)));
}

// 1 where a quad splits, and less when it is nearer.
float splitDistance(vec3 quad, QuadFacts facts) {
    vec3 gap = gapTo(facts);
    return length(vec3(gap.x, uLodClearance, gap.z)) / (max(uSplitReach, 1.0) * quadWidth(quad));
}

// The morph weights reach 1 a little early, so that rounding cannot set the shaders against the
// CPU.
QuadLevels levelsOf(vec3 quad) {
    const float kBlend = 0.12;
    vec3 parent = vec3(floor(0.5 * quad.xy), quad.z + 1.0);
    QuadFacts own = factsOf(quad);
    QuadFacts above = factsOf(parent);
    bool splits = uSplitReach > 0.0 && int(quad.z) > kFinestTier;
    bool hasParent = uSplitReach > 0.0 && textureSize(uQuads, 0).y >> int(max(parent.z, 0.0)) > 1;
    return QuadLevels(
        wantedLevel(own),
        vec2(splitLevel(quad, own),
             splits ? clamp(1.0 + (1.01 - splitDistance(quad, own)) / kBlend, 0.0, 1.0) : 0.0),
        vec2(0.5 * splitLevel(parent, above),
             hasParent ? clamp(1.0 + (splitDistance(parent, above) - 0.99) / kBlend, 0.0, 1.0)
                       : 0.0));
}
