// One quad's length of the block's side, divided exactly like the terrain's edge above it.

layout(vertices = 1) out;

in vec4 vStretch[];
in float vLevel[];
patch out vec3 pQuad;
patch out float pSide;

void main() {
    float level = vLevel[0];
    gl_TessLevelOuter[0] = 1.0;
    gl_TessLevelOuter[1] = level;
    gl_TessLevelOuter[2] = 1.0;
    gl_TessLevelOuter[3] = level;
    gl_TessLevelInner[0] = level;
    gl_TessLevelInner[1] = 1.0;
    pQuad = vStretch[0].xyz;
    pSide = vStretch[0].w;
}
