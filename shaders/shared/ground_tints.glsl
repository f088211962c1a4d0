// The factors by which the colours of rock, sand and grass vary. This file also compiles as C++
// (see shared_glsl.hpp). Include nearby_rules.glsl first.

// Beds of uneven thickness, from -1 to 1. `beds` is their radians per metre, that of the wave that
// makes them uneven, and its strength in radians.
float bedsAt(float depth, vec3 beds) {
    return sin(beds.x * depth + beds.z * sin(beds.y * depth));
}

// Beds of rock differ in colour, and bend a little.
vec3 strataTint(ShadingPoint point) {
    const vec2 kBendMetres = vec2(40.0f, 5.0f);           // by the broad and the medium variation
    const vec3 kThickBeds = vec3(0.047f, 0.0211f, 1.9f);  // see bedsAt
    const vec3 kThinBeds = vec3(0.31f, 0.113f, 2.6f);
    const vec3 kThickTint = vec3(0.25f, 0.42f, 0.5f);
    const float kThinTint = 0.16f;
    float depth = point.height + kBendMetres.x * point.broad.y + kBendMetres.y * point.medium.x;
    float thick = bedsAt(depth, kThickBeds);
    float thin = bedsAt(depth, kThinBeds);
    return 1.0f + uStrata * (thick * kThickTint + kThinTint * thin);
}

// Wind sorts sand: coarse, dark and red grains stay on level ground, and fine pale ones lie in the
// lee.
vec3 sandTint(ShadingPoint point) {
    const vec2 kLevelUpness = vec2(0.96f, 0.998f);
    const vec3 kCoarseDarkening = vec3(0.45f, 0.6f, 0.62f);
    float lee = dot(vec2(point.normal.x, point.normal.z), vec2(uWind));
    float coarse = 0.9f * point.medium.y + 0.7f * point.broad.w + 0.3f * point.fine.x +
                   0.15f * point.fine.z - 0.45f * lee + 0.22f * ramp(kLevelUpness, point.normal.y) -
                   0.1f;
    return 1.0f - coarse * kCoarseDarkening;
}

// Plants are lush where water gathers. On ridges and on slopes that face the noon sun they dry to
// straw, and on rough slopes heath and bracken take over in patches.
vec3 plantTint(ShadingPoint point) {
    const vec3 kLush = vec3(0.72f, 0.86f, 0.85f);
    const vec3 kSward = vec3(1.16f, 1.03f, 1.15f);
    const vec3 kStraw = vec3(1.85f, 1.35f, 1.8f);
    const vec3 kHeath = vec3(0.52f, 0.46f, 0.72f);
    const vec3 kBracken = vec3(1.0f, 0.62f, 0.85f);
    float sloping = smoothstep(0.002f, 0.06f, 1.0f - point.normal.y);
    float grain = 0.8f * point.medium.w + 0.5f * point.medium.z + 0.45f * point.fine.z;
    float watered =
        1.1f * min(2.5f * point.erosion.x, 1.0f) + 0.25f * point.erosion.z + 0.7f * lushAt(point);
    float dry = 0.9f * point.broad.x + 1.1f * point.medium.x + 0.4f * point.fine.x + 0.6f * grain +
                0.4f * uSunnySide * point.normal.z + 0.22f - 0.6f * watered;
    vec3 tint = mix(mix(kLush, kSward, smoothstep(-0.4f, 0.05f, dry)), kStraw,
                    smoothstep(0.05f, 0.6f, dry));
    float rough = point.medium.y + 0.7f * point.broad.y + 0.3f * point.fine.y + 0.8f * grain +
                  0.2f * sloping - 0.25f;
    tint = mix(tint, mix(kHeath, kBracken, smoothstep(-0.1f, 0.35f, dry + point.broad.w)),
               0.85f * smoothstep(0.0f, 0.12f, rough));
    return tint * (1.0f + 0.9f * point.medium.w + 0.9f * point.fine.w);
}

// Grass is fresh in spring, straw in autumn and dun in winter. It stays green where it is damp.
vec3 inSeason(vec3 tint, float damp) {
    const vec3 kFreshening = vec3(-0.15f, 0.12f, -0.25f);
    const vec3 kAutumn = vec3(1.85f, 1.08f, 1.4f);
    const vec3 kWinter = vec3(1.6f, 1.0f, 2.2f);
    if (!kHasSeasons) return tint;
    float withers = 0.7f - 0.4f * damp;
    return tint * (1.0f + uSeason.x * kFreshening) +
           withers *
               (uSeason.y * (tint.y * kAutumn - tint) + uSeason.z * (tint.y * kWinter - tint));
}
