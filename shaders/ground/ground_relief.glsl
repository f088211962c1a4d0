// The relief by which the ground is displaced, as a pixel sees it: down to detail that the mesh
// is too coarse for.

#include "ground/ground_cover.glsl"
#include "terrain/relief.glsl"

// One of the three planes of triplanar mapping. `u` and `v` are its directions in the world.
struct Plane {
    int axis;
    vec3 u;
    vec3 v;
};

// Each pixel picks one plane, with the odds of the triplanar weights. That costs a third of
// blending them, and in textures this irregular it cannot be told apart.
Plane pickPlane(vec3 normal, float chance) {
    vec3 weights = planeWeights(normal);
    int axis = chance < weights.x ? 0 : chance <= weights.x + weights.y ? 1 : 2;
    return Plane(axis, axis == 0 ? vec3(0.0, 0.0, 1.0) : vec3(1.0, 0.0, 0.0),
                 axis == 1 ? vec3(0.0, 0.0, 1.0) : vec3(0.0, -1.0, 0.0));
}

// Tilts a normal by a fall per metre along a plane.
vec3 perturbNormal(vec3 normal, Plane plane, vec2 fall) {
    vec3 push = fall.x * plane.u + fall.y * plane.v;
    return normalize(normal + push - normal * dot(push, normal));
}

struct Bump {
    vec2 fall;
    float height;  // -1..1
    float shade;
};

Bump bumpOf(int pattern, vec2 at, float tileMetres, float footprint) {
    vec4 texel = tileSurface(float(kFirstReliefLayer + pattern), at / tileMetres,
                             tileMipLevel(footprint, tileMetres));
    return Bump(texel.xy * inversesqrt(max(1.0 - dot(texel.xy, texel.xy), 0.08)), texel.z - 1.0,
                texel.w);
}

struct GroundRelief {
    Plane plane;
    vec2 rugged;  // see ruggednessOf
    Bump crags;
    Bump blocks;
    Bump stones;  // their height is above the ground between them
    float
        canopy;  // 1 where they are too small to see, and stand for the crowns of a forest instead
};

// `facing` picks the plane.
GroundRelief groundReliefAt(vec3 wrapped, Site site, vec3 facing, float footprint, float chance) {
    const float kCanopyMetres = kWrapMetres / 23.0;

    GroundRelief relief;
    relief.plane = pickPlane(facing, chance);
    relief.rugged =
        ruggednessAt(length(site.normal.xz) / max(site.normal.y, 1e-3), site.height, site.nearby);
    int pattern = relief.plane.axis == 1 ? kCragPattern : kCliffPattern;
    vec2 at = onPlane(relief.plane.axis, wrapped);
    relief.crags = bumpOf(pattern, at, kReliefMetres.x, footprint);
    relief.blocks = bumpOf(pattern, at, kReliefMetres.y, footprint);
    relief.canopy = step(0.6 + 0.4 * chance, footprint);
    if (has(kDraft)) {
        relief.stones = Bump(vec2(0.0), 0.0, 1.0);
    } else {
        relief.stones = bumpOf(kStonePattern, wrapped.xz,
                               relief.canopy > 0.0 ? kCanopyMetres : kReliefMetres.z, footprint);
        relief.stones.height -= (1.0 - relief.canopy) *
                                stoneBurial(relief.rugged.y * min(uDisplacement, 1.0)) /
                                kTallestStone;
    }
    return relief;
}

// Lets the materials follow the relief: snow and grass lie on ledges, and soil in cracks.
Site withRelief(Site site, GroundRelief relief, float footprint) {
    float strength = min(uDisplacement, 1.0);
    site.normal = perturbNormal(
        site.normal, relief.plane,
        strength * relief.rugged.x * (0.55 * relief.crags.fall + 0.3 * relief.blocks.fall));
    site.relief = heightBlendFactor(relief.crags.height, relief.blocks.height, relief.blocks.shade,
                                    footprint);
    return site;
}

// Stones stand out of whatever is not snow or road.
float stoneShare(GroundRelief relief, Cover cover) {
    return smoothstep(0.01, 0.05, relief.stones.height) * (1.0 - relief.canopy) *
           (1.0 - cover.weights[kSnow]) * (1.0 - cover.paved);
}
