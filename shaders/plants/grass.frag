#include "plants/foliage.glsl"

in vec3 vTexture;
flat in vec3 vLight;
flat in vec3 vHeadLight;
in float vDepth;
layout(location = 0) out vec4 oColor;
layout(location = 1) out vec2 oSurface;

void main() {
    vec4 texel = texture(uFoliage, vTexture);
    if (isGap(texel.a)) discard;
    const vec2 kFootAndTip = vec2(0.25, 1.7);   // brightness
    const float kDeadAbove = 0.82;              // of a blade's random number
    const vec2 kEvenMetres = vec2(12.0, 50.0);  // beyond which dark feet would show as pads
    float shaded = mix(kFootAndTip.x, kFootAndTip.y, vTexture.y);
    // Blades shade each other's feet, and a few are dead.
    const vec3 kDead = vec3(1.9, 1.35, 1.7);
    vec3 blade = vLight * 2.0 * texel.r *
                 mix(shaded, 1.0, 0.8 * smoothstep(kEvenMetres.x, kEvenMetres.y, vDepth)) *
                 mix(vec3(0.7 + 0.55 * texel.g), kDead, smoothstep(kDeadAbove, 1.0, texel.g));
    oColor = vec4(mix(blade, vHeadLight, texel.b), 1.0);
    oSurface = vec2(vDepth, 1.0);
}
