// The mesh of the surroundings. Points are given in lines of its grid.

#include "terrain/surroundings.glsl"

vec2 gridPosition(vec2 lines) {
    return vec2(gridLine(lines.x), gridLine(lines.y)) * uCells;
}

// Metres between the vertices around a point.
float spacingAt(vec2 samplePosition) {
#ifdef DRAFT
    const float kSpacingOverError = 22.0;
#else
    const float kSpacingOverError = 9.0;
#endif
    vec3 fromEye = fromEyeAt(samplePosition, clamp(uEye.y, uHeightRange.x, uHeightRange.y));
    return kSpacingOverError * uAllowedAngle / uDetail * max(length(fromEye), 1.0);
}
