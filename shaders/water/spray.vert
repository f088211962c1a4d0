// One corner of a puff of spray. Each puff rises from the foot of a waterfall, drifts downstream,
// grows and fades, and then starts again.

#define VERTEX_STAGE
#include "sky/sunlight.glsl"
#include "terrain/curvature.glsl"
#include "water/underwater.glsl"

uniform vec4 uFoot;  // from the eye, and the height of the fall
uniform vec4 uFlow;  // its heading along x and z, its width, and the number of puffs

out vec2 vCorner;
flat out vec4 vPuff;   // its depth, its radius, and where it reads the noise
flat out vec4 vLight;  // and its opacity in the middle

void main() {
    const float kLifeSeconds = 4.0;
    const float kDensest = 0.4;
    const vec3 kDropletColor = vec3(0.8, 0.85, 0.88);
    const float kScatteredInShade = 0.2;  // of the sun
    float index = float(gl_InstanceID);
    // Multiples of irrational numbers spread evenly.
    vec3 random = fract(index * vec3(0.8191725, 0.6710436, 0.5497005) + 0.3);
    float age = fract(uWaterTime / kLifeSeconds + (index + 0.5) / uFlow.w);
    float size = sqrt(uFoot.w * uFlow.z);
    vec2 level = (random.x - 0.5) * uFlow.z * (0.8 + 0.6 * age) * vec2(-uFlow.y, uFlow.x) +
                 (0.1 + age * random.y) * 0.6 * size * uFlow.xy;
    vec3 centre = uFoot.xyz + vec3(level.x, age * (0.1 + 0.5 * random.z) * uFoot.w, level.y);
    float radius = size * (0.22 + 0.33 * age);

    vCorner = 2.0 * vec2(gl_VertexID & 1, gl_VertexID >> 1) - 1.0;
    vPuff = vec4(viewDepthOf(centre), radius, random.xy);
    float sun = mix(kScatteredInShade, 1.0, sunVisibility(centre, vec3(0.0, 1.0, 0.0)));
    vLight =
        vec4(deepLightOf(kDropletColor, sun),
             kDensest * smoothstep(0.0, 0.1, age) * (1.0 - age) * smoothstep(0.0, radius, vPuff.x));
    gl_Position =
        clipOf(centre + radius * (vCorner.x * normalize(uRight) + vCorner.y * normalize(uUp)));
}
