// The light that leaves the ground, before the air has had its share.

#define SOFT_EDGES
#include "ground/ground_detail.glsl"
#include "ground/sky_visibility.glsl"
#include "sky/sunlight.glsl"
#include "water/underwater.glsl"

uniform sampler2D uSunlightAround;

out vec4 oColor;

// Waves leave the shore dark and glossy.
void wet(inout SurfaceMaterial finish, Site site) {
    // They splash higher on a steep shore.
    float reach = 0.35 + 3.0 * uWaves[0].w + 4.0 * (1.0 - site.normal.y);
    float above = (site.height - uWaterLevel) / reach + 1.2 * site.medium.z + site.fine.x;
    float wetness = 1.0 - smoothstep(0.7, 1.3, above);
    if (!has(kDraft)) {
        // Weed and shingle are left where the highest waves turned back.
        float wrack =
            (1.0 - smoothstep(0.0, 0.3, abs(above - 1.7))) * smoothstep(0.0, 0.2, site.fine.w);
        // Further out, weed and reefs lie on the bed.
        float weed =
            smoothstep(0.8, 2.5, uWaterLevel - site.height) *
            smoothstep(0.04, 0.26, site.medium.z + 0.5 * site.medium.w + 0.5 * site.fine.x);
        finish.albedo *= (1.0 - 0.5 * wrack) * (1.0 - weed * vec3(0.7, 0.62, 0.72));
    }
    if (has(kInlandWater)) {
        const float kSplashMetres = 0.2;
        wetness = max(wetness,
                      1.0 - smoothstep(0.0, kSplashMetres, site.height - site.nearby.waterLevel));
    }
    finish.albedo *= 1.0 - 0.4 * wetness;
    finish.roughness = mix(finish.roughness, 0.35, wetness);
    finish.specular *= step(site.nearby.waterLevel, site.height);
}

SurfaceMaterial wallMaterial(vec3 normal) {
    const vec3 kWallColor = vec3(0.2, 0.19, 0.18);
    return SurfaceMaterial(kWallColor, normal, 1.0, 0.0, 0.0, 1.0);
}

