// Texture and relief on top of the ground's plain colour. This file also compiles as C++, so the
// screen and baked exports shade alike. It needs `tileAlbedo`, `tileSurface` and `variation` as in
// ground/tiles.glsl, `isDraft`, `hasOwnMaterials`, own_textures.glsl, and the rules of materials
// and relief.

// A material with less weight than this is not worth reading a texture for.
const float kLeastVisibleWeight = 0.004f;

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
    Plane plane;
    plane.axis = chance < weights.x ? 0 : chance <= weights.x + weights.y ? 1 : 2;
    plane.u = plane.axis == 0 ? vec3(0.0f, 0.0f, 1.0f) : vec3(1.0f, 0.0f, 0.0f);
    plane.v = plane.axis == 1 ? vec3(0.0f, 0.0f, 1.0f) : vec3(0.0f, -1.0f, 0.0f);
    return plane;
}

// Tilts a normal by a fall per metre along a plane.
vec3 perturbNormal(vec3 normal, Plane plane, vec2 fall) {
    vec3 push = fall.x * plane.u + fall.y * plane.v;
    return normalize(normal + push - normal * dot(push, normal));
}

// One pattern of relief at one point.
struct Bump {
    vec2 fall;
    float height;  // -1..1
    float shade;
};

Bump bumpOf(int pattern, vec2 at, float tileMetres, float footprint) {
    const float kLeastUprightSquared = 0.08f;
    vec4 texel = tileSurface(kFirstReliefLayer + pattern, at / tileMetres, tileMetres, footprint);
    vec2 lean = vec2(texel);
    Bump bump;
    bump.fall = lean * inversesqrt(max(1.0f - dot(lean, lean), kLeastUprightSquared));
    bump.height = texel.z - 1.0f;
    bump.shade = texel.w;
    return bump;
}

// The relief by which the ground is displaced, down to detail that the mesh is too coarse for.
struct GroundRelief {
    Plane plane;
    vec2 rugged;  // see ruggednessOf
    Bump crags;
    Bump blocks;
    Bump stones;   // their height is above the ground between them
    float canopy;  // 1 where they are too small to see, and stand for a forest's crowns instead
};

// `facing` picks the plane, and `chance` is random from 0 to 1.
GroundRelief groundReliefAt(vec3 wrapped, ShadingPoint point, vec3 facing, float footprint,
                            float chance) {
    const float kCanopyMetres = kWrapMetres / 23.0f;
    const vec2 kStonesFadeMetres = vec2(0.6f, 1.0f);  // of footprint
    GroundRelief relief;
    relief.plane = pickPlane(facing, chance);
    float steepness = length(vec2(point.normal.x, point.normal.z)) / max(point.normal.y, 1e-3f);
    relief.rugged = ruggednessAt(steepness, point.height, point.nearby);
    int pattern = relief.plane.axis == 1 ? kCragPattern : kCliffPattern;
    vec2 at = onPlane(relief.plane.axis, wrapped);
    relief.crags = bumpOf(pattern, at, kReliefMetres.x, footprint);
    relief.blocks = bumpOf(pattern, at, kReliefMetres.y, footprint);
    relief.canopy = step(mix(kStonesFadeMetres.x, kStonesFadeMetres.y, chance), footprint);
    relief.stones.fall = vec2(0.0f);
    relief.stones.height = 0.0f;
    relief.stones.shade = 1.0f;
    if (isDraft()) return relief;
    relief.stones = bumpOf(kStonePattern, vec2(wrapped.x, wrapped.z),
                           relief.canopy > 0.0f ? kCanopyMetres : kReliefMetres.z, footprint);
    relief.stones.height -= (1.0f - relief.canopy) *
                            stoneBurial(relief.rugged.y * min(uDisplacement, 1.0f)) / kTallestStone;
    return relief;
}

