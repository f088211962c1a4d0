// Puts air and clouds in front of the lit scene. For the camera it then develops the picture; for
// the water's mirror it leaves the sky out, and gives in alpha how much of the sky would show.

#include "post/color.glsl"
#include "post/reduced_picture.glsl"
#include "sky/air.glsl"

uniform sampler2D uLit;

out vec4 oColor;

#ifdef FADED_EDGE
// 0 on the edge of the land, and 1 from a little way inside it. The sky and the sea have no edge.
float withinEdge(Surface surface) {
    const float kFadedShare = 0.02;
    if (surface.range == 0.0 ||
        uEye.y + surface.fromEye.y < uWaterLevel + 1.0 + 4.0 * uWaves[0].w + 1e-4 * surface.range)
        return 1.0;
    vec2 at = samplePositionOf(surface.fromEye);
    vec2 inside = min(at, uCells - at) * uCellSize;
    return smoothstep(0.0, 1.0,
                      min(inside.x, inside.y) /
                          (kFadedShare * min(uCells.x * uCellSize.x, uCells.y * uCellSize.y)));
}

vec3 beyondEdge(Surface surface) {
    return skyLight(surface.ray);
}
#endif

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    Surface surface = surfaceAt(pixel);
    vec4 color = vec4(texelFetch(uLit, pixel, 0).rgb, 0.0);
#ifndef UNDERWATER
    // Air in front of land that hides a low sun is itself in shade, so its glare is held back.
    vec3 haze = hazeLight(surface.ray);
    haze /= mix(max(luminance(haze), 1.0), 1.0, smoothstep(5000.0, 60000.0, surface.range));
    color.rgb = mix(haze, color.rgb, airTransmittance(surface.ray, surface.range));
#endif
#ifdef ENDLESS
    float gone = smoothstep(0.85 * uViewRange, uViewRange, length(surface.fromEye.xz));
#ifdef WATER
    gone *= step(uWaterLevel + 30.0, uEye.y + surface.fromEye.y);
#endif
    color.rgb = mix(color.rgb, skyLight(surface.ray), gone);
#endif
#ifdef FADED_EDGE
    color.rgb = mix(beyondEdge(surface), color.rgb, withinEdge(surface));
#endif
#ifdef MIRRORED
    if (surface.range == 0.0) color = vec4(0.0, 0.0, 0.0, 1.0);
#endif
#if defined(CLOUDS) && !defined(UNDERWATER)
    vec4 clouds = enlarged(pixel);
    color = color * clouds.a + vec4(clouds.rgb, 0.0);
#endif
#ifdef MIRRORED
    oColor = color;
#else
    oColor = vec4(displayed(color.rgb, wholePixel()), 1.0);
#endif
}
