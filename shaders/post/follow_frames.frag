// Temporal anti-aliasing (Karis, "High Quality Temporal Supersampling", 2014). What the earlier
// frames showed here is held within the colours around this pixel, so that it leaves no trail.

#include "post/blend_frames.glsl"
#include "terrain/surface_buffer.glsl"

uniform mat4 uEarlierClipFromEye;
uniform int uSamplesPerSide;

in vec2 vScreen;

void main() {
    const float kSkyMetres = 1e7;
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    vec3 color = texelFetch(uPicture, pixel, 0).rgb;
    vec3 least = color;
    vec3 most = color;
    for (int i = 0; i < 4; ++i) {
        ivec2 beside = pixel + (i < 2 ? ivec2(2 * i - 1, 0) : ivec2(0, 2 * i - 5));
        vec3 other =
            texelFetch(uPicture, clamp(beside, ivec2(0), textureSize(uPicture, 0) - 1), 0).rgb;
        least = min(least, other);
        most = max(most, other);
    }

    float depth = texelFetch(uSurfaceBuffer, pixel * uSamplesPerSide, 0).x;
    vec3 fromEye = rayThrough(vScreen * uWholeSize - uJitter) * (depth > 0.0 ? depth : kSkyMetres);
    vec4 clip = uEarlierClipFromEye * vec4(fromEye, 1.0);
    vec2 uv = 0.5 + 0.5 * clip.xy / max(clip.w, 1e-6);
    // Each resampling blurs, so a fast pixel forgets sooner.
    const float kSharePerPixelMoved = 0.04;
    float moved = length((uv - vScreen) * vec2(textureSize(uPicture, 0)));
    float share =
        uv == clamp(uv, 0.0, 1.0) ? max(uShare, min(kSharePerPixelMoved * moved, 0.5)) : 1.0;
    blend(clamp(textureLod(uEarlier, clamp(uv, 0.0, 1.0), 0.0).rgb, least, most), color, share);
}
