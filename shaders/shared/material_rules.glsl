// Where each material lies, and its colour. This file also compiles as C++ (see shared_glsl.hpp),
// so the exported weights and colours are those on screen. Include biome_rules.glsl,
// landform_rules.glsl and ground_tints.glsl first.

// A factor that varies a colour. As far as that is the user's texture, it changes only brightness.
vec3 keepingHue(vec3 tint, float own) {
    const vec3 kLumaWeights = vec3(0.3f, 0.55f, 0.15f);
    const float kContrast = 0.6f;
    return mix(tint, vec3(mix(1.0f, dot(tint, kLumaWeights), kContrast)), own);
}

// 1 if a material's colour is that of the user's texture, and otherwise 0.
float ownColorOf(int material) {
    return uMaterialFinishes[material].z;
}

// Of the grass that the added materials cover, the weight that keeps its trees, and its blades.
vec2 keptUnder(Added added, float grass) {
    vec2 kept = vec2(0.0f);
    for (int k = 0; k < 2; ++k) {
        vec4 rule = uAddedRules[int(added.materials[k])];
        float covers = rule.x >= float(kGrass) ? 1.0f : added.painted[k];
        kept += grass * covers * added.weights[k] * vec2(rule.y, rule.z);
    }
    return kept;
}

// Each added material takes its weight from the built-in ones that it lies above. Paint takes it
// from all.
Cover withAdded(Cover cover, Added added) {
    vec2 above = vec2(uAddedRules[int(added.materials.x)].x, uAddedRules[int(added.materials.y)].x);
    cover.added = added;
    cover.added.weights = vec2(0.0f);
    for (int i = 0; i < kMaterialCount; ++i) {
        vec2 taken =
            cover.weights[i] * added.weights * max(step(vec2(float(i)), above), added.painted);
        cover.added.weights += taken;
        cover.weights[i] = max(cover.weights[i] - taken.x - taken.y, 0.0f);
    }
    return cover;
}

// The snow of a cold season lies on top, and changes nothing that grows.
Cover withSeasonalSnow(Cover cover, ShadingPoint point, float slopeDegrees, float ragged) {
    const float kBlendMetres = 110.0f;
    const vec2 kSlidesOffDegrees = vec2(36.0f, 47.0f);
    const float kHiddenByForest = 0.55f;
    if (!kHasSeasons) return cover;
    float score = (point.height - uSeason.w) / kBlendMetres + ragged;
    float snow = smoothstep(-0.25f, 0.25f, score) *
                 (1.0f - ramp(kSlidesOffDegrees, slopeDegrees - 5.0f * ragged)) *
                 min(10.0f * (uSeason.x + uSeason.y + uSeason.z), 1.0f) *
                 smoothstep(0.1f, 0.8f, point.height - point.nearby.waterLevel);
    cover.blades *= 1.0f - snow;
    snow *= 1.0f - kHiddenByForest * cover.forest;
    cover.color = mix(cover.color, vec3(uMaterialColors[kSnow]), snow);
    for (int i = 0; i < kMaterialCount; ++i)
        cover.weights[i] = mix(cover.weights[i], i == kSnow ? 1.0f : 0.0f, snow);
    cover.added.weights *= 1.0f - snow;
    return cover;
}

float variationMetres(int scale) {
    const vec3 kRepeatMetres = vec3(9700.0f, 1130.0f, 97.0f);
    return kRepeatMetres[scale];
}

// Each scale is turned differently and bent by the broadest, so that repeats never line up.
vec2 variationUv(vec2 world, int scale, vec4 broad) {
    const float kBendRepeats = 0.45f;
    vec2 turn = scale == 0   ? vec2(0.96f, 0.28f)
                : scale == 1 ? vec2(0.6f, 0.8f)
                             : vec2(-0.38f, 0.92f);
    return vec2(dot(world, turn), dot(world, vec2(-turn.y, turn.x))) / variationMetres(scale) +
           kBendRepeats * vec2(broad);
}

// Fades the variation where it would show as a pattern: in streaks down a cliff, and when a pixel
// of `footprint` metres sees many of its repeats.
ShadingPoint fadeVariation(ShadingPoint point, float footprint) {
    const vec2 kCliffUpness = vec2(0.1f, 0.55f);
    const vec3 kHalvedAtMetres = vec3(150.0f, 30.0f, 3.0f);  // of footprint
    float level = ramp(kCliffUpness, point.normal.y);
    point.broad /= 1.0f + footprint / kHalvedAtMetres.x;
    point.medium *=
        level / (1.0f + footprint * footprint / (kHalvedAtMetres.y * kHalvedAtMetres.y));
    point.fine *= level / (1.0f + footprint * footprint / (kHalvedAtMetres.z * kHalvedAtMetres.z));
    return point;
}

