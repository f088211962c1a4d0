// Lights a pixel of a mesh and of its impostor alike.

#include "plants/foliage.glsl"

uniform float uSheen;  // 1 for the built-in plants

in vec3 vAmbient;
in vec3 vSun;
in vec2 vDepthAndMeshShare;
layout(location = 0) out vec4 oColor;
layout(location = 1) out vec2 oSurface;

// While one fades into the other, each pixel shows one of them.
bool showsMesh() {
    return pixelNoise(wholePixel().yx) < vDepthAndMeshShare.y;
}

// `sun` and `up` are in the axes of the normal.
void lightProp(Foliage foliage, vec3 sun, vec3 up) {
    float sunShare = clamp(foliage.diffused + dot(foliage.normal, sun), 0.0, 1.0);
    float skyShare = 0.04 + 1.0 * foliage.diffused + 0.5 * length(foliage.normal) +
                     0.3 * dot(foliage.normal, up);
    // Leaves are waxy, and those that face the light send some of it back uncoloured.
    const float kSheen = 0.022;
    vec3 sheen =
        kSheen * uSheen * (vSun * sunShare * sunShare + 0.4 * vAmbient * skyShare * skyShare);
    oColor = vec4(foliage.albedo * (vAmbient * skyShare + vSun * sunShare) +
                      (has(kLighting) ? sheen : vec3(0.0)),
                  1.0);
    oSurface = vec2(vDepthAndMeshShare.x, 1.0);
}
