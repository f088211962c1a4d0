in vec2 vSurface;
out vec2 oSurface;

void main() {
    oSurface = vSurface;
}
