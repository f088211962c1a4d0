in vec4 vSurface;
out vec4 oSurface;

void main() {
    oSurface = vSurface;
}
