layout(location = 0) in vec3 aPosition;
layout(location = 2) in vec4 aColor;

uniform mat4 uClipFromModel;
uniform vec4 uUntinted;  // undoes a typical tint, for the parts that take none

out vec3 vLight;
out float vDepth;

void main() {
    vLight = 0.5 * aColor.rgb * mix(uUntinted.rgb, vec3(1.0), aColor.a);
    vDepth = 0.0;
    gl_Position = uClipFromModel * vec4(aPosition, 1.0);
}
