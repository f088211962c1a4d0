// Lets the maps of a bounded world answer for its surroundings too.

#include "terrain/heights.glsl"
// After the counts that it uses.
#include "shared/surroundings.glsl"

// As Fold, in sample positions. On the land itself it changes nothing.
Fold foldAt(vec2 samplePosition) {
    if (!has(kSurroundings)) return Fold(samplePosition, mat2(1.0));
    Fold fold = foldOf(samplePosition / uCells);
    fold.at = samplePosition == clamp(samplePosition, vec2(0.0), uCells) ? samplePosition
                                                                         : fold.at * uCells;
    return fold;
}

// The sample position whose maps are shown at a point.
vec2 shownPositionOf(vec3 fromEye) {
    return foldAt(samplePositionOf(fromEye)).at;
}

vec3 unfolded(vec3 normal, Fold fold) {
    if (has(kSurroundings)) normal.xz = fold.slopes * normal.xz;
    return normalize(normal);
}
