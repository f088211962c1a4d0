// Texture and relief on top of the ground's plain colour.

#include "ground/ground_cover.glsl"
#include "ground/ground_relief.glsl"

struct SurfaceMaterial {
    vec3 albedo;
    vec3 normal;
    float roughness;
    float specular;
    float blades;            // how far it is lit as standing grass
    float ambientOcclusion;  // the share of the sky that its own relief leaves
};

// Where the finest textures are read.
struct Projection {
    Plane plane;
    vec2 at;
};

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

// What breaks up open ground: litter under trees, and scrub and boulders too far off to be models.
vec3 mottling(Cover cover, Site site, GroundRelief relief, float footprint) {
    const vec3 kLitter = vec3(1.15, 0.62, 0.7);
    const vec3 kScrub = vec3(0.42, 0.5, 0.45);
    const float kBlurredBeyondMetres = 5.0;  // of footprint
    float litter = cover.forest * smoothstep(-0.25, 0.1, site.fine.z) / (1.0 + footprint);
    float sparse = 0.2 - 0.55 * site.medium.z - 0.35 * site.fine.y;
    float scrub =
        smoothstep(1.0, 2.2, footprint) *
        smoothstep(0.0, 0.1, relief.stones.height + 0.6 * site.fine.w - max(sparse, 0.04)) *
        (1.0 - cover.forest) * (1.0 - cover.paved) *
        (cover.weights[kGrass] + 0.7 * (cover.weights[kSoil] + cover.weights[kScree])) *
        uColorVariation / (1.0 + footprint / kBlurredBeyondMetres);
    return mix(vec3(1.0), kLitter, litter) * mix(vec3(1.0), kScrub, min(scrub, 1.0));
}

// Water streaks the faces that stand upright.
vec3 rockStain(vec2 at, GroundRelief relief, float footprint) {
    vec2 streaked = relief.plane.axis == 1 ? vec2(1.0) : vec2(2.0, 1.0);
    vec4 stain = variation(at * streaked / kStainMetres, kStainMetres, 2.0 * footprint);
    return stainOf(stain, relief.crags.height);
}

// `normal` is the heightmap's, and `world` may be wrapped.
SurfaceMaterial finishOf(Cover cover, Site site, GroundRelief relief, Projection fine, vec3 normal,
                         vec3 world, float footprint, float chance) {
    float stone = stoneShare(relief, cover);
    cover.color =
        mix(cover.color,
            mix(uMaterialColors[kScree].rgb, uMaterialColors[kRock].rgb, 0.4) * strataTint(site),
            stone * (1.0 - cover.weights[kRock]));
    for (int i = 0; i < kMaterialCount; ++i)
        cover.weights[i] = mix(cover.weights[i], i == kRock ? 1.0 : 0.0, stone);

    if (!has(kDraft)) cover.color *= mottling(cover, site, relief, footprint);

    float craggy = 0.0;
    vec2 gloss = vec2(0.0);
    for (int i = 0; i < kMaterialCount; ++i) {
        craggy += cover.weights[i] * cragginessOf(i);
        gloss += cover.weights[i] * uMaterialFinishes[i].xy;
    }

    craggy *= 1.0 - cover.paved;

    vec2 at = onPlane(relief.plane.axis, world);
    if (!has(kDraft))
        cover.color *= mix(vec3(1.0), rockStain(at, relief, footprint),
                           cover.weights[kRock] * uColorVariation);
    float region = floor(14.0 * site.fine.x + 0.5 * chance);
    vec2 shift = region * vec2(0.37, 0.61);

    vec3 first, second;
    strongest(cover, first, second);
    float share = second.x / (first.x + second.x);
    Detail detail;
    if (has(kDraft)) {
        vec3 chosen = chance < share ? second : first;
        detail = detailOf(int(chosen.y), chosen.z, fine.at, shift, footprint);
    } else {
        detail = detailOf(int(first.y), first.z, fine.at, shift, footprint);
        Detail other = detailOf(int(second.y), second.z, fine.at, shift, footprint);
        // Where two meet, the one whose relief stands higher shows first.
        share = clamp(share + 4.0 * share * (other.albedo.a - detail.albedo.a), 0.0, 1.0);
        detail = Detail(mix(detail.albedo, other.albedo, share),
                        mix(detail.surface, other.surface, share));
    }

    // A distant forest has the light and shade of its crowns.
    float crowns = relief.canopy * cover.forest;
    float ruts = rutDepth(site.nearby) / (1.0 + 10.0 * footprint);
    // Turf, sand and snow round off the steps between blocks, which would show as scratches.
    float soft = 8.0 * (1.0 - cover.weights[kRock]) * (1.0 - relief.rugged.x);
    vec2 crags =
        relief.crags.fall * inversesqrt(1.0 + soft * dot(relief.crags.fall, relief.crags.fall));
    vec2 blocks =
        relief.blocks.fall * inversesqrt(1.0 + soft * dot(relief.blocks.fall, relief.blocks.fall));
    vec2 fall = max(craggy, 0.6 * relief.rugged.x) * crags + craggy * blocks;
    // Ridges of sand, too large for its texture and too small for the heightmap.
    if (!has(kDraft)) {
        const float kDriftMetres = kWrapMetres / 37.0;
        fall +=
            0.16 * cover.weights[kSand] * smoothstep(-0.15, 0.2, site.medium.z) *
            smoothstep(0.9, 0.98, normal.y) *
            tileSurface(float(kSand), at / kDriftMetres, tileMipLevel(footprint, kDriftMetres)).xy;
    }
    normal = perturbNormal(perturbNormal(normal, relief.plane, fall), fine.plane,
                           (0.7 - 0.45 * cover.paved) * detail.surface.xy);
    normal = perturbNormal(normal, pickPlane(vec3(0.0, 1.0, 0.0), 0.5),
                           (stone + crowns) * relief.stones.fall);
    float stonesSeen = max(max(stone, crowns),
                           relief.rugged.y * (1.0 - relief.canopy) * (1.0 - cover.weights[kSnow]));
    float shade = mix(1.0, relief.crags.shade * relief.blocks.shade, craggy * craggy) *
                  mix(1.0, relief.stones.shade, stonesSeen) *
                  mix(1.0, 0.45 + 2.2 * relief.stones.height,
                      crowns * step(1e-4, abs(relief.stones.height))) *
                  (1.0 - 4.0 * ruts);
    float open = clamp(1.0 + craggy * (0.35 * relief.crags.height + 0.35 * relief.blocks.height +
                                       shade - 1.0),
                       0.3, 1.1) *
                 (1.0 - 0.45 * cover.forest);
    return SurfaceMaterial(
        cover.color *
            mix(detail.albedo.rgb, vec3(1.0), max(0.55 * cover.paved, 0.2 * cover.weights[kRock])) *
            shade,
        normal, clamp(gloss.x * detail.surface.z, 0.05, 1.0), gloss.y,
        cover.blades * (1.0 - stone) / (1.0 + footprint), open);
}
