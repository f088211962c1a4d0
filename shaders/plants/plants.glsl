// The light that reaches a plant.

#include "ground/sky_visibility.glsl"
#include "sky/sunlight.glsl"

// The light that a white surface would give: from all round, and from the sun if it faced it.
void lightAt(vec3 fromEye, vec3 albedo, out vec3 ambient, out vec3 sun) {
    if (has(kLighting)) {
        const vec3 kUp = vec3(0.0, 1.0, 0.0);
        // The side that is seen faces partly up, and partly the eye.
        vec3 facing = normalize(1.2 * kUp - normalize(fromEye));
        ambient = ambientLight(albedo, facing, skyVisibleAt(samplePositionOf(fromEye)),
                               typicalSunlightAround()) /
                  kPi;
        sun = uSunlight * sunVisibility(fromEye, kUp) / kPi;
    } else {
        ambient = vec3(1.0);
        sun = vec3(0.0);
    }
}
