#include "plants/prop_light.glsl"

uniform sampler2D uImpostorAlbedos;
uniform sampler2D uImpostorNormals;
uniform vec4 uColor;  // w is the albedo that is stored as 1

in vec2 vUv;
in vec3 vSunInCard;
in vec3 vUpInCard;

void main() {
    vec4 albedo = texture(uImpostorAlbedos, vUv);
    vec4 normal = texture(uImpostorNormals, vUv) / max(albedo.a, 0.05);
#ifdef CASTING
    if (albedo.a < kLeafCutoff) discard;
#else
    if (isGap(albedo.a) || showsMesh()) discard;
    lightProp(Foliage(uColor.w * albedo.rgb / albedo.a, 2.0 * normal.xyz - 1.0, normal.w),
              vSunInCard, vUpInCard);
#endif
}
