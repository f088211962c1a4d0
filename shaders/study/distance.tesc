// Each edge takes the mean level of its two quads. Nothing splits, so nothing morphs.

layout(vertices = 1) out;

in vec4 vQuad[];  // this quad, then those to the west, north, east and south
in float vLevel[];
patch out vec4 pQuad;

void main() {
    for (int i = 0; i < 4; ++i)
        gl_TessLevelOuter[i] = vQuad[0].w * 0.5 * (vLevel[0] + vLevel[i + 1]);
    gl_TessLevelInner[0] = vLevel[0];
    gl_TessLevelInner[1] = vLevel[0];
    pQuad = vec4(vQuad[0].xyz, vLevel[0]);
}
