// For objects whose vertices are already lit.

in vec3 vLight;
in float vDepth;
layout(location = 0) out vec4 oColor;
layout(location = 1) out vec2 oSurface;

void main() {
    oColor = vec4(vLight, 1.0);
    oSurface = vec2(vDepth, 1.0);
}
