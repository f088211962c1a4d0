// One scattered plant or rock: see PropTiles::Instance.

#define VERTEX_STAGE
#include "plants/plants.glsl"
#include "plants/wind.glsl"
#include "shared/plant_rules.glsl"
#include "terrain/curvature.glsl"

layout(location = 4) in vec4 aRoot;
layout(location = 5) in vec4 aTint;
layout(location = 6) in vec4 aTilt;

uniform float uGrows;   // 1 for plants, 0 for rocks and dead wood
uniform float uLeafy;   // 1 if light shines through it
uniform float uVaried;  // 0 for the user's own models, which keep their proportions
uniform float uRigid;   // 1 if its tilt turns it, and 0 if that shears it

out vec3 vAmbient;
out vec3 vSun;
out vec2 vDepthAndMeshShare;

// From a point of the unit model that is already turned.
vec3 placed(vec3 point) {
#ifdef CASTING
    const float kSway = 0.0;  // the shadow maps are kept while the wind blows
#else
    const float kSway = 0.035;
#endif
    point.xz *= mix(1.0, breadthOf(aTint.w), uVaried);
    vec2 shear = (1.0 - uRigid) * aTilt.xy;
    point.y += dot(shear, point.xz);
    point.xz += uGrows * (kSway * point.y * point.y * windAt(uWrappedEye.xz + aRoot.xz) -
                          0.5 * point.y * shear);
    return aRoot.xyz + aRoot.w * point;
}

// Shadows are looked up on the sunny side of the prop, which shades itself by other means.
void emitProp(vec3 fromEye, vec3 litAt) {
    vAmbient = vSun = vec3(0.0);
#ifndef CASTING
    const vec3 kTypicalAlbedo = vec3(0.08, 0.1, 0.05);
    lightAt(litAt + 0.3 * aRoot.w * uSunDirection, kTypicalAlbedo, vAmbient, vSun);
    vec3 tint = aTint.rgb * leafTint(uSeason.xyz, aTilt.w);
    vAmbient *= tint;
    vSun *= tint * mix(vec3(1.0), backlight(normalize(fromEye)), uLeafy);
#endif
    vDepthAndMeshShare = vec2(viewDepthOf(fromEye), aTilt.z);

    gl_ClipDistance[0] = aRoot.y + uEye.y - uClipHeight;
    gl_Position = clipOf(fromEye);
}
