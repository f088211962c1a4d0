// Reads what the geometry pass found. Each texel holds a depth in metres along the view direction
// (0 where nothing was drawn) and a tag: the segments across a quad of tier 0, or -1 to -4 on a
// wall. With displacement, two more channels hold the metres that it moved the ground in x and z.

#include "post/filtering.glsl"
#include "terrain/curvature.glsl"
#include "terrain/surroundings.glsl"

uniform sampler2D uSurfaceBuffer;

// The void behind a hole is one more wall. Its tag is this, less the daylight in it from 0 to 1.
const float kVoidTag = -5.0;

struct Surface {
    vec3 ray;  // unit, from the eye
    vec3 fromEye;
    float range;      // metres from the eye; 0 for the sky
    float footprint;  // metres that the pixel covers, facing the eye
    float tag;
    vec2 moved;
};

// The ray through a point of the whole picture, in pixels, scaled to depth 1.
vec3 rayThrough(vec2 pixel) {
    vec2 screen = (pixel + uJitter) / uWholeSize;
    return uForward + (2.0 * screen.x - 1.0) * uRight + (2.0 * screen.y - 1.0) * uUp;
}

Surface surfaceAt(ivec2 pixel) {
    vec4 found = texelFetch(uSurfaceBuffer, pixel, 0);
    if (!has(kDisplaced)) found.zw = vec2(0.0);
    vec3 ray = rayThrough(vec2(pixel) + 0.5 + uFirstPixel);
    float stretch = length(ray);
    vec3 seen = ray * found.x;
    return Surface(ray / stretch, seen + planetDrop(seen), found.x * stretch,
                   max(found.x, 1e-3) / uFocalLength, found.y, found.zw);
}

// The point of the heightmap that a pixel of ground was made from.
Fold sourceOf(Surface surface) {
    return foldAt(samplePositionOf(surface.fromEye - vec3(surface.moved.x, 0.0, surface.moved.y)));
}

// At a grazing angle a pixel covers a long strip of ground; this settles between its two sides.
float footprintOn(Surface surface, vec3 normal) {
    return surface.footprint * inversesqrt(max(-dot(normal, surface.ray), 0.1));
}

// From 1 near the ground of a curved planet, it grows with what a pixel covers.
float remoteness(Surface surface) {
    const float kFromMetres = 100.0;
    return uCurvature > 0.0 ? max(surface.footprint / kFromMetres, 1.0) : 1.0;
}

bool isWall(Surface surface) {
    return surface.tag < 0.0;
}

bool isVoid(Surface surface) {
    return surface.tag <= kVoidTag;
}

vec3 albedoOfVoid(Surface surface) {
    return (kVoidTag - surface.tag) * uMaterialColors[kRock].rgb;
}

Cross crossOf(Surface surface) {
    return crossAt(sourceOf(surface).at, filtered(mipLevelFor(surface.footprint)));
}

vec3 surfaceNormal(Surface surface, Cross around) {
    if (isWall(surface)) {
        int side = int(-0.5 - surface.tag);
        return (side % 2 == 0 ? vec3(1.0, 0.0, 0.0) : vec3(0.0, 0.0, 1.0)) *
               (side < 2 ? -1.0 : 1.0);
    }
    return unfolded(normalOf(around), sourceOf(surface));
}

vec3 surfaceNormal(Surface surface) {
    return surfaceNormal(surface, crossOf(surface));
}