BiomeCover plainBiome() {
    BiomeCover biome;
    biome.color = vec3(uMaterialColors[kGrass]);
    biome.rockColor = vec3(uMaterialColors[kRock]);
    biome.trees = 1.0f;
    for (int i = 0; i < kMaterialCount; ++i) biome.shares[i] = i == kGrass ? 1.0f : 0.0f;
    return biome;
}

// `climate` is the temperature at height zero and the precipitation.
BiomeCover biomeCoverAt(vec2 climate, float height) {
    climate.x -= uLapsePerMetre * max(height, 0.0f);
    BiomeCover biome;
    biome.color = vec3(0.0f);
    biome.rockColor = vec3(0.0f);
    biome.trees = 0.0f;
    for (int i = 0; i < kMaterialCount; ++i) biome.shares[i] = 0.0f;
    float total = 0.0f;
    for (int b = 0; b < ROLLED(kBiomeCount); ++b) {
        float fit =
            b < kLandBiomeCount
                ? biomeFit(climate, uBiomeLimits[min(b, kLandBiomeCount - 1)], uBiomeSoftness)
                : max(1.0f - total, 0.0f);
        total += fit;
        biome.color += fit * vec3(uBiomeGrounds[b]);
        biome.rockColor += fit * vec3(uBiomeRocks[b]);
        biome.trees += fit * uBiomeRocks[b].w;
        for (int i = 0; i < kMaterialCount; ++i)
            biome.shares[i] += uBiomeGrounds[b].w == float(i) ? fit : 0.0f;
    }
    biome.color /= total;
    biome.rockColor /= total;
    for (int i = 0; i < kMaterialCount; ++i) biome.shares[i] /= total;
    return biome;
}

// How much of a point a material would cover if nothing lay over it. The score is how far the point
// is inside the nearest of its limits; `noise` makes the border ragged, and `pull` follows erosion.
float claim(int material, ShadingPoint point, float slopeDegrees, float noise, float pull) {
    const float kSoftBorder = 0.55f;
    const float kSharpBorder = 0.1f;
    const float kReliefPull = 0.8f;
    const float kSlopeBlendDegrees = 4.5f;
    vec4 limits = uMaterialLimits[material];
    vec4 rule = uMaterialRules[material];
    float byHeight = min(point.height - limits.x, limits.y - point.height) / rule.y;
    float bySlope = min(slopeDegrees - limits.z, limits.w - slopeDegrees) / kSlopeBlendDegrees;
    float score = min(min(byHeight, bySlope), rule.x) + noise + rule.z * pull;
    // Up close a border is sharp: bare rock takes what stands high, and the rest fill the hollows.
    float high = material == kRock || material == kScree ? point.relief.x : -point.relief.x;
    float blend = mix(kSoftBorder, kSharpBorder, point.relief.y);
    float fit = point.limited
                    ? landformFit(uLandformLimits[material], point.erosion.x, point.curvature)
                    : 1.0f;
    return fit * smoothstep(-blend, blend, score + kReliefPull * point.relief.y * high);
}

// Forests favour slopes and damp ground, and thin out towards the tree line. A few trees stand
// alone.
float forestAt(ShadingPoint point, float slopeDegrees, float cover) {
    const vec2 kFavouredDegrees = vec2(3.0f, 18.0f);
    const vec2 kShelteringDegrees = vec2(3.0f, 14.0f);
    const float kThinningMetres = 500.0f;  // below the tree line
    const float kThinningDegrees = 10.0f;  // below the steepest slope
    const float kLoneTreeChance = 0.02f;
    const float kAboveSeaMetres = 0.8f;
    float luck = 1.5f * point.broad.z + 1.3f * point.medium.y + 0.5f * point.fine.y +
                 0.3f * ramp(kFavouredDegrees, slopeDegrees) - 0.2f;
    float sheltered = 0.25f * luck + 0.9f * (point.erosion.z - 0.25f) + 0.4f * point.erosion.x -
                      0.7f * uSunnySide * point.normal.z +
                      0.4f * ramp(kShelteringDegrees, slopeDegrees) - 0.3f;
    luck = mix(luck, sheltered, uTreeShelter) + 0.4f * lushAt(point);
    float thinningMetres = mix(kThinningMetres, 2.0f * uMaterialRules[kGrass].y, uTreeShelter);
    float room = min((uTreeLimits.y - point.height) / thinningMetres,
                     (uTreeLimits.x - slopeDegrees) / kThinningDegrees);
    float dense = smoothstep(-0.06f, 0.14f, luck + 1.3f * (cover - 0.5f) + min(room, 0.6f) - 0.6f);
    return max(dense, kLoneTreeChance * cover) * smoothstep(0.0f, 0.1f, min(room, 5.0f * cover)) *
           step(uWaterLevel + kAboveSeaMetres, point.height);
}

