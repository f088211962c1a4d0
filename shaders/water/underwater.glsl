// What water does to light that passes through it.

#include "sky/radiance.glsl"
// After the uniforms that it uses.
#include "shared/waves.glsl"

const float kWaterIor = 1.33;
const float kWaterF0 = 0.02;     // its reflectance, seen straight on
const float kAbyssMetres = 1e4;  // from which no light returns

vec3 waterTransmittance(float metres) {
    return exp(-metres * kSeaAbsorption / uWaterClarity);
}

vec3 inlandTransmittance(float metres) {
    return exp(-metres * kInlandAbsorption / uInlandClarity);
}

// The light of bottomless water.
vec3 deepLightOf(vec3 color, float sun) {
    return color * (uSkylight + sun * uSunlight * max(uSunDirection.y, 0.0)) / kPi;
}

// Shallow water is cloudy with silt. Where that has settled, fresh water sends back little light.
vec3 deepInlandLight(float depth, float sun) {
    const float kLeastReturned = 0.28;
    const float kSettledMetres = 2.5;
    return deepLightOf(mix(1.0, kLeastReturned, min(depth / kSettledMetres, 1.0)) * uInlandColor,
                       sun);
}

vec3 deepWaterLight() {
    return deepLightOf(uWaterColor, 1.0 - uOvercast);
}

// `light` as it arrives at a submerged eye from `range` metres along `ray`. The murk is brighter
// towards the surface, and dimmer the deeper the eye is.
vec3 seenUnderwater(vec3 light, vec3 ray, float range) {
    const float kDimmingShare = 0.25;  // of the eye's depth
    const vec3 kMurkTint = vec3(2.0, 4.5, 3.2);
    const float kBrighterUpwards = 0.8;
    const float kPathShare = 0.45;  // lets the eye see further than in nature
    vec3 dimming = waterTransmittance(kDimmingShare * max(uWaterLevel - uEye.y, 0.0));
    vec3 murk = deepWaterLight() * kMurkTint * dimming * (1.0 + kBrighterUpwards * ray.y);
    return mix(murk, light, waterTransmittance(kPathShare * range));
}
