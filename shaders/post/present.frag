// Copies the picture, and turns the renderer's reversed depth into the target's kind.
uniform sampler2D uPicture;
uniform sampler2D uDepths;
uniform float uOwnInfinity;
uniform vec4 uTargetDepths;  // at infinity, at the near plane, and where nothing was drawn

in vec2 vScreen;
out vec4 oColor;

void main() {
    oColor = textureLod(uPicture, vScreen, 0.0);
    float own = textureLod(uDepths, vScreen, 0.0).r;
    float nearness = (own - uOwnInfinity) / (1.0 - uOwnInfinity);
    float depth = own > 0.0 ? mix(uTargetDepths.x, uTargetDepths.y, nearness) : uTargetDepths.z;
    gl_FragDepth = gl_DepthRange.near + depth * gl_DepthRange.diff;
}
