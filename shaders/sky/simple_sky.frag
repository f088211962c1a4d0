#include "post/color.glsl"
#include "sky/simple_sky.glsl"
#include "terrain/surface_buffer.glsl"

out vec4 oColor;

void main() {
    vec3 color = vec3(0.018, 0.02, 0.024);
    if (has(kSky)) {
        const float kSunCosine = 0.99993;
        vec3 ray = normalize(rayThrough(wholePixel()));
        float disc = smoothstep(kSunCosine, 1.0, dot(ray, uSunDirection)) * step(0.0, ray.y);
        color = simpleSky(ray) + 20.0 * disc * simpleSunlight();
    }
    oColor = vec4(displayed(color, wholePixel()), 1.0);
}
