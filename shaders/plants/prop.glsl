// Places and lights one plant, rock or object.

#define VERTEX_STAGE
#include "plants/plants.glsl"
#include "plants/wind.glsl"
#include "shared/plant_rules.glsl"
#include "terrain/curvature.glsl"

// See PropInstance.
struct Prop {
    vec3 root;
    float height;
    vec3 tint;
    float turn;
    vec2 tilt;
    float meshShare;
    float leafChange;
};

uniform float uGrows;   // 1 for plants, 0 for rocks and dead wood
uniform float uLeafy;   // 1 if light shines through it
uniform float uVaried;  // 0 for the user's own models, which keep their proportions

out vec3 vAmbient;
out vec3 vSun;
out vec2 vDepthAndMeshShare;

// From a point of the unit model that is already turned. `shear` is the tilt that is left to give.
vec3 placed(Prop prop, vec3 point, vec2 shear) {
#ifdef CASTING
    const float kSway = 0.0;  // the shadow maps are kept while the wind blows
#else
    const float kSway = 0.035;
#endif
    point.xz *= mix(1.0, breadthOf(prop.turn), uVaried);
    point.y += dot(shear, point.xz);
    point.xz += uGrows * (kSway * point.y * point.y * windAt(uWrappedEye.xz + prop.root.xz) -
                          0.5 * point.y * shear);
    return prop.root + prop.height * point;
}

// Shadows are looked up on the sunny side of the prop, which shades itself by other means.
void emitProp(Prop prop, vec3 fromEye, vec3 litAt) {
    vAmbient = vSun = vec3(0.0);
#ifndef CASTING
    const vec3 kTypicalAlbedo = vec3(0.08, 0.1, 0.05);
    lightAt(litAt + 0.3 * prop.height * uSunDirection, kTypicalAlbedo, vAmbient, vSun);
    vec3 tint = prop.tint * leafTint(uSeason.xyz, prop.leafChange);
    vAmbient *= tint;
    vSun *= tint * mix(vec3(1.0), backlight(normalize(fromEye)), uLeafy);
#endif
    vDepthAndMeshShare = vec2(viewDepthOf(fromEye), prop.meshShare);

    gl_ClipDistance[0] = prop.root.y + uEye.y - uClipHeight;
    gl_Position = clipOf(fromEye);
}
