// A puff of spray is a ragged ball of mist, of which the part before the scene shows.

#include "ground/variation.glsl"

uniform sampler2D uSurfaceBuffer;

in vec2 vCorner;
flat in vec4 vPuff;
flat in vec4 vLight;
out vec4 oColor;

void main() {
    const float kNoiseAcross = 0.06;  // tiles
    vec4 noise = variationNoise(vPuff.zw + kNoiseAcross * vCorner, 0.0);
    float ball = max(1.0 - dot(vCorner, vCorner), 0.0);
    float scene = texelFetch(uSurfaceBuffer, ivec2(gl_FragCoord.xy), 0).x;
    float before = scene > 0.0 ? smoothstep(-vPuff.y, vPuff.y, scene - vPuff.x) : 1.0;
    float opacity =
        vLight.a * ball * ball * before * clamp(1.0 + 3.0 * (noise.x + noise.z), 0.0, 2.0);
    oColor = opacity * vec4(vLight.rgb, 1.0);
}