// Shadows too fine for the maps: the sun's ray is followed over a few pixels of the surface buffer.
float contactShadow(Surface surface) {
    if (!has(kShadows) || has(kDraft)) return 1.0;
    const int kSteps = 4;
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

// Displacement stretches what is laid on the heightmap, so near rock is textured where it is drawn.
Projection projectionOf(Surface surface, Plane plane, vec3 source, float displaced, float chance) {
    if (has(kDisplaced) && !has(kDraft)) {
        const float kWithinMetres = 0.12;  // of footprint
        ivec2 pixel = ivec2(gl_FragCoord.xy);
        ivec2 other = min(pixel ^ 1, ivec2(uViewport) - 1);
        vec3 face = normalize(cross(surfaceAt(ivec2(other.x, pixel.y)).fromEye - surface.fromEye,
                                    surfaceAt(ivec2(pixel.x, other.y)).fromEye - surface.fromEye) +
                              vec3(0.0, 1e-12, 0.0));
        bool near = displaced * length(surface.moved) > 0.2 + 0.2 * chance &&
                    surface.footprint < kWithinMetres * (0.5 + chance);
        if (near) {
            plane = pickPlane(face, chance);
            source = surface.fromEye;
        }
    }
    return Projection(plane, onPlane(plane.axis, uWrappedEye + source));
}

vec3 ambientOn(SurfaceMaterial finish, Surface surface, vec2 samplePosition) {
    vec3 around =
        has(kDraft) ? typicalSunlightAround() : worldMap(uSunlightAround, samplePosition, 0.0).xyz;
    return finish.ambientOcclusion *
           ambientLight(finish.albedo, finish.normal,
                        isWall(surface) ? 1.0 : skyVisibleAt(samplePosition), around);
}

vec3 lit(SurfaceMaterial finish, Surface surface, float sun, vec3 ambient) {
    vec3 direct = uSunlight * sun *
                  (finish.albedo / kPi *
                       mix(vec3(max(dot(finish.normal, uSunDirection), 0.0)),
                           grassSunShare(finish.normal, surface.ray), finish.blades) +
                   finish.specular * highlight(finish.normal, surface.ray, finish.roughness, 0.08));

    return direct + finish.albedo / kPi * ambient;
}

// From 1 near the ground of a curved planet, it grows with what a pixel covers.
float remoteness(Surface surface) {
    const float kFromMetres = 100.0;
    return uCurvature > 0.0 ? max(surface.footprint / kFromMetres, 1.0) : 1.0;
}

// Averaging over a wide pixel flattens mountains, by about the root of its width.
vec3 withLostRelief(vec3 normal, Surface surface) {
    float lost = remoteness(surface);
    return lost > 1.0 ? normalize(vec3(normal.x, normal.y / sqrt(lost), normal.z)) : normal;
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
    Surface surface = surfaceAt(ivec2(gl_FragCoord.xy));
    vec2 samplePosition = sourceOf(surface).at;
    Cross around = crossOf(surface);
    vec3 normal = withLostRelief(surfaceNormal(surface, around), surface);
    // Shading uses the true ground and not the mesh, so nothing shifts when the level changes.
    vec3 source = surface.fromEye - vec3(surface.moved.x, 0.0, surface.moved.y);
    if (!isWall(surface)) source.y = finestHeightAt(samplePosition) - uEye.y;
    vec3 world = uEye + source;
    float footprint = footprintOn(surface, normal);
    Site site = siteAt(world, samplePosition, normal, footprint);
    float chance = pixelNoise(wholePixel().yx);
    vec3 facing =
        surface.footprint > 0.5 * finestCell() ? normal : facingOf(sideSlopes(around, world.y));
    GroundRelief relief = groundReliefAt(uWrappedEye + source, site, facing, footprint, chance);

    // Only the mesh knows where displaced ground is.
    float displaced = 0.0;
    if (has(kDisplaced)) {
        const float kFlatBeyondMetres = 6.0;  // of footprint
        displaced = min(8.0 * max(relief.rugged.x, relief.rugged.y) + length(surface.moved), 1.0) *
                    (1.0 - smoothstep(0.5, 1.0, surface.footprint / kFlatBeyondMetres));
    }
    float unshadowed = mix(1.0, contactShadow(surface),
                           smoothstep(0.1, 0.3, -dot(normal, surface.ray)) *
                               max(displaced, 1.0 - smoothstep(0.05, 0.2, surface.footprint)));
    Projection fine = projectionOf(surface, relief.plane, source, displaced, chance);
    surface.fromEye.y = mix(source.y, surface.fromEye.y, displaced);

    SurfaceMaterial finish = SurfaceMaterial(vec3(0.3), normal, 1.0, 0.0, 0.0, 1.0);
    if (has(kTexturing)) {
        Cover cover = withImagery(coverAt(withRelief(site, relief, footprint), samplePosition),
                                  samplePosition, footprint);
        finish =
            finishOf(cover, site, relief, fine, normal, uWrappedEye + source, footprint, chance);
        if (isWall(surface)) finish = wallMaterial(normal);
        wet(finish, site);
    }

    float sun = sunVisibility(surface.fromEye, normal);
    vec3 light = finish.albedo;
    if (has(kLighting)) {
        // Mere bumps cannot catch a sun that the slope beneath them faces away from.
        unshadowed *=
            smoothstep(-0.03, 0.08, dot(normal, uSunDirection) + 0.3 * displaced * relief.rugged.x);
        light = lit(finish, surface, sun * unshadowed, ambientOn(finish, surface, samplePosition));
    }
    if (has(kInlandWater)) {
        float depth =
            isWall(surface) ? 0.0 : max(site.nearby.waterLevel - max(world.y, uWaterLevel), 0.0);
        light = mix(deepLightOf(uInlandColor, 0.25 + 0.75 * sun), light,
                    inlandTransmittance(depth * pathOverDepth(surface.ray)));
    }
    if (has(kSea)) light = throughWater(light, surface, samplePosition);
    oColor = vec4(clampToHalfRange(light), 1.0);
}
