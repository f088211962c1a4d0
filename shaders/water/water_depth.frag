// The sea's surface joins the terrain in a surface buffer, to be shaded once a pixel like it.

#include "shared/uniforms.glsl"

in vec3 vFromEye;
out vec2 oSurface;

void main() {
    oSurface = vec2(dot(vFromEye, uForward), 1.0);
}
