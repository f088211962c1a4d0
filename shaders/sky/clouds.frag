// Marches through the clouds and the air as far as the terrain. Gives the light they add, and in
// alpha the share of what lies behind that still shows. It may run at a fraction of the frame's
// resolution.

#include "sky/clouds.glsl"
#include "sky/mist.glsl"

uniform int uReduction;
uniform float uCoarseness;

out vec4 oColor;

void main() {
    Surface surface = surfaceAt(min(ivec2(gl_FragCoord.xy) * uReduction, ivec2(uViewport) - 1));
    vec2 pixel = gl_FragCoord.xy + uFirstPixel / float(uReduction);
    vec2 chances = vec2(pixelNoise(pixel), pixelNoise(pixel.yx));
    oColor = vec4(0.0, 0.0, 0.0, 1.0);
    if (has(kClouds) && kMayMeetCloud)
        oColor =
            cloudInAir(marchClouds(uEye, surface.ray, surface.range > 0.0 ? surface.range : 1e9,
                                   uCoarseness, chances),
                       surface.ray);
    if (has(kShafts) || has(kMist)) {
        vec4 air = mistAndShafts(surface, chances.y);
        // From above the clouds, this air is behind them.
        oColor = uEye.y > uCloudBase ? vec4(oColor.rgb + oColor.a * air.rgb, oColor.a * air.a)
                                     : vec4(air.rgb + air.a * oColor.rgb, oColor.a * air.a);
    }
}