// Lets the materials follow the relief: snow and grass lie on ledges, and soil in cracks.
ShadingPoint withRelief(ShadingPoint point, GroundRelief relief, float footprint) {
    const float kCragShare = 0.55f;
    const float kBlockShare = 0.3f;
    float strength = min(uDisplacement, 1.0f) * relief.rugged.x;
    point.normal = perturbNormal(
        point.normal, relief.plane,
        strength * (kCragShare * relief.crags.fall + kBlockShare * relief.blocks.fall));
    point.relief = heightBlendFactor(relief.crags.height, relief.blocks.height, relief.blocks.shade,
                                     footprint);
    return point;
}

// Stones stand out of whatever is not snow or road.
float stoneShare(GroundRelief relief, Cover cover) {
    return smoothstep(0.01f, 0.05f, relief.stones.height) * (1.0f - relief.canopy) *
           (1.0f - cover.weights[kSnow]) * (1.0f - cover.paved);
}

// Where the finest textures are read.
struct Projection {
    Plane plane;
    vec2 at;
    vec4 pixel;  // see ownTexelAt
};

struct Detail {
    vec4 albedo;   // over the material's mean colour, and the height
    vec3 surface;  // the fall along the plane, and a factor for roughness
    float ambientOcclusion;
};

const float kBumpiness = 0.7f;  // the share of a built-in texture's fall that is used

// `shift` moves a built-in texture, in tiles.
Detail detailOf(int material, Projection fine, vec2 shift, float footprint, float chance) {
    float tileMetres = uMaterialColors[material].w;
    int pattern = int(uMaterialTextures[material].y);
    vec2 uv = fine.at / tileMetres + shift;
    Detail detail;
    detail.albedo = tileAlbedo(pattern, uv, tileMetres, footprint, fine.pixel);
    detail.surface = vec3(tileSurface(pattern, uv, tileMetres, footprint, fine.pixel));
    detail.ambientOcclusion = 1.0f;
    if (!hasOwnMaterials() || uMaterialTextures[material].x < 0.0f) return detail;
    const float kLeastUprightSquared = 0.15f;
    const float kEnlargedContrast = 0.6f;
    float enlargement = enlargementFor(material, footprint, fract(3.0f * chance));
    OwnTexel texel = ownTexelAt(material, fine.at, fine.pixel, enlargement);
    vec4 surface = ownSurface(material, texel.uv, fine.pixel / enlargement);
    float contrast = enlargement > 1.0f ? kEnlargedContrast : 1.0f;
    vec2 lean = contrast * contrast * (2.0f * vec2(surface) - 1.0f);
    detail.albedo =
        vec4(mix(vec3(1.0f), vec3(texel.color) / vec3(uTextureMeans[material]), contrast),
             texel.color.w);
    detail.surface =
        vec3(lean * inversesqrt(max(1.0f - dot(lean, lean), kLeastUprightSquared)) / kBumpiness,
             surface.z);
    detail.ambientOcclusion = surface.w;
    return detail;
}

// Whether a material is the user's, or has the user's texture.
bool isOwn(int material) {
    return hasOwnMaterials() &&
           (material >= kMaterialCount || uMaterialTextures[material].x >= 0.0f);
}

// The share of the second of two materials, if they meet where their height maps cross. The border
// is ragged, and softens where a pixel covers too much to show it.
float heightBlend(float share, float rise, float ragged, float footprint) {
    const float kSharpWithinMetres = 0.5f;  // of footprint
    const float kLeastSoftness = 0.05f;
    float softness = mix(0.5f, kLeastSoftness, 1.0f / (1.0f + footprint / kSharpWithinMetres));
    return smoothstep(-softness, softness,
                      share - 0.5f + 2.0f * share * (1.0f - share) * (1.4f * rise + ragged));
}

