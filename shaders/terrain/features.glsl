// Reads the maps of Water and Roads.

#include "terrain/heights.glsl"

uniform sampler2D uWaterLevels;
uniform sampler2DArray uMarks;  // of the water, then of the roads

vec2 featureUv(vec2 samplePosition) {
    return (samplePosition + 0.5) / uSamples;
}

// Far below the ground where there is no river or lake.
float inlandLevelAt(vec2 samplePosition) {
    if (has(kMarked) && has(kInlandWater))
        return textureLod(uWaterLevels, featureUv(samplePosition), 0.0).r;
    return kNoInlandLevel;
}

vec4 waterMarksAt(vec2 samplePosition) {
    if (has(kMarked) && has(kInlandWater))
        return textureLod(uMarks, vec3(featureUv(samplePosition), 0.0), 0.0);
    return kNoWaterMarks;
}

vec4 roadMarksAt(vec2 samplePosition) {
    if (has(kMarked) && has(kRoads))
        return textureLod(uMarks, vec3(featureUv(samplePosition), 1.0), 0.0);
    return kNoRoadMarks;
}
