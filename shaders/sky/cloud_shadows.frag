// The share of sunlight that gets through the clouds to each point of their base.

#include "sky/clouds.glsl"

in vec2 vScreen;
out vec4 oColor;

void main() {
    const float kMarchedShare = 0.5;  // of the layer, from its base
    const float kLowestSun = 0.1;     // the sine of its elevation
    const float kPenumbraMetres = 260.0;
    const float kScatteredThrough = 0.17;
    const int kSteps = 4;
    vec2 base = uCloudShadowArea.xy + (vScreen - 0.5) * uCloudShadowArea.z;
    vec3 origin = inCloudSpace(vec3(base.x, uCloudBase, base.y));
    vec3 marched = vec3(uSunDirection.xz / max(uSunDirection.y, kLowestSun), 1.0).xzy *
                   kMarchedShare * uCloudThickness / cloudScale();
    float depth = 0.0;
    for (int i = 0; i < kSteps; ++i) {
        // Steps lengthen upwards, as most clouds are low.
        float root = (float(i) + 1.0) / float(kSteps);
        CloudBody body = cloudBody(origin + root * root * marched);
        float inside = clamp(body.inside / kPenumbraMetres, 0.0, 1.0);
        depth += densestCloud() * inside * inside * root * marched.y * 2.0 / float(kSteps);
    }
    oColor = vec4(mix(kScatteredThrough * (1.0 - 0.9 * uOvercast), 1.0, exp(-depth)));
}
