// Puts air and clouds in front of the lit scene. For the camera it then develops the picture; for
// the water's mirror it leaves the sky out, and gives in alpha how much of the sky would show.

#include "post/color.glsl"
#include "post/reduced_picture.glsl"
#include "sky/cloud_panorama.glsl"

uniform sampler2D uLit;
uniform bool uKeepsLight;  // as its square root, which the later passes average correctly

out vec4 oColor;

bool isOnSea(Surface surface) {
    const float kSlackMetres = 1.0;
    const float kSlackOverRange = 1e-4;
    return uEye.y + surface.fromEye.y <
           uWaterLevel + uWaveReach + kSlackMetres + kSlackOverRange * surface.range;
}

// 0 on the edge of the land, and 1 from a little way inside it. The sky and the sea have no edge.
float withinEdge(Surface surface) {
    const float kFadedShare = 0.02;
    if (surface.range == 0.0 || isOnSea(surface)) return 1.0;
    vec2 at = samplePositionOf(surface.fromEye);
    vec2 inside = min(at, uCells - at) * uCellSize;
    return smoothstep(0.0, 1.0,
                      min(inside.x, inside.y) /
                          (kFadedShare * min(uCells.x * uCellSize.x, uCells.y * uCellSize.y)));
}

vec3 beyondEdge(Surface surface) {
    return skyLight(surface.ray);
}

#ifdef ENDLESS
const bool kIsEndless = true;
#else
const bool kIsEndless = false;
#endif

// Endless land fades out around the eye, and the surroundings around the land.
float fadingDistance(vec3 fromEye) {
#ifdef ENDLESS
    return length(fromEye.xz);
#else
    return length(samplePositionOf(fromEye) / uCells - 0.5) * uCells.x * uCellSize.x;
#endif
}

// Greys the land beyond the world, and draws the edge as a line of even width on the screen.
vec3 withEdgeMarked(vec3 light, Surface surface) {
    const float kDimmedTo = 0.5;
    const float kDimmedSaturation = 0.3;
    const float kHalfWidthPixels = 1.3;
    const float kFlattestRay = 0.03;
    const vec3 kLine = vec3(1.3, 0.55, 0.1);  // after exposure
    vec2 at = samplePositionOf(surface.fromEye);
    vec2 beyond = max(-at, at - uCells) * uCellSize;
    float outside = max(beyond.x, beyond.y);
    bool sea = isOnSea(surface);
    if (outside > 0.0 && !sea) light = kDimmedTo * mix(vec3(light.g), light, kDimmedSaturation);
    float across = beyond.x > beyond.y ? surface.ray.x : surface.ray.z;
    float pixelMetres =
        surface.footprint *
        length(vec2(1.0, across / max(abs(surface.ray.y), sea ? kFlattestRay : 0.3)));
    float line = clamp(kHalfWidthPixels - abs(outside) / max(pixelMetres, 1e-6), 0.0, 1.0);
    return mix(light, kLine / uExposure, line);
}

void main() {
    const float kEndlessMetres = 1e6;
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    Surface surface = surfaceAt(pixel);
    vec4 color = vec4(texelFetch(uLit, pixel, 0).rgb, 0.0);
#ifdef EDGE_MARKED
    if (!has(kMirrored) && surface.range > 0.0 && !isWall(surface))
        color.rgb = withEdgeMarked(color.rgb, surface);
#endif
    vec3 haze = hazeBefore(surface.ray, surface.range > 0.0 ? surface.range : kEndlessMetres);
    if (!has(kUnderwater))
        color.rgb = mix(haze, color.rgb, airTransmittance(surface.ray, surface.range));
    if (kIsEndless || has(kSurroundings)) {
        float gone = smoothstep(0.85 * uViewRange, uViewRange, fadingDistance(surface.fromEye));
        if (has(kSea)) gone *= step(uWaterLevel + 30.0, uEye.y + surface.fromEye.y);
        color.rgb = mix(color.rgb, skyLight(surface.ray), gone);
    }
    if (has(kFadedEdge)) color.rgb = mix(beyondEdge(surface), color.rgb, withinEdge(surface));
    if (has(kMirrored)) {
        if (surface.range == 0.0) color = vec4(0.0, 0.0, 0.0, 1.0);
    }
    if (has(kVolumes) && (kMayMeetCloud || !has(kDraft))) {
        const float kFadeMetres = 250.0;  // of land into a cloud that is just before it
        vec4 clouds;
        if (has(kDraft)) {
            vec4 cloud = cloudInPanorama(uEye, surface.ray);
            if (surface.range > 0.0)
                cloud *= smoothstep(0.0, kFadeMetres, surface.range - rangeOfCloud(cloud));
            clouds =
                cloudColor(cloud, uEye, haze, airTransmittance(surface.ray, rangeOfCloud(cloud)));
        } else {
            clouds = enlarged(pixel);
        }
        // Shafts of shade take light away, but no more than there is.
        color = max(color * clouds.a + vec4(clouds.rgb, 0.0), 0.3 * color * clouds.a);
    }
    if (has(kMirrored)) {
        oColor = color;
    } else if (uKeepsLight) {
        oColor = vec4(sqrt(max(uExposure * color.rgb, 0.0)), 1.0);
    } else {
        oColor = vec4(displayed(uExposure * color.rgb, wholePixel()), 1.0);
    }
}