// The textures of the two strongest materials.
Detail blendedDetail(Cover cover, ShadingPoint point, Projection fine, float footprint,
                     float chance) {
    vec2 first = vec2(0.0f);  // its weight, and its number
    vec2 second = first;
    for (int i = 0; i < kMaterialCount + 2; ++i) {
        int added = max(i - kMaterialCount, 0);
        vec2 candidate = i < kMaterialCount
                             ? vec2(cover.weights[min(i, kMaterialCount - 1)], float(i))
                             : vec2(cover.added.weights[added], cover.added.materials[added]);
        second = candidate.x > first.x ? first : candidate.x > second.x ? candidate : second;
        first = candidate.x > first.x ? candidate : first;
    }
    // Each patch of ground shifts the textures differently, so that they never visibly repeat.
    const float kPatchesInNoise = 14.0f;
    const vec2 kShiftPerPatch = vec2(0.37f, 0.61f);  // tiles
    vec2 shift = floor(kPatchesInNoise * point.fine.x + 0.5f * chance) * kShiftPerPatch;
    float share = second.x / (first.x + second.x);
    if (isDraft() && !hasOwnMaterials())
        return detailOf(int(chance < share ? second.y : first.y), fine, shift, footprint, chance);
    Detail detail = detailOf(int(first.y), fine, shift, footprint, chance);
    if (share > kLeastVisibleWeight) {
        // Where two meet, the one whose relief stands higher shows first.
        const float kHeightBlendGain = 4.0f;
        Detail other = detailOf(int(second.y), fine, shift, footprint, chance);
        float rise = other.albedo.w - detail.albedo.w;
        float shown = clamp(share + kHeightBlendGain * share * rise, 0.0f, 1.0f);
        if (isOwn(int(first.y)) || isOwn(int(second.y))) {
            shown = heightBlend(share, rise,
                                sign(second.y - first.y) * (2.0f * point.fine.z + point.medium.w),
                                footprint);
            // The cover's colour is their plain mixture, which this turns into each one's own.
            vec3 one = vec3(uMaterialColors[int(first.y)]) + 1e-4f;
            vec3 two = vec3(uMaterialColors[int(second.y)]) + 1e-4f;
            detail.albedo *= vec4(one / mix(one, two, share), 1.0f);
            other.albedo *= vec4(two / mix(one, two, share), 1.0f);
        }
        detail.albedo = mix(detail.albedo, other.albedo, shown);
        detail.surface = mix(detail.surface, other.surface, shown);
        detail.ambientOcclusion = mix(detail.ambientOcclusion, other.ambientOcclusion, shown);
    }
    return detail;
}

// What breaks up open ground: litter under trees, and scrub and boulders too far off to be models.
vec3 mottling(Cover cover, ShadingPoint point, GroundRelief relief, float footprint) {
    const vec2 kScrubShowsMetres = vec2(1.0f, 2.2f);  // of footprint
    const vec3 kLitter = vec3(1.15f, 0.62f, 0.7f);
    const vec3 kScrub = vec3(0.42f, 0.5f, 0.45f);
    const float kBlurredBeyondMetres = 5.0f;  // of footprint
    float litter = cover.forest * (1.0f - cover.weights[kRock]) *
                   smoothstep(-0.25f, 0.1f, point.fine.z) / (1.0f + footprint);
    float sparse = 0.2f - 0.55f * point.medium.z - 0.35f * point.fine.y;
    float scrub =
        ramp(kScrubShowsMetres, footprint) *
        smoothstep(0.0f, 0.1f, relief.stones.height + 0.6f * point.fine.w - max(sparse, 0.04f)) *
        (1.0f - cover.forest) * (1.0f - cover.paved) *
        (cover.weights[kGrass] + 0.7f * (cover.weights[kSoil] + cover.weights[kScree])) *
        uColorVariation / (1.0f + footprint / kBlurredBeyondMetres);
    return mix(vec3(1.0f), kLitter, litter) * mix(vec3(1.0f), kScrub, min(scrub, 1.0f));
}

// Water streaks the faces that stand upright.
vec3 rockStain(vec2 at, GroundRelief relief, float footprint) {
    vec2 streaked = relief.plane.axis == 1 ? vec2(1.0f) : vec2(2.0f, 1.0f);
    vec4 stain = variation(at * streaked / kStainMetres, kStainMetres, 2.0f * footprint);
    return stainOf(stain, relief.crags.height);
}

