// What lies behind everything: the sky with the sun in it, or bottomless sea.

#include "ground/variation.glsl"
#include "sky/air.glsl"
#include "terrain/surface_buffer.glsl"
#include "water/underwater.glsl"

out vec4 oColor;

// The share of the sky that ice clouds cover: patches, combed by the wind into fibres.
float cirrusAlong(vec3 ray) {
    const float kMetresAbove = 9000.0;
    const float kPatchMetres = 150000.0;
    const vec2 kFibreMetres = vec2(110000.0, 24000.0);
    vec2 at = uEye.xz - 2.0 * uCloudDrift + ray.xz * kMetresAbove / (max(ray.y, 0.0) + 0.2);
    at = vec2(dot(at, uWind.xy), dot(at, vec2(-uWind.y, uWind.x)));
    vec4 patches = textureLod(uVariation, at / kPatchMetres + 0.17, 2.0) - 0.5;
    vec4 fibres =
        textureLod(uVariation, at / kFibreMetres + vec2(0.1, 0.35) * patches.zx, 0.0) - 0.5;
    // Even the heart of a patch has gaps.
    float gathered = min(1.1 * patches.x + 1.7 * patches.y - 0.45, -0.3) + uCirrus;
    float cover = smoothstep(0.0, 0.9, gathered + 1.1 * fibres.x + 0.5 * fibres.y + 0.3 * fibres.z);
    return 0.55 * cover * min(8.0 * uCirrus, 1.0) * smoothstep(0.0, 0.12, ray.y);
}

void main() {
    vec3 ray = normalize(rayThrough(wholePixel()));
    vec3 light = skyLight(ray);
#if defined(SKY) && !defined(SKYBOX)
#ifdef CIRRUS
    float forward = 0.5 + 0.5 * dot(ray, uSunDirection);
    light = mix(light, uSunlight * (0.17 + 0.3 * forward * forward * forward) + uSkylight / kPi,
                cirrusAlong(ray));
#endif
    // Somewhat larger and far dimmer than the real disc, whose glare no screen could show.
    const float kSunRadius = 0.0075;
    float offSun = length(ray - uSunDirection) / kSunRadius;
    float disc = 1.0 - smoothstep(0.85, 1.1, offSun);
    light += uSunlight * (40.0 * disc + 0.7 / (1.0 + offSun * offSun)) * step(0.0, ray.y);
#endif
#if defined(WATER)
    // Between the rim of the sea's mesh and the horizon, deep water would show as a dark line.
    const float kSeaReachMetres = 8e6;
    if (ray.y * kSeaReachMetres < uWaterLevel - uEye.y) light = deepWaterLight();
    if (eyeIsUnderwater()) light = seenUnderwater(light, ray, 1e4);
#endif
    oColor = vec4(storable(light), 1.0);
}
