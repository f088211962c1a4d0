out vec4 oColor;

void main() {
    oColor = vec4(0.02, 0.03, 0.05, 0.55);
}
