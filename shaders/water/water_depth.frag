// The sea's surface joins the terrain in a surface buffer, to be shaded once a pixel like it.

in float vDepth;
out vec2 oSurface;

void main() {
    oSurface = vec2(vDepth, 1.0);
}
