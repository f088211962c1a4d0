// Reads the cloud samples of CloudPanorama.

#include "sky/cloud_air.glsl"

uniform sampler2D uCloudPanorama;

// The panorama was drawn from another point. That is made up for as if all clouds were at one
// height.
vec4 cloudInPanorama(vec3 origin, vec3 ray) {
    float rise =
        max(abs(uCloudBase + kPanoramaPlane * uCloudThickness - origin.y), kLeastPanoramaMetres);
    vec3 seen = normalize(origin - uPanoramaEye + ray * rise / max(abs(ray.y), 0.02));
    vec2 span = cloudSpan(origin, ray);
    // The map repeats sideways, so the poles must stay inside it.
    vec2 uv = vec2(bearingOf(seen), clamp(0.5 + asin(seen.y) / kPi, 0.002, 0.998));
    return span.x < span.y ? textureLod(uCloudPanorama, uv, 0.0) : vec4(0.0);
}
