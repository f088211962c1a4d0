// The material pass: what the ground in each pixel is made of.

#include "ground/ground_surface.glsl"
#include "ground/material_buffer.glsl"
#include "terrain/surface_buffer.glsl"

out uvec4 oGround;

// Waves leave the shore dark and glossy.
void wet(inout SurfaceMaterial material, ShadingPoint point) {
    const float kLeastReachMetres = 0.2;
    const float kWrackReaches = 1.35;
    const vec2 kWeedDepthMetres = vec2(0.8, 2.5);
    const vec3 kWeedDarkening = vec3(0.55, 0.47, 0.55);
    const float kWetDarkening = 0.5;
    const float kWetRoughness = 0.35;
    // They splash higher on a steep shore.
    float reach = kLeastReachMetres + 0.7 * uWaveHeight + 4.0 * (1.0 - point.normal.y);
    float above = (point.height - uWaterLevel) / reach + 1.2 * point.medium.z + point.fine.x;
    float wetness = 1.0 - smoothstep(0.75, 1.2, above);
    if (!has(kDraft)) {
        // Weed and shingle are left where the highest waves turned back.
        float wrack = (1.0 - smoothstep(0.0, 0.12, abs(above - kWrackReaches + point.fine.z))) *
                      smoothstep(0.0, 0.2, point.fine.w);
        // Further out, weed and reefs lie on the bed.
        float weed =
            ramp(kWeedDepthMetres, uWaterLevel - point.height) *
            smoothstep(0.04, 0.26, point.medium.z + 0.5 * point.medium.w + 0.5 * point.fine.x);
        material.albedo *= (1.0 - 0.3 * wrack) * (1.0 - weed * kWeedDarkening);
    }
    if (has(kInlandWater)) {
        const float kSplashMetres = 0.2;
        wetness = max(wetness,
                      1.0 - smoothstep(0.0, kSplashMetres, point.height - point.nearby.waterLevel));
    }
    material.albedo *= 1.0 - kWetDarkening * wetness;
    material.roughness = mix(material.roughness, kWetRoughness, wetness);
    material.specular *= step(point.nearby.waterLevel, point.height);
}

SurfaceMaterial wallMaterial(vec3 normal) {
    const vec3 kWallColor = vec3(0.2, 0.19, 0.18);
    return SurfaceMaterial(kWallColor, normal, 1.0, 0.0, 0.0, 1.0);
}

// Displacement stretches what is laid on the heightmap, so near rock is textured where it is drawn.
Projection projectionOf(Surface surface, Plane plane, vec3 normal, vec3 source, float displaced,
                        float chance) {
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
    // On the ground, a pixel is stretched away from the eye.
    const float kMostStretch = 16.0;
    float facing = dot(normal, surface.ray);
    vec3 across = normalize(cross(normal, surface.ray) + vec3(1e-6, 0.0, 0.0));
    vec3 along = cross(across, normal) / max(abs(facing), 1.0 / kMostStretch);
    return Projection(
        plane, onPlane(plane.axis, uWrappedEye + source),
        surface.footprint * vec4(onPlane(plane.axis, along), onPlane(plane.axis, across)));
}

// Averaging over a wide pixel flattens mountains, by about the root of its width.
vec3 withLostRelief(vec3 normal, Surface surface) {
    float lost = remoteness(surface);
    return lost > 1.0 ? normalize(vec3(normal.x, normal.y / sqrt(lost), normal.z)) : normal;
}

// Only the mesh knows where displaced ground is.
float displacedShare(Surface surface, GroundRelief relief) {
    const float kFlatBeyondMetres = 6.0;  // of footprint
    if (!has(kDisplaced)) return 0.0;
    return min(8.0 * max(relief.rugged.x, relief.rugged.y) + length(surface.moved), 1.0) *
           (1.0 - smoothstep(0.5, 1.0, surface.footprint / kFlatBeyondMetres));
}

void main() {
    const vec2 kContactFacing = vec2(0.1, 0.3);       // the cosine to the eye
    const vec2 kContactFadeMetres = vec2(0.05, 0.2);  // of footprint
    const vec3 kClay = vec3(0.3);
    Surface surface = surfaceAt(ivec2(gl_FragCoord.xy));
    vec2 samplePosition = sourceOf(surface).at;
    Cross around = crossOf(surface);
    vec3 normal = withLostRelief(surfaceNormal(surface, around), surface);
    // Shading uses the true ground and not the mesh, so nothing shifts when the level changes.
    vec3 source = surface.fromEye - vec3(surface.moved.x, 0.0, surface.moved.y);
    if (!isWall(surface)) source.y = finestHeightAt(samplePosition) - uEye.y;
    vec3 world = uEye + source;
    float footprint = footprintOn(surface, normal);
    ShadingPoint point = shadingPointAt(world, samplePosition, normal,
                                        nearbyAt(samplePosition, footprint), footprint);
    float chance = pixelNoise(wholePixel().yx);
    vec3 facing =
        surface.footprint > 0.5 * finestCell() ? normal : facingOf(sideSlopes(around, world.y));
    GroundRelief relief = groundReliefAt(uWrappedEye + source, point, facing, footprint, chance);
    float displaced = displacedShare(surface, relief);

    SurfaceMaterial material = SurfaceMaterial(kClay, normal, 1.0, 0.0, 0.0, 1.0);
    if (has(kTexturing)) {
        Cover cover = withImagery(coverAt(withRelief(point, relief, footprint), samplePosition),
                                  samplePosition, footprint);
        Projection fine = projectionOf(surface, relief.plane, normal, source, displaced, chance);
        material = surfaceMaterialOf(cover, point, relief, fine, normal, uWrappedEye + source,
                                     footprint, chance);
        if (isWall(surface)) material = wallMaterial(normal);
        wet(material, point);
    }
    // Mere bumps cannot catch a sun that the slope beneath them faces away from.
    float sunShare =
        smoothstep(-0.03, 0.08, dot(normal, uSunDirection) + 0.3 * displaced * relief.rugged.x);
    float contact = ramp(kContactFacing, -dot(normal, surface.ray)) *
                    max(displaced, 1.0 - ramp(kContactFadeMetres, surface.footprint));
    oGround = packGround(GroundPixel(material, normal, displaced, sunShare, contact));
}
