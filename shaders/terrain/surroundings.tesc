// Hands one quad of the surroundings to the tessellator.

layout(vertices = 1) out;

in vec2 vQuad[];
in vec4 vLevels[];
patch out vec2 pQuad;

void main() {
    for (int i = 0; i < 4; ++i) gl_TessLevelOuter[i] = vLevels[0][i];
    gl_TessLevelInner[0] = max(vLevels[0].y, vLevels[0].w);
    gl_TessLevelInner[1] = max(vLevels[0].x, vLevels[0].z);
    pQuad = vQuad[0];
}