// The fall of the crags and blocks, and of ridges of sand, which are too large for its texture and
// too small for the heightmap.
vec2 reliefFall(Cover cover, ShadingPoint point, GroundRelief relief, float craggy, vec2 at,
                float upness, float footprint) {
    const vec2 kLevelUpness = vec2(0.9f, 0.98f);
    // Turf, sand and snow round off the steps between blocks, which would show as scratches.
    const float kRounding = 8.0f;
    const float kShareUnderCover = 0.6f;
    float soft = kRounding * (1.0f - cover.weights[kRock]) * (1.0f - relief.rugged.x);
    vec2 crags =
        relief.crags.fall * inversesqrt(1.0f + soft * dot(relief.crags.fall, relief.crags.fall));
    vec2 blocks =
        relief.blocks.fall * inversesqrt(1.0f + soft * dot(relief.blocks.fall, relief.blocks.fall));
    vec2 fall = max(craggy, kShareUnderCover * relief.rugged.x) * crags + craggy * blocks;
    if (!isDraft() && cover.weights[kSand] > kLeastVisibleWeight) {
        const float kDriftMetres = kWrapMetres / 37.0f;
        const float kDriftFall = 0.16f;
        fall += kDriftFall * cover.weights[kSand] * smoothstep(-0.15f, 0.2f, point.medium.z) *
                ramp(kLevelUpness, upness) *
                vec2(tileSurface(kSand, at / kDriftMetres, kDriftMetres, footprint));
    }
    return fall;
}

// Snow slides off whatever is steep, down to the smallest step, and gathers on ledges and in
// gullies. Where it is thin, it lies only there.
Cover withSnowSettled(Cover cover, ShadingPoint point, GroundRelief relief) {
    const float kHoldingUpness = 0.8f;
    const vec3 kLedges = vec3(0.27f, 0.101f, 2.3f);  // see bedsAt
    const vec2 kLedgeDipMetres = vec2(220.0f, 30.0f);
    const float kWetRock = 0.6f;  // of its colour
    float snow = cover.weights[kSnow];
    float steep = 1.0f - smoothstep(0.72f, 0.93f, point.normal.y);
    vec3 facing = perturbNormal(point.normal, relief.plane,
                                steep * (0.8f * relief.crags.fall + 0.5f * relief.blocks.fall));
    float ledge = bedsAt(
        point.height + kLedgeDipMetres.x * point.broad.x + kLedgeDipMetres.y * point.medium.z,
        kLedges);
    float held = 2.0f * snow - 1.0f + 3.0f * (facing.y - kHoldingUpness) +
                 steep * (0.22f * ledge - 0.7f * relief.crags.height) +
                 1.3f * min(2.5f * point.erosion.x, 1.0f) - 0.3f + 1.2f * point.medium.w +
                 1.2f * point.medium.x + 0.8f * point.fine.z;
    float settled =
        smoothstep(-0.12f, 0.12f, held) * smoothstep(0.0f, 0.15f, snow) * (1.0f - cover.paved);
    settled = mix(snow, settled, min(uColorVariation, 1.0f) * (1.0f - cover.forest));
    float bared = max(snow - settled, 0.0f);
    float buried = max(settled - snow, 0.0f) / max(1.0f - snow, 1e-4f);
    vec3 white = vec3(uMaterialColors[kSnow]);
    cover.color =
        mix(max(cover.color + bared * (kWetRock * vec3(uMaterialColors[kRock]) - white), 0.0f),
            white, buried);
    for (int i = 0; i < kMaterialCount; ++i) cover.weights[i] *= 1.0f - buried;
    cover.added.weights *= 1.0f - buried;
    cover.weights[kRock] += bared;
    cover.weights[kSnow] = settled;
    return cover;
}

