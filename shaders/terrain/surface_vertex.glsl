// The output of every stage that makes terrain vertices.

#include "shared/uniforms.glsl"

out vec4 vSurface;  // see surface_buffer.glsl

void emitSurface(vec3 fromEye, float tag) {
    if (uFlat > 0.0) fromEye.y = uHeightRange.x - uEye.y;
    precise vec4 clip = uClipFromEye * vec4(fromEye, 1.0);
    gl_Position = clip;
    gl_ClipDistance[0] = fromEye.y + uEye.y - uClipHeight;
    vSurface = vec4(dot(fromEye, uForward), tag, 0.0, 0.0);
}
