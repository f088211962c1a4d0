// Picks a quad's tessellation levels, or culls it with a level of 0.

#include "terrain/levels.glsl"

layout(vertices = 1) out;

in vec4 vQuad[];  // this quad, then those to the west, north, east and south
in QuadLevels vLevels[];
patch out vec4 pQuad;  // with its level

void main() {
    float level = innerLevel(vLevels[0]);
    for (int i = 0; i < 4; ++i)
        gl_TessLevelOuter[i] = vQuad[0].w * edgeLevel(vLevels[0], vLevels[i + 1]);
    gl_TessLevelInner[0] = level;
    gl_TessLevelInner[1] = level;
    pQuad = vec4(vQuad[0].xyz, level);
}
