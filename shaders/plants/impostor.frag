#include "plants/prop_light.glsl"

uniform sampler2D uImpostorAlbedos;
uniform sampler2D uImpostorNormals;
uniform vec4 uColor;  // w is the albedo that is stored as 1

in vec2 vUv;
flat in vec3 vPictures;
in vec3 vSunInCard;
in vec3 vUpInCard;

vec2 pictureUv() {
// A choice for each 2x2 block of pixels leaves their mipmap level alone.
#ifdef CASTING
    float chance = 0.5;
#else
    float chance = pixelNoise(floor(0.5 * wholePixel()));
#endif
    return (vUv + vec2(chance < vPictures.z ? vPictures.y : vPictures.x, 0.0)) /
           vec2(kImpostorViews, 1.0);
}

void main() {
    vec4 albedo = texture(uImpostorAlbedos, pictureUv());
    vec4 normal = texture(uImpostorNormals, pictureUv()) / max(albedo.a, 0.05);
#ifdef CASTING
    if (albedo.a < kLeafCutoff) discard;
#else
    if (isGap(albedo.a) || showsMesh()) discard;
    lightProp(Foliage(uColor.w * albedo.rgb / albedo.a, 2.0 * normal.xyz - 1.0, normal.w),
              vSunInCard, vUpInCard);
#endif
}
