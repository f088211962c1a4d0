#include "plants/prop_light.glsl"

in vec3 vAlbedo;
in vec3 vNormal;
in vec4 vTexture;

void main() {
    vec4 texel = texture(uFoliage, vTexture.xyz);
    if (isGap(texel.a) || !showsMesh()) discard;
    lightProp(clad(Foliage(vAlbedo, vNormal, vTexture.w), texel), uSunDirection,
              vec3(0.0, 1.0, 0.0));
}
