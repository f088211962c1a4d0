// The lighting pass: the light that leaves the ground, before the air has had its share.

#define SOFT_EDGES

#include "ground/material_buffer.glsl"
#include "ground/sky_visibility.glsl"
#include "sky/sunlight.glsl"
#include "terrain/features.glsl"
#include "terrain/surface_buffer.glsl"
#include "water/underwater.glsl"

uniform usampler2D uGround;
uniform sampler2D uSunlightAround;

out vec4 oColor;

// Shadows too fine for the maps: the sun's ray is followed over a few pixels of the surface buffer.
float contactShadow(Surface surface) {
    if (!has(kShadows) || has(kDraft)) return 1.0;
#ifdef SOFTWARE
    const int kSteps = 2;
#else
    const int kSteps = 4;
#endif
    const float kReachPixels = 12.0;  // within the margin of a tile
    vec3 stride = uSunDirection * surface.footprint * kReachPixels / float(kSteps);
    float offset = 0.3 + 0.7 * dither();
    float hidden = 0.0;
    for (int i = 0; i < kSteps; ++i) {
        vec4 clip = clipOf(surface.fromEye + (float(i) + offset) * stride);
        ivec2 pixel =
            ivec2(clamp((0.5 + 0.5 * clip.xy / clip.w) * uViewport, vec2(0.0), uViewport - 1.0));
        float behind = (clip.w - texelFetch(uSurfaceBuffer, pixel, 0).x) / surface.footprint;
        hidden = max(hidden, smoothstep(2.0, 5.0, behind) * (1.0 - smoothstep(20.0, 40.0, behind)));
    }
    return 1.0 - hidden;
}

vec3 ambientOn(SurfaceMaterial material, Surface surface, vec2 samplePosition) {
    vec3 around =
        has(kDraft) ? typicalSunlightAround() : worldMap(uSunlightAround, samplePosition, 0.0).xyz;
    return material.ambientOcclusion *
           ambientLight(material.albedo, material.normal,
                        isWall(surface) ? 1.0 : skyVisibleAt(samplePosition), around);
}

vec3 lit(SurfaceMaterial material, Surface surface, float sun, vec3 ambient) {
    vec3 direct =
        uSunlight * sun *
        (material.albedo / kPi *
             mix(vec3(max(dot(material.normal, uSunDirection), 0.0)),
                 grassSunShare(material.normal, surface.ray), material.blades) +
         material.specular * highlight(material.normal, surface.ray, material.roughness, 0.08));

    return direct + material.albedo / kPi * ambient;
}

// The metres of water that light crosses on its way down and back up, over the depth.
float pathOverDepth(vec3 ray) {
    const float kRefraction = 1.33;
    return 0.5 * (1.0 + inversesqrt(1.0 - (1.0 - ray.y * ray.y) / (kRefraction * kRefraction)));
}

// The sea beyond the map has no bed, so the bed within seems to sink away towards the edge.
float sinkingAt(vec2 samplePosition) {
    if (has(kSurroundings)) return 1.0;
    const float kRimShare = 0.1;
    vec2 inside = min(samplePosition - uLandBounds.xy, uLandBounds.zw - samplePosition) /
                  (kRimShare * (uLandBounds.zw - uLandBounds.xy));
    return 1.0 / clamp(min(inside.x, inside.y), 1e-3, 1.0);
}

// Light comes down through the water, and goes back up through it towards the eye.
vec3 throughWater(vec3 light, Surface surface, vec2 samplePosition) {
    float depth = deepened(max(uWaterLevel - uEye.y - surface.fromEye.y, 0.0));
    if (has(kUnderwater))
        return seenUnderwater(light * waterTransmittance(0.4 * depth), surface.ray, surface.range);
    // From orbit, the level bed of an elevation model would show the map's outline.
    depth *= remoteness(surface) * sinkingAt(samplePosition);
    return mix(deepWaterLight(), light, waterTransmittance(depth * pathOverDepth(surface.ray)));
}

void main() {
    const float kSunInVoid = 0.4;  // that the ground around throws in
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    Surface surface = surfaceAt(pixel);
    GroundPixel ground = unpackGround(texelFetch(uGround, pixel, 0));
    vec2 samplePosition = sourceOf(surface).at;
    float unshadowed = ground.sunShare * mix(1.0, contactShadow(surface), ground.contact);
    float height = isWall(surface) ? uEye.y + surface.fromEye.y : finestHeightAt(samplePosition);
    surface.fromEye.y = mix(height - uEye.y, surface.fromEye.y, ground.displaced);

    float sun = sunVisibility(surface.fromEye, ground.slopeNormal);
    vec3 light = ground.material.albedo;
    if (has(kLighting))
        light = lit(ground.material, surface, sun * unshadowed,
                    ambientOn(ground.material, surface, samplePosition));
    if (has(kInlandWater) && !isWall(surface)) {
        float depth = max(inlandLevelAt(samplePosition) - max(height, uWaterLevel), 0.0);
        light = mix(deepInlandLight(depth, 0.25 + 0.75 * sun), light,
                    inlandTransmittance(depth * pathOverDepth(surface.ray)));
    }
    if (has(kSea)) light = throughWater(light, surface, samplePosition);
    if (isVoid(surface)) light = deepLightOf(albedoOfVoid(surface), kSunInVoid);
    oColor = vec4(clampToHalfRange(light), 1.0);
}
