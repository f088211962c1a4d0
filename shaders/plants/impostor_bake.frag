// The gaps stay 0, so a mipmap holds each value times the cover.

#include "plants/prop_surface.glsl"

uniform vec4 uColor;  // w is the albedo that is stored as 1

layout(location = 0) out vec4 oAlbedo;
layout(location = 1) out vec4 oNormal;

void emit(Foliage foliage, float cover) {
    if (cover < kLeafCutoff + 0.6 * (gradientNoise(gl_FragCoord.xy) - 0.5)) discard;
    oAlbedo = vec4(foliage.albedo / uColor.w, 1.0);
    oNormal = vec4(0.5 + 0.5 * foliage.normal, foliage.diffused);
}
