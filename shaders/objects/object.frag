#include "ground/sky_visibility.glsl"
#include "sky/sunlight.glsl"
#include "terrain/curvature.glsl"

in vec3 vFromEye;
in vec3 vNormal;
in vec3 vAlbedo;
layout(location = 0) out vec4 oColor;
layout(location = 1) out vec2 oSurface;

void main() {
    oColor = vec4(vAlbedo, 1.0);
    if (has(kLighting)) {
        const float kRoughness = 0.6;
        const vec3 kGroundAlbedo = vec3(0.12);
        vec3 normal = normalize(vNormal + 1e-9);
        vec3 sun = uSunlight * sunVisibility(vFromEye, normal);
        vec3 ambient = ambientLight(kGroundAlbedo, normal, skyVisibleAt(samplePositionOf(vFromEye)),
                                    typicalSunlightAround());
        oColor.rgb = clampToHalfRange(
            vAlbedo / kPi * (ambient + sun * max(dot(normal, uSunDirection), 0.0)) +
            sun * highlight(normal, normalize(vFromEye), kRoughness, 0.03));
    }
    oSurface = vec2(viewDepthOf(vFromEye), 1.0);
}
