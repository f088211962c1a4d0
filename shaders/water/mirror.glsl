// Reads the picture of ReflectionPass.

#include "terrain/surface_buffer.glsl"

uniform sampler2D uReflection;

// The picture holds land and clouds over an empty sky, and its alpha is how much of `sky` shows.
// `spread` is the standard deviation of the slopes that are too small to see.
vec3 mirroredPicture(Surface surface, vec3 normal, float spread, vec3 sky) {
    KEEP_APART(sky);
    const vec2 kBlurredShare = vec2(0.12, 0.8);  // of the smear, on calm and on rough water
    float perRadian = 0.5 / length(uUp);
    float grazing = abs(surface.ray.y);
    // A slope turns the ray by twice its angle, but hardly sideways at a graze.
    vec2 sway = 2.0 * perRadian *
                vec2(grazing * dot(normal, normalize(uRight)),
                     min(0.1 + 2.0 * grazing, 0.5) * dot(normal.xz, surface.ray.xz));
    // Facets that lean towards the eye hide the others, so the picture is smeared away from the
    // shore. That also keeps out what lies beyond it, where the picture is empty.
    float smear = 2.0 * perRadian * min(spread, 0.02 + 0.5 * grazing);
    float blurred = mix(kBlurredShare.x, kBlurredShare.y, smoothstep(0.02, 0.08, spread));
    float mipLevel =
        log2(max(blurred * min(smear, 0.5 * grazing) * float(textureSize(uReflection, 0).y), 1.0));
    // The mean of some frames does the rest.
    float jitter = has(kDraft) ? 0.0 : (0.9 - blurred) * (dither() - 0.5);
    sway.y =
        mix(abs(sway.y), sway.y, 0.6 * smoothstep(0.0, 0.15, grazing)) + smear * (0.5 + jitter);
    vec2 screen = wholePixel() / uWholeSize - vec2(0.0, 1.0 / float(textureSize(uReflection, 0).y));
    vec4 mirrored = textureLod(uReflection, vec2(screen.x + sway.x, 1.0 - screen.y + sway.y),
                               filtered(mipLevel));
    return mirrored.rgb + mirrored.a * sky;
}
