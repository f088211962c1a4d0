#include "plants/prop_vertex.glsl"

uniform mat4 uCardFromModel;
uniform mat4 uClipFromModel;

void main() {
    emitFoliage(mat3(uCardFromModel));
    gl_Position = uClipFromModel * vec4(aPosition, 1.0);
}
