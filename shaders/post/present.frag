uniform sampler2D uPicture;
uniform sampler2D uDepths;

in vec2 vScreen;
out vec4 oColor;

void main() {
    oColor = textureLod(uPicture, vScreen, 0.0);
    gl_FragDepth = textureLod(uDepths, vScreen, 0.0).r;
}
