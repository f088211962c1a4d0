// The pictures that plants are clad in: see generateFoliage.

#include "post/filtering.glsl"
#include "shared/plant_rules.glsl"

uniform sampler2DArray uFoliage;

// See Model::Vertex.
struct Foliage {
    vec3 albedo;
    vec3 normal;
    float diffused;
};

// Where frames are averaged, each draws a partly covered pixel with odds that suit its cover.
bool isGap(float cover) {
    if (has(kDraft)) return cover < kLeafCutoff;
    return cover < kLeafCutoff + 0.6 * (dither() - 0.5);
}

// Leaves face all ways, so each catches more or less of the sun than its neighbours.
Foliage clad(Foliage vertex, vec4 texel) {
    return Foliage(cladColor(vertex.albedo, texel), vertex.normal,
                   vertex.diffused * (1.0 + 1.8 * (texel.g - 0.5)));
}
