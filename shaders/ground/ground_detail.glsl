// Texture and relief on top of the ground's plain colour.

#include "ground/ground_cover.glsl"

struct Finish {
    vec3 albedo;
    vec3 normal;
    float roughness;
    float specular;
};

// One of the three planes of triplanar mapping, as the world directions of u and v.
struct Plane {
    vec3 u;
    vec3 v;
};

// 0 faces east, 1 faces up and 2 faces south. Pictures stand upright on the two walls.
Plane planeFacing(int axis) {
    return Plane(axis == 0 ? vec3(0.0, 0.0, 1.0) : vec3(1.0, 0.0, 0.0),
                 axis == 1 ? vec3(0.0, 0.0, 1.0) : vec3(0.0, -1.0, 0.0));
}

vec2 project(Plane plane, vec3 world) {
    return vec2(dot(world, plane.u), dot(world, plane.v));
}

// Each pixel picks one plane, with the odds of the triplanar weights. That costs a third of
// blending them, and in textures this irregular it cannot be told apart.
Plane pickPlane(vec3 normal, float chance) {
    vec3 weights =
        max(abs(normal) - 0.85 * max(abs(normal.x), max(abs(normal.y), abs(normal.z))), 0.0);
    float pick = chance * (weights.x + weights.y + weights.z);
    return planeFacing(pick < weights.x ? 0 : pick <= weights.x + weights.y ? 1 : 2);
}

// Crags and boulders smaller than the heightmap can hold: the rock texture, much enlarged. Returns
// the normal's lean and a brightness factor.
vec3 relief(vec2 at, float footprint) {
    const vec2 kMetres = kWrapMetres / vec2(115.0, 19.0);
    vec4 small = tileSurface(float(kRock), at / kMetres.x, tileMipLevel(footprint, kMetres.x));
    vec4 large =
        tileSurface(float(kRock), at / kMetres.y + 0.37, tileMipLevel(footprint, kMetres.y));
    return vec3(small.xy + large.xy, small.w * large.w);
}

struct Detail {
    vec4 albedo;
    vec4 surface;
};

// `shift` moves the texture differently in each patch of ground, so that it never visibly repeats.
Detail detailOf(int material, float tileMetres, vec2 at, vec2 shift, float footprint) {
    vec2 uv = at / tileMetres + shift;
    float mipLevel = tileMipLevel(footprint, tileMetres);
    return Detail(tileAlbedo(float(material), uv, mipLevel),
                  tileSurface(float(material), uv, mipLevel));
}

// The two strongest materials: weight, number and tile size.
void strongest(Cover cover, out vec3 first, out vec3 second) {
    first = vec3(0.0, 0.0, 1.0);
    second = first;
    for (int i = 0; i < kMaterialCount; ++i) {
        vec3 candidate = vec3(cover.weights[i], float(i), uMaterialColors[i].w);
        second = candidate.x > first.x ? first : candidate.x > second.x ? candidate : second;
        first = candidate.x > first.x ? candidate : first;
    }
}

Finish finishOf(Cover cover, Site site, vec3 world, float footprint) {
    const float kCragginess[kMaterialCount] = float[](0.3, 0.13, 0.02, 0.45, 1.0, 0.16);
    float craggy = 0.0;
    vec2 gloss = vec2(0.0);
    for (int i = 0; i < kMaterialCount; ++i) {
        craggy += cover.weights[i] * kCragginess[i];
        gloss += cover.weights[i] * uMaterialFinishes[i].xy;
    }

    craggy *= 1.0 - cover.paved;

    float chance = pixelNoise(wholePixel().yx);
    Plane plane = pickPlane(site.normal, chance);
    vec2 at = project(plane, world);
    vec3 crags = relief(at, footprint);
    float region = floor(14.0 * site.fine.x + 0.5 * chance);
    vec2 shift = region * vec2(0.37, 0.61);

    vec3 first, second;
    strongest(cover, first, second);
    float share = second.x / (first.x + second.x);
#ifdef DRAFT
    vec3 chosen = chance < share ? second : first;
    Detail detail = detailOf(int(chosen.y), chosen.z, at, shift, footprint);
#else
    Detail detail = detailOf(int(first.y), first.z, at, shift, footprint);
    Detail other = detailOf(int(second.y), second.z, at, shift, footprint);
    // Where two meet, the one whose relief stands higher shows first.
    share = clamp(share + 4.0 * share * (other.albedo.a - detail.albedo.a), 0.0, 1.0);
    detail =
        Detail(mix(detail.albedo, other.albedo, share), mix(detail.surface, other.surface, share));
#endif

    vec2 lean = craggy * crags.xy + (0.8 - 0.55 * cover.paved) * detail.surface.xy;
    vec3 push = lean.x * plane.u + lean.y * plane.v;
    return Finish(cover.color * mix(detail.albedo.rgb, vec3(1.0), 0.55 * cover.paved) *
                      mix(1.0, crags.z, craggy),
                  normalize(site.normal + push - site.normal * dot(push, site.normal)),
                  clamp(gloss.x * detail.surface.z, 0.05, 1.0), gloss.y);
}
