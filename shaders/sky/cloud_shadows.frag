// The share of sunlight that gets through the clouds to each point of their base.

#include "sky/cloud_shape.glsl"

in vec2 vScreen;
out vec4 oColor;

void main() {
    const int kSteps = 4;
    vec2 base = uCloudShadowArea.xy + (vScreen - 0.5) * uCloudShadowArea.z;
    vec3 stride =
        uSunDirection / max(uSunDirection.y, 0.1) * 0.35 * uCloudThickness / float(kSteps);
    stride.y = 0.35 * uCloudThickness / float(kSteps);
    float depth = 0.0;
    for (int i = 0; i < kSteps; ++i) {
        vec3 at = vec3(base.x, uCloudBase, base.y) + (float(i) + 0.7) * stride;
        depth += cloudDensity(0.45 * (cloudField(at, weatherAt(at)) - 0.04)) * stride.y;
    }
    oColor = vec4(mix(0.18, 1.0, exp(-depth)));
}
