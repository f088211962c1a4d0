// The rules of the ground's surface, with what they need on a GPU.

#include "ground/ground_cover.glsl"
#include "ground/own_tiles.glsl"
#include "shared/surface_material.glsl"
#include "terrain/features.glsl"
#include "terrain/relief.glsl"

bool isDraft() {
    return has(kDraft);
}

bool hasOwnMaterials() {
    return has(kOwnMaterials);
}

#include "shared/surface_rules.glsl"

Nearby nearbyAt(vec2 samplePosition, float footprint) {
    KEEP_APART(Nearby(0.0, 0.0, 0.0, 0.0, 0.0));
    return nearbyOf(inlandLevelAt(samplePosition), waterMarksAt(samplePosition),
                    roadMarksAt(samplePosition), footprint);
}
