// The views that show one quantity. VIEW_<name> picks which.

#include "ground/ground_surface.glsl"
#include "sky/shadow_maps.glsl"
#include "terrain/surface_buffer.glsl"

uniform vec4 uLegend[kMostLegendColors];

out vec4 oColor;

const vec3 kPlainGrey = vec3(0.7);

// Blue, through green at 0.5, to red.
vec3 heat(float t) {
    const float kDarkest = 0.15;
    const float kContrast = 0.8;
    const vec2 kUsedPart = vec2(0.12, 0.88);
    return kDarkest + kContrast * clamp(1.5 - abs(4.0 * clamp(t, kUsedPart.x, kUsedPart.y) -
                                                  vec3(3.0, 2.0, 1.0)),
                                        0.0, 1.0);
}

vec3 hillshaded(vec3 color, Surface surface) {
    const vec3 kNorthWest = vec3(-1.0, 1.4, -1.0);
    const float kAmbient = 0.6;
    const float kDirect = 0.4;
    return color * (kAmbient + kDirect * dot(surfaceNormal(surface), normalize(kNorthWest)));
}

// Pixels between the drawn point and the full-resolution surface at the same x and z.
float errorPixels(Surface surface) {
    vec3 exact = surface.fromEye;
    exact.y = finestHeightAt(samplePositionOf(exact)) - uEye.y;
    exact -= planetDrop(exact);
    vec3 shift = exact / dot(exact, uForward) - surface.ray / dot(surface.ray, uForward);
    return length(shift) * uFocalLength;
}

vec3 biomeColor(Surface surface) {
    vec2 climate = climateAt(sourceOf(surface).at);
    climate.x -= uLapsePerMetre * max(uEye.y + surface.fromEye.y, 0.0);
    vec4 sum = vec4(0.0);
    for (int i = 0; i < kLandBiomeCount; ++i)
        sum += biomeFit(climate, uBiomeLimits[i], uBiomeSoftness) * vec4(uLegend[i].rgb, 1.0);
    return (sum.rgb + max(1.0 - sum.a, 0.0) * uLegend[kLandBiomeCount].rgb) / max(sum.a, 1.0);
}

vec3 materialColor(Surface surface) {
    vec2 samplePosition = sourceOf(surface).at;
    vec3 world = vec3(uEye.x + surface.fromEye.x, finestHeightAt(samplePosition),
                      uEye.z + surface.fromEye.z);
    vec3 normal = surfaceNormal(surface);
    float footprint = footprintOn(surface, normal);
    ShadingPoint point = shadingPointAt(world, samplePosition, normal,
                                        nearbyAt(samplePosition, footprint), footprint);
    Cover cover = coverAt(point, samplePosition);
    vec3 color = vec3(0.0);
    for (int i = 0; i < kMaterialCount; ++i) color += cover.weights[i] * uLegend[i].rgb;
    // An added material shows in its own mean colour.
    for (int k = 0; k < 2; ++k)
        color += cover.added.weights[k] * sqrt(uMaterialColors[int(cover.added.materials[k])].rgb);
    return color;
}

vec3 show(Surface surface) {
    if (isWall(surface)) return vec3(0.1);
#if defined(VIEW_lod)
    return hillshaded(heat((log2(surface.tag / uCellsPerQuad) + 5.0) / 6.0), surface);
#elif defined(VIEW_normals)
    return 0.5 + 0.5 * surfaceNormal(surface);
#elif defined(VIEW_slope)
    return vec3(1.0 - surfaceNormal(surface).y);
#elif defined(VIEW_height)
    float height = finestHeightAt(sourceOf(surface).at);
    return vec3((height - uHeightRange.x) / max(uHeightRange.y - uHeightRange.x, 1e-6));
#elif defined(VIEW_error)
    return hillshaded(heat(0.5 * errorPixels(surface) / uPixelError), surface);
#elif defined(VIEW_biomes)
    return hillshaded(has(kBiomes) ? biomeColor(surface) : kPlainGrey, surface);
#elif defined(VIEW_materials)
    return materialColor(surface);
#elif defined(VIEW_erosion)
    vec4 maps = erosionAt(sourceOf(surface).at, 1e-9);
    vec3 color = mix(mix(vec3(0.55), uLegend[1].rgb, maps.y), uLegend[2].rgb, maps.z);
    return hillshaded(
        mix(mix(color, uLegend[3].rgb, maps.w), uLegend[0].rgb, smoothstep(0.3, 0.6, maps.x)),
        surface);
#elif defined(VIEW_cascades)
    if (!has(kShadows)) return hillshaded(kPlainGrey, surface);
    surface.fromEye.y = finestHeightAt(sourceOf(surface).at) - uEye.y;
    return uLegend[cascadeOf(surface.fromEye)].rgb *
           (0.4 + 0.6 * terrainShadow(surface.fromEye, surfaceNormal(surface)));
#elif defined(VIEW_coverage)
    return vec3(1.0);
#else
    return hillshaded(kPlainGrey, surface);
#endif
}

void main() {
    Surface surface = surfaceAt(ivec2(gl_FragCoord.xy));
    oColor = vec4(surface.range > 0.0 ? show(surface) : vec3(0.0), 1.0);
}
