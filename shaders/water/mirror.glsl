// Reads the picture of ReflectionPass.

#include "terrain/surface_buffer.glsl"

uniform sampler2D uReflection;

// The picture holds land and clouds over an empty sky, and its alpha is how much of `sky` shows.
vec3 mirroredPicture(Surface surface, vec3 normal, float roughness, vec3 sky) {
    KEEP_APART(sky);
    vec2 sway = vec2(dot(normal, normalize(uRight)), 2.0 * dot(normal.xz, surface.ray.xz)) * 0.12;
    // Ripples too small to see smear it up and down.
    if (!has(kDraft)) sway.y += 1.1 * roughness * roughness * (dither() - 0.5);
    // Beyond the far shore the picture is empty, so it is read a little nearer.
    sway.y = mix(abs(sway.y), sway.y, smoothstep(0.0, 0.06, abs(surface.ray.y)));
    vec2 screen = wholePixel() / uWholeSize - vec2(0.0, 1.0 / float(textureSize(uReflection, 0).y));
    vec4 mirrored = textureLod(
        uReflection,
        vec2(screen.x, 1.0 - screen.y) + sway * min(0.15 + 4.0 * abs(surface.ray.y), 1.0), 0.0);
    return mirrored.rgb + mirrored.a * sky;
}
