// The share of sunlight that gets through the clouds to each point of their base.

#include "sky/cloud_shape.glsl"

in vec2 vScreen;
out vec4 oColor;

void main() {
    const float kMarchedShare = 0.35;  // of the layer, from its base
    const float kLowestSun = 0.1;      // the sine of its elevation
    const float kThinning = 0.45;
    const float kErodedBy = 0.04;  // stands for the fine noise
    const float kScatteredThrough = 0.18;
    const int kSteps = 4;
    vec2 base = uCloudShadowArea.xy + (vScreen - 0.5) * uCloudShadowArea.z;
    vec3 stride = uSunDirection / max(uSunDirection.y, kLowestSun) * kMarchedShare *
                  uCloudThickness / float(kSteps);
    stride.y = kMarchedShare * uCloudThickness / float(kSteps);
    float depth = 0.0;
    for (int i = 0; i < kSteps; ++i) {
        vec3 at = vec3(base.x, uCloudBase, base.y) + (float(i) + 0.7) * stride;
        depth += cloudDensity(kThinning * (cloudField(at, weatherAt(at)) - kErodedBy)) * stride.y;
    }
    oColor = vec4(mix(kScatteredThrough, 1.0, exp(-depth)));
}
