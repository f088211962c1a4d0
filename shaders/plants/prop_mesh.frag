#include "plants/prop_light.glsl"
#include "plants/prop_surface.glsl"

void emit(Foliage foliage, float cover) {
#ifdef CASTING
    if (cover < kLeafCutoff) discard;
#else
    if (isGap(cover) || !showsMesh()) discard;
    lightProp(foliage, uSunDirection, vec3(0.0, 1.0, 0.0));
#endif
}
