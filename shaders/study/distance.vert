// Gives each quad a level from its distance alone, as most tessellated terrain does.

#include "terrain/quads.glsl"

layout(location = 0) in vec2 aCorner;
layout(location = 1) in vec4 aInstance;

out vec4 vQuad;
out float vLevel;

void main() {
    vQuad = quadOfInstance(aInstance, aCorner);
    float quadsAway = max(length(gapTo(factsOf(vQuad.xyz))) / quadWidth(vQuad.xyz), 1e-3);
#ifdef DISTANCE_BANDS
    vLevel = quadsAway < 4.0 ? 64.0 : quadsAway < 10.0 ? 16.0 : quadsAway < 24.0 ? 8.0 : 4.0;
#else
    const float kErrorsPerSegment = 10.0;
    vLevel = clamp(1.0 / (kErrorsPerSegment * uAllowedAngle * quadsAway), kMinLevel, kMaxLevel);
#endif
}
