// What lies behind everything: the sky with the sun in it, or bottomless sea.

#include "sky/air.glsl"
#include "sky/cloud_shape.glsl"
#include "terrain/surface_buffer.glsl"
#include "water/underwater.glsl"

out vec4 oColor;

void main() {
    vec3 ray = normalize(rayThrough(wholePixel()));
    vec3 light = skyLight(ray);
#if defined(SKY) && !defined(SKYBOX)
#ifdef CIRRUS
    light = withCirrus(light, uEye, ray);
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
    if (uCurvature > 0.0 ? ray.y < -uHorizonDip : ray.y * kSeaReachMetres < uWaterLevel - uEye.y)
        light = deepWaterLight();
    if (eyeIsUnderwater()) light = seenUnderwater(light, ray, 1e4);
#endif
    oColor = vec4(storable(light), 1.0);
}
