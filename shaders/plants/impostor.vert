// A distant prop is a picture of itself that faces the viewer: the nearest of a few, taken from
// all round it and from above.

#include "plants/prop.glsl"

uniform vec2 uHalfSize;  // of a picture, around the middle of the unit model

// See ImpostorRuns.
uniform sampler2D uProps;
uniform vec4 uPropAnchor;
uniform vec4 uThinningEye;  // with the angle beyond which a prop is a mesh
uniform vec2 uThinning;

out vec2 vUv;
flat out vec3 vPictures;  // two, and the share of the second
out vec3 vSunInCard;
out vec3 vUpInCard;

Prop storedProp(int index) {
    ivec2 texel = ivec2(3 * (index & (kPropsInRow - 1)), uint(index) / uint(kPropsInRow));
    vec4 stored = texelFetch(uProps, texel, 0);
    vec4 tint = texelFetch(uProps, texel + ivec2(1, 0), 0);
    vec4 tilt = texelFetch(uProps, texel + ivec2(2, 0), 0);
    vec3 root = stored.xyz + uPropAnchor.xyz;
    float metres = distance(root, uThinningEye.xyz);
    float height = heightShown(stored.w, tilt.z, metres, uThinning);
    return Prop(root, height, tint.rgb, tint.w, tilt.xy,
                meshShareOf(height, metres, uThinningEye.w), tilt.w);
}

void main() {
    Prop prop = storedProp(gl_VertexID >> 2);
    if (prop.height == 0.0 || prop.meshShare == 1.0) {
        gl_Position = vec4(2.0, 2.0, 0.0, 1.0);  // outside the picture
        return;
    }
    const vec3 kMiddle = vec3(0.0, 0.5, 0.0);
    vec2 corner = vec2(gl_VertexID & 1, (gl_VertexID >> 1) & 1) * 2.0 - 1.0;
    vec3 centre = prop.root + prop.height * kMiddle;
#ifdef CASTING
    vec3 toViewer = uSunDirection;
#else
    // No picture is taken from below, and a card that leant over the viewer would lift its foot.
    vec3 toViewer = normalize(vec3(-centre.x, max(-centre.y, 0.0), 1e-5 - centre.z));
#endif
    vec3 right = normalize(vec3(toViewer.z, 0.0, -toViewer.x) + vec3(1e-5, 0.0, 0.0));
    vec3 up = cross(toViewer, right);
    vec3 fromEye = placed(
        prop, kMiddle + uHalfSize.x * corner.x * right + uHalfSize.y * corner.y * up, prop.tilt);

    float tilt = round(clamp(asin(clamp(toViewer.y, 0.0, 1.0)) / radians(kDegreesBetweenViews), 0.0,
                             float(kImpostorTilts)));
    // Level pictures show the side that the mesh would, and the others are varied by a mirror.
    const float kBearings = float(kImpostorBearings);
    float bearing =
        kBearings * fract((atan(-toViewer.x, toViewer.z + 1e-5) - prop.turn) / (2.0 * kPi));
    vPictures = tilt > 0.0 ? vec3(vec2(kBearings - 1.0 + tilt), 0.0)
                           : vec3(mod(floor(bearing) + vec2(0.0, 1.0), kBearings),
                                  smoothstep(0.4, 0.6, fract(bearing)));
    float mirror = tilt > 0.0 && prop.turn > kPi ? -1.0 : 1.0;
    vUv = 0.5 + 0.5 * corner * vec2(mirror, 1.0);
    vSunInCard = uSunDirection * mat3(mirror * right, up, toViewer);
    vUpInCard = vec3(0.0, up.y, toViewer.y);
    // The picture shades its own far side, so no corner is let fall into the tree's own shadow.
    vec3 outward = 0.7 * (fromEye - centre);
    emitProp(prop, fromEye,
             centre + outward - min(dot(outward, uSunDirection), 0.0) * uSunDirection);
}
