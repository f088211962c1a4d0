// For the fragments of quads that may have a hole. All other quads keep their early depth test.

#include "terrain/world_maps.glsl"

in vec2 vSamplePosition;

bool isCutAway(vec2 samplePosition) {
    const float kNoFootprint = 1e-6;
    return worldMapAt(kMorePaintMap, levelPointOf(samplePosition, kNoFootprint), 0.0).w > kHoleFrom;
}
