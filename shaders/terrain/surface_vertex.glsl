// The output of every stage that makes terrain vertices.

#include "shared/uniforms.glsl"
#include "terrain/curvature.glsl"

out vec4 vSurface;  // see surface_buffer.glsl

void emitSurface(vec3 fromEye, float tag) {
    if (uFlat > 0.0) fromEye.y = uHeightRange.x - uEye.y;
    gl_Position = clipOf(fromEye);
    gl_ClipDistance[0] = fromEye.y + uEye.y - uClipHeight;
    vSurface = vec4(viewDepthOf(fromEye), tag, 0.0, 0.0);
}
