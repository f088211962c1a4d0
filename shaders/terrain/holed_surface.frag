// The ground has no underside, so a hole would show the sky. It shows a dark void instead, which
// lies far enough back for the user's model of a cave to be seen before it.

#include "terrain/holes.glsl"
#include "terrain/surface_tags.glsl"

uniform float uDepthAtInfinity;

in vec4 vSurface;
out vec4 oSurface;

void main() {
    bool cut = isCutAway();
    oSurface = cut ? vec4(vSurface.x + kVoidMetres, kVoidTag, 0.0, 0.0) : vSurface;
    gl_FragDepth = cut ? mix(uDepthAtInfinity, 1.0, uNearMetres / oSurface.x) : gl_FragCoord.z;
}
