// The waves, with the maps that they need on a GPU.

#include "terrain/surroundings.glsl"
#include "water/underwater.glsl"

uniform sampler2D uSwellMap;

// Under the still level.
float seaDepthAt(vec3 fromEye) {
    vec2 samplePosition = shownPositionOf(fromEye);
    bool overLand = all(greaterThanEqual(samplePosition, uLandBounds.xy)) &&
                    all(lessThan(samplePosition, uLandBounds.zw));
    return overLand ? uWaterLevel - finestHeightAt(samplePosition) : kAbyssMetres;
}

Sea seaAt(vec3 fromEye, float depth, vec4 pixel) {
    vec2 samplePosition = shownPositionOf(fromEye);
    vec4 refraction = worldMap(uSwellMap, samplePosition, 0.0);
    // Mirrored shores have the waves of their originals.
    refraction.x += dot(uWaveHeading, (samplePosition - samplePositionOf(fromEye)) * uCellSize);
    // Beyond the map, the land's shelter fades.
    const float kShelterMetres = 1500.0;
    vec2 beyond = (samplePosition - clamp(samplePosition, vec2(0.0), uCells)) * uCellSize;
    refraction.yzw =
        mix(refraction.yzw, vec3(1.0, uWaveHeading), min(length(beyond) / kShelterMetres, 1.0));
    return seaAt(uEye.xz + fromEye.xz, refraction, depth, pixel);
}
