// The sea's surface: swell from afar, which feels the bed, and the wind's own waves on top of it.
// This file also compiles as C++ (see shared_glsl.hpp).
//
// A `pixel` is two vectors in metres: the sides of the area that one sample stands for.

// A level sea bed lies a metre under the water, and gets all of the extra depth.
float deepened(float depth) {
    float share = clamp(depth, 0.0f, 1.0f);
    return depth + uExtraWaterDepth * share * share * share * share;
}

// A software driver cannot leave the loop over the waves cheaply, so it draws only the longer ones.
#ifdef SOFTWARE
const int kWavesDrawn = (FIXED_ON & kDraft) != 0 ? 8 : 14;
#else
const int kWavesDrawn = kWaveCount;
#endif

// Of the slope of one wave of the wind sea, of height 1 and length 1.
const float kSlopeVariance = 512.0f / 105.0f;

const float kHiddenFrom = 0.128f;  // the square of the crests from one sample to the next

// A wave with so many crests to a metre fades out before the samples are too far apart to show it.
float waveVisibility(vec2 crests, vec4 pixel) {
    vec2 perSample = vec2(dot(crests, vec2(pixel)), dot(crests, vec2(pixel.z, pixel.w)));
    return clamp(9.0f * (kHiddenFrom - dot(perSample, perSample)), 0.0f, 1.0f);
}

// The height of the wind's waves, its rise along x and z, and the variance of the slopes that are
// too small to see.
vec4 windSeaAt(vec2 world, vec4 pixel) {
    const float kMean = 8.0f / 15.0f;
    float narrowest = min(dot(vec2(pixel), vec2(pixel)), pixel.z * pixel.z + pixel.w * pixel.w);
    vec4 sum = vec4(0.0f, 0.0f, 0.0f, uWindSeaSlopes);
    for (int i = 0; i < ROLLED(kWavesDrawn); ++i) {
        vec2 crests = vec2(uWaves[i]);
#ifndef SOFTWARE
        // Each is shorter than the last, so after one that cannot show, none does.
        if (narrowest * dot(crests, crests) > kHiddenFrom) break;
#endif
        // A quartic in place of a cosine is cheaper, and has narrower crests than troughs.
        float fromTrough = fract(dot(crests, world) - uWaves[i].z) - 0.5f;
        float dip = 1.0f - 4.0f * fromTrough * fromTrough;
        float shown = waveVisibility(crests, pixel);
        float height = 2.0f * uWaves[i].w;
        sum += height * vec4(shown * vec3(kMean - dip * dip, 16.0f * fromTrough * dip * crests),
                             -shown * shown * kSlopeVariance * height * dot(crests, crests));
    }
    sum.w = max(sum.w, 0.0f);
    return sum;
}

// The height and the rise of rings, which weaken as they spread.
vec3 ringsAt(vec2 world, vec4 pixel) {
    vec2 outward = world - uRingCentre;
    float radius = sqrt(dot(outward, outward) + 1e-4f);
    float spread = 1.0f + 0.05f * uRingWave.x * radius;
    float amplitude = uRingWave.z * waveVisibility(outward / (radius * uSwellLength), pixel) *
                      inversesqrt(spread);
    float phase = uRingWave.x * radius - uRingWave.y;
    float rise = -uRingWave.x * (sin(phase) + 0.025f * cos(phase) / spread);
    return amplitude * vec3(cos(phase), rise * outward / radius);
}

// How far above the still level a wave can run up a beach.
float highestRunUp() {
    return 0.6f * uWaveHeight;
}

struct Sea {
    float height;          // above the still level
    vec2 rise;             // exact in deep water; in the shallows it takes the bed as level
    float hiddenVariance;  // of slopes too small to see
    float windCrest;       // the wind sea's height in standard deviations
    float age;             // the share of its period since the swell's front passed
    float breaking;        // the swell's height over the most that the depth allows
    float size;            // of this wave here, over the usual
    float runUp;           // metres
    float resolved;        // 0 where the swell is too small to see
};

