// A "cloud sample" is what one ray sees of the clouds: the shares of sunlight and of skylight that
// reach the eye, and the range in kilometres, all times the last value, which is how much of the
// ray is covered. This file also compiles as C++ (see cloudscape.hpp).

float furthestCloud(vec3 eye) {
    const float kFurthestMetres = 80000.0f;
    return kFurthestMetres + 2.0f * abs(eye.y - uCloudBase);
}

// The metres along a ray at which it enters and leaves the layer.
vec2 cloudSpan(vec3 eye, vec3 ray) {
    vec2 planes = (uCloudHeights - eye.y) / (abs(ray.y) < 1e-5f ? 1e-5f : ray.y);
    return vec2(max(min(planes.x, planes.y), 0.0f),
                min(max(planes.x, planes.y), furthestCloud(eye)));
}

float rangeOfCloud(vec4 cloud) {
    return 1e3f * cloud.z / max(cloud.w, 1e-4f);
}

// The light that a cloud sample adds, and the share of what lies behind it that still shows. The
// air before it lets `clearness` through, and adds `haze` in place of the rest.
vec4 cloudColor(vec4 cloud, vec3 eye, vec3 haze, vec3 clearness) {
    const float kSkySaturation = 0.55f;               // other clouds whiten it
    const vec3 kDeepTint = vec3(0.86f, 1.0f, 1.06f);  // water takes a little red over a long way
    const float kFadingMetres = 42000.0f;             // as the air under the clouds is moist
    clearness *= exp(-max(rangeOfCloud(cloud) - abs(eye.y - uCloudBase), 0.0f) / kFadingMetres);
    vec3 tint = mix(kDeepTint, vec3(1.0f), min(3.0f * cloud.x / max(cloud.w, 1e-4f), 1.0f));
    vec3 light = cloud.x * tint * uCloudSunlight +
                 cloud.y * mix(vec3(uSkylight.y), uSkylight, kSkySaturation);
    float shown = 1.0f - smoothstep(0.5f, 1.0f, rangeOfCloud(cloud) / furthestCloud(eye));
    return vec4(shown * mix(cloud.w * haze, light, clearness), 1.0f - shown * cloud.w);
}
