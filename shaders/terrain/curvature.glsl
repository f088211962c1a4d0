// The planet's curve, as a paraboloid whose top is under the eye. Only the picture is bent: shading
// undoes it, so that heights, shadows and the sea stay those of a flat world.

#include "shared/uniforms.glsl"

vec3 planetDrop(vec3 fromEye) {
    precise float drop = uCurvature * (fromEye.x * fromEye.x + fromEye.z * fromEye.z);
    return vec3(0.0, drop, 0.0);
}

vec4 clipOf(vec3 fromEye) {
    precise vec4 clip = uClipFromEye * vec4(fromEye - planetDrop(fromEye), 1.0);
    return clip;
}

// Metres along the view direction, as the surface buffer holds them.
float viewDepthOf(vec3 fromEye) {
    return dot(fromEye - planetDrop(fromEye), uForward);
}