// `normal` is the heightmap's, and `world` may be wrapped.
SurfaceMaterial surfaceMaterialOf(Cover cover, ShadingPoint point, GroundRelief relief,
                                  Projection fine, vec3 normal, vec3 world, float footprint,
                                  float chance) {
    const float kLeastRoughness = 0.05f;
    const vec2 kOcclusionRange = vec2(0.3f, 1.1f);
    const float kRockInStones = 0.4f;  // the rest of their colour is the scree's
    if (!isDraft()) cover = withSnowSettled(cover, point, relief);
    float stone = stoneShare(relief, cover);
    if (stone > 0.0f) {
        vec3 stoneColor =
            mix(vec3(uMaterialColors[kScree]), vec3(uMaterialColors[kRock]), kRockInStones);
        cover.color =
            mix(cover.color, stoneColor * keepingHue(strataTint(point), ownColorOf(kRock)),
                stone * (1.0f - cover.weights[kRock]));
    }
    float craggy = 0.0f;
    vec3 gloss = vec3(0.0f);  // with the share of the user's own colours
    for (int i = 0; i < kMaterialCount; ++i) {
        cover.weights[i] = mix(cover.weights[i], i == kRock ? 1.0f : 0.0f, stone);
        craggy += cover.weights[i] * cragginessOf(i);
        gloss += cover.weights[i] * vec3(uMaterialFinishes[i]);
    }
    cover.added.weights *= 1.0f - stone;
    for (int k = 0; k < 2; ++k) {
        // An added material lies on whatever crags the slope has.
        craggy += cover.added.weights[k] * relief.rugged.x;
        gloss += cover.added.weights[k] * vec3(uMaterialFinishes[int(cover.added.materials[k])]);
    }
    craggy *= 1.0f - cover.paved;
    vec2 at = onPlane(relief.plane.axis, world);
    if (!isDraft()) {
        cover.color *= keepingHue(mottling(cover, point, relief, footprint), gloss.z);
        if (cover.weights[kRock] > kLeastVisibleWeight)
            cover.color *= mix(vec3(1.0f), keepingHue(rockStain(at, relief, footprint), gloss.z),
                               cover.weights[kRock] * uColorVariation);
    }
    Detail detail = blendedDetail(cover, point, fine, footprint, chance);

    // A distant forest has the light and shade of its crowns.
    float crowns = relief.canopy * cover.forest;
    const float kBumpinessOfRoads = 0.25f;
    normal = perturbNormal(normal, relief.plane,
                           reliefFall(cover, point, relief, craggy, at, normal.y, footprint));
    normal = perturbNormal(normal, fine.plane,
                           mix(kBumpiness, kBumpinessOfRoads, cover.paved) * vec2(detail.surface));
    normal = perturbNormal(normal, pickPlane(vec3(0.0f, 1.0f, 0.0f), 0.5f),
                           (stone + crowns) * relief.stones.fall);

    const float kRutShadePerMetre = 4.0f;
    const float kSkyHiddenByForest = 0.65f;
    const float kOcclusionByRelief = 0.35f;
    float ruts = rutDepth(point.nearby) / (1.0f + 10.0f * footprint);
    float stonesSeen = max(max(stone, crowns), relief.rugged.y * (1.0f - relief.canopy) *
                                                   (1.0f - cover.weights[kSnow]));
    float shade = mix(1.0f, relief.crags.shade * relief.blocks.shade, craggy * craggy) *
                  mix(1.0f, relief.stones.shade, stonesSeen) *
                  mix(1.0f, 0.45f + 2.2f * relief.stones.height,
                      crowns * step(1e-4f, abs(relief.stones.height))) *
                  (1.0f - kRutShadePerMetre * ruts);
    float raised = kOcclusionByRelief * (relief.crags.height + relief.blocks.height);
    float untextured = max(0.55f * cover.paved, 0.2f * cover.weights[kRock] * (1.0f - gloss.z));

    SurfaceMaterial material;
    material.albedo = cover.color * mix(vec3(detail.albedo), vec3(1.0f), untextured) * shade;
    material.normal = normal;
    material.roughness = clamp(gloss.x * detail.surface.z, kLeastRoughness, 1.0f);
    material.specular = gloss.y;
    material.blades = cover.blades * (1.0f - stone) / (1.0f + footprint);
    material.ambientOcclusion =
        clamp(1.0f + craggy * (raised + shade - 1.0f), kOcclusionRange.x, kOcclusionRange.y) *
        (1.0f - kSkyHiddenByForest * cover.forest) * detail.ambientOcclusion;
    return material;
}