Cover coverOf(ShadingPoint point, BiomeCover biome) {
    const vec3 kForestFloor = vec3(0.75f, 0.55f, 0.6f);  // over the colour of its trees
    const vec2 kChannelFlow = vec2(0.3f, 0.55f);
    const vec2 kRiverFlow = vec2(0.62f, 0.75f);
    const vec2 kLedgeDegrees = vec2(30.0f, 48.0f);
    const vec2 kSteepestBeachDegrees = vec2(22.0f, 32.0f);
    const vec2 kLedgeDipMetres = vec2(260.0f, 25.0f);
    const vec3 kLedges = vec3(0.11f, 0.043f, 2.0f);
    point.normal = normalize(point.normal * vec3(1.0f, uExaggeration, 1.0f));  // the true slope
    float slope = degrees(acos(clamp(point.normal.y, -1.0f, 1.0f)));
    vec4 ragged = 3.2f * point.medium + 2.4f * point.fine + 1.3f * point.broad;
    float channel = ramp(kChannelFlow, point.erosion.x);
    float river = ramp(kRiverFlow, point.erosion.x);
    float shore =
        (uWaterLevel + uBeach * (1.0f + 0.4f * ragged.x) - point.height) / (0.3f * uBeach + 0.05f);

    // For each material: how ragged its border is here, and how erosion pulls it.
    vec2 nudges[kMaterialCount];
    nudges[kSoil] = vec2(0.0f);
    nudges[kGrass] = vec2(ragged.y, 1.2f * point.erosion.z - 1.5f * river);
    nudges[kSand] = vec2(0.5f * ragged.x, 1.5f * point.erosion.z);
    nudges[kScree] =
        vec2(ragged.w, 2.4f * point.erosion.w + 1.6f * channel * min(slope / 20.0f, 1.0f) - 0.3f);
    nudges[kRock] =
        vec2(ragged.z, 0.8f * point.erosion.y - 1.6f * point.erosion.w - 0.9f * channel);
    // Snow lasts in gullies, on slopes that face north, and along the dipping ledges of steep ones.
    float bed =
        point.height + kLedgeDipMetres.x * point.broad.x + kLedgeDipMetres.y * point.medium.z;
    float ledge = bedsAt(bed, kLedges) * ramp(kLedgeDegrees, slope);
    nudges[kSnow] =
        vec2(0.6f * ragged.x - 1.1f * point.normal.z + 0.3f * ledge,
             2.6f * point.erosion.x + point.erosion.w - 0.55f * min(8.0f * point.erosion.x, 1.0f));

    float claims[kMaterialCount];
    for (int i = 0; i < kMaterialCount; ++i) claims[i] = 1.0f;  // soil lies everywhere
    for (int i = kSoil + 1; i < ROLLED(kMaterialCount); ++i)
        claims[i] = claim(i, point, slope, nudges[i].x, nudges[i].y);
    claims[kSand] = max(claims[kSand], smoothstep(-1.0f, 1.0f, shore) *
                                           (1.0f - ramp(kSteepestBeachDegrees, slope)));

    float lush =
        lushAt(point) * step(0.0f, uMaterialRules[kGrass].x + 10.0f);  // unless grass is off
    claims[kGrass] = max(claims[kGrass], lush);
    claims[kScree] = max(claims[kScree] * (1.0f - lush), gravelAt(point));
    claims[kSand] *= 1.0f - step(uWaterLevel + 2.0f * uBeach, point.height) * lush;

    Cover cover;
    float left = 1.0f;
    for (int i = kMaterialCount - 1; i >= 0; --i) {
        cover.weights[i] = left * claims[i];
        left -= cover.weights[i];
    }

    float painted[kMaterialCount];
    float allPaint = 0.0f;
    for (int i = 0; i < kMaterialCount; ++i) {
        painted[i] = i < 4 ? point.paint[min(i, 3)] : point.morePaint[max(i - 4, 0)];
        allPaint += painted[i];
    }
    for (int i = 0; i < kMaterialCount; ++i)
        cover.weights[i] =
            (cover.weights[i] * max(1.0f - allPaint, 0.0f) + painted[i]) / max(allPaint, 1.0f);

    float planted = (255.0f * point.morePaint.z - kZeroCode) / kCodesInOne;
    float forest = mix(forestAt(point, slope, uTreeCover * biome.trees),
                       planted > 0.0f ? sign(uTreeCover) * step(uWaterLevel, point.height) : 0.0f,
                       min(abs(planted), 1.0f)) *
                   treeRoomAt(point);
    vec2 kept = keptUnder(point.added, cover.weights[kGrass]);
    cover = withAdded(cover, point.added);
    float solid = step(point.morePaint.w, kHoleFrom);
    cover.forest = solid * forest * (cover.weights[kGrass] + kept.x);

    vec3 mineral = vec3(1.0f + 0.8f * point.medium.y + 0.6f * point.fine.z) +
                   point.broad.w * vec3(0.5f, 0.25f, 0.0f);
    mineral = mix(vec3(1.0f), mineral, uColorVariation);
    vec3 bedded = mineral * strataTint(point);
    vec3 plants = mix(mix(vec3(1.0f), mineral, 0.3f),
                      inSeason(mix(vec3(1.0f), plantTint(point), uColorVariation), lush),
                      biome.shares[kGrass]);
    vec3 tints[kMaterialCount];
    tints[kSoil] = mix(mineral, bedded, 0.5f);
    tints[kGrass] = plants;
    tints[kSand] = mix(vec3(1.0f), sandTint(point), uColorVariation);
    tints[kScree] = tints[kSoil];
    tints[kRock] = bedded;
    tints[kSnow] = vec3(1.0f);
    cover.color = vec3(0.0f);
    for (int i = 0; i < kMaterialCount; ++i) {
        // A biome does not recolour the user's texture.
        vec3 color = vec3(uMaterialColors[i]);
        if (i == kGrass) color = mix(biome.color, color, ownColorOf(i) * biome.shares[kGrass]);
        if (i == kRock) color = mix(biome.rockColor, color, ownColorOf(i));
        color *= keepingHue(tints[i], ownColorOf(i));
        if (i == kGrass) {
            color = mix(color, kForestFloor * uTreeColor, 0.9f * forest);
            cover.grassColor = color;
        }
        cover.color += cover.weights[i] * color;
    }
    for (int k = 0; k < 2; ++k)
        cover.color += cover.added.weights[k] *
                       vec3(uMaterialColors[int(cover.added.materials[k])]) *
                       keepingHue(mineral, 1.0f);
    cover.color = max(cover.color, vec3(0.0f));

    float grass = cover.weights[kGrass];
    cover.weights[kGrass] = 0.0f;
    for (int i = 0; i < kMaterialCount; ++i) cover.weights[i] += grass * biome.shares[i];
    cover.blades = solid * (cover.weights[kGrass] + kept.y * biome.shares[kGrass]) *
                   min(1.0f + planted, 1.0f) * step(point.nearby.waterLevel, point.height);
    return withRoad(withSeasonalSnow(cover, point, slope, nudges[kSnow].x), point);
}

// Lays a texel of imagery, in linear colour, over the ground. Plants stay only where it is green,
// and trees only where it is dark too.
Cover draped(Cover cover, vec4 imagery) {
    const vec2 kGreenRatio = vec2(0.9f, 1.15f);  // to the stronger of red and blue
    const vec2 kTooBrightForTrees = vec2(0.06f, 0.14f);
    float share = imagery.w * uImageryOpacity * (1.0f - cover.paved);
    float green = ramp(kGreenRatio, imagery.y / max(max(imagery.x, imagery.z), 1e-4f));
    cover.color = mix(cover.color, vec3(imagery), share);
    share *= uImageryRulesPlants;
    cover.forest *= mix(1.0f, green * (1.0f - ramp(kTooBrightForTrees, imagery.y)), share);
    cover.blades *= mix(1.0f, green, share);
    return cover;
}