// `refraction` is a texel of refractSwell, and `depth` is under the still level.
Sea seaAt(vec2 world, vec4 refraction, float depth, vec4 pixel) {
    const float kBreakerIndex = 0.72f;  // height over depth
    const float kMostShoaling = 1.5f;
    const float kLeastInLee = 0.3f;
    vec2 crests = vec2(refraction.z, refraction.w) / uSwellLength;
    float slowness = max(length(vec2(refraction.z, refraction.w)), 1e-3f);
    float along = (dot(uWaveHeading, world) + refraction.x) / uSwellLength - uSwellPhase;
    vec2 sideways = vec2(-uWaveHeading.y, uWaveHeading.x) / uSwellLength;
    float across = dot(sideways, world);
    // Crests wander, and waves come in sets that are higher in some places along them.
    const vec4 kBeatsAlong = vec4(0.83f, 0.31f, 1.37f, 2.21f);  // radians to a wavelength
    const vec4 kBeatsAcross = vec4(0.61f, -1.13f, 2.3f, -4.1f);
    const vec4 kWander = vec4(0.16f, 0.3f, 0.13f, 0.05f);  // wavelengths
    const vec4 kSets = vec4(0.22f, 0.16f, -0.22f, 0.16f);  // shares of the height
    vec4 phases = kBeatsAlong * along + kBeatsAcross * across;
    vec4 beats = sin(phases);
    along += dot(beats, kWander);
    float size = 0.8f + dot(beats, kSets);
    vec4 changes = cos(phases);
    vec4 changesAlongX = changes * (kBeatsAlong * crests.x + kBeatsAcross * sideways.x);
    vec4 changesAlongZ = changes * (kBeatsAlong * crests.y + kBeatsAcross * sideways.y);
    vec2 wandered = crests + vec2(dot(changesAlongX, kWander), dot(changesAlongZ, kWander));
    vec2 growth = vec2(dot(changesAlongX, kSets), dot(changesAlongZ, kSets)) / size;
    // What has turned round a headland is spread over a longer crest.
    float turned = dot(vec2(refraction.z, refraction.w), uWaveHeading) / slowness;
    float exposure = refraction.y * mix(kLeastInLee, 1.0f, smoothstep(-0.5f, 0.7f, turned));
    float height = uWaveHeight * exposure * size * min(sqrt(slowness), kMostShoaling);
    float most = kBreakerIndex * max(deepened(depth), 0.0f);

    Sea sea;
    sea.age = fract(-along);
    sea.breaking = min(height / (most + 1e-3f), 4.0f);
    sea.size = size;
    sea.runUp = highestRunUp() * exposure;
    sea.resolved = waveVisibility(crests, pixel);
    // In the shallows the front steepens into a bore, which rides on the still level.
    float steep = smoothstep(0.25f, 1.0f, sea.breaking);
    float crestAt = mix(0.5f, 0.1f, steep);
    float run = sea.age < crestAt ? crestAt : crestAt - 1.0f;
    float up = (sea.age - (sea.age < crestAt ? 0.0f : 1.0f)) / run;
    float rounded = up * up * (3.0f - 2.0f * up);
    float peaked = 0.3f + 0.5f * steep;
    float mean = (0.5f - 0.13f * peaked) * min(most / (sea.runUp + 1e-3f), 1.0f);
    height = sea.resolved * min(height, most + 0.4f * sea.runUp * size);
    sea.height = height * (rounded * mix(1.0f, rounded, peaked) - mean);
    sea.rise = (1.0f - steep) * sea.height * growth - height * mix(1.0f, 2.0f * rounded, peaked) *
                                                          6.0f * up * (1.0f - up) / run * wandered;

    float windy = mix(0.45f, 1.0f, exposure) * min(most / (1.5f * uWaveHeight + 1e-3f), 1.0f);
    vec4 wind = windSeaAt(world, pixel);
    vec3 rings = ringsAt(world, pixel);
    sea.height += windy * wind.x + rings.x;
    sea.rise += sqrt(windy) * vec2(wind.y, wind.z) + vec2(rings.y, rings.z);
    sea.hiddenVariance = windy * wind.w;
    sea.windCrest = windy * wind.x / (uWindSeaDeviation + 1e-4f);
    return sea;
}
