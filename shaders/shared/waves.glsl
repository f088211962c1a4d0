// The sea's surface. This file also compiles as C++ (see shared_glsl.hpp).

// A wave fades out when `footprint` metres are too coarse to show it.
float waveVisibility(float waveNumber, float footprint) {
    return 1.0f - smoothstep(0.7f, 1.8f, footprint * waveNumber);
}

// Height above the still level at a point of the world, then its exact rise along x and z.
vec3 waveSurface(vec2 world, float footprint) {
    const float kMean = 0.4658f;  // of exp(sin - 1), which has sharp crests and wide troughs
    const float kToUnitAmplitude = 2.3f;
    vec3 sum = vec3(0.0f);
    for (int i = 0; i < kWaveCount; ++i) {
        vec2 along = vec2(uWaves[i]);
        // Crests wander sideways, which hides how regular they are.
        vec2 across = 0.19f * vec2(-along.y, along.x) + 0.07f * along;
        float wander = dot(across, world) + 2.1f * float(i);
        float phase = dot(along, world) - uWaves[i].z + 1.6f * sin(wander);
        float crest = exp(sin(phase) - 1.0f);
        float amplitude = kToUnitAmplitude * uWaves[i].w * waveVisibility(length(along), footprint);
        sum += amplitude *
               vec3(crest - kMean, crest * cos(phase) * (along + 1.6f * cos(wander) * across));
    }

    // Rings weaken as they spread.
    vec2 outward = world - uRingCentre;
    float radius = sqrt(dot(outward, outward) + 1e-4f);
    float spread = 1.0f + 0.05f * uRingWave.x * radius;
    float amplitude = uRingWave.z * waveVisibility(uRingWave.x, footprint) * inversesqrt(spread);
    float phase = uRingWave.x * radius - uRingWave.y;
    float rise = -uRingWave.x * (sin(phase) + 0.025f * cos(phase) / spread);
    return sum + amplitude * vec3(cos(phase), rise * outward / radius);
}
