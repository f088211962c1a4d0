// One of the host's own objects: see SceneObject.

#include "shared/uniforms.glsl"
#include "terrain/curvature.glsl"

layout(location = 0) in vec3 aPosition;
layout(location = 1) in vec3 aNormal;
layout(location = 2) in vec3 aColor;

uniform mat4 uEyeFromModel;

out vec3 vFromEye;
out vec3 vNormal;
out vec3 vAlbedo;

void main() {
    vFromEye = (uEyeFromModel * vec4(aPosition, 1.0)).xyz;
    vNormal = aNormal * inverse(mat3(uEyeFromModel));
    vAlbedo = aColor;
    gl_Position = clipOf(vFromEye);
}
