// Measures the quad that one stretch of the block's side hangs from.

#include "terrain/quads.glsl"

layout(location = 1) in vec4 aInstance;  // the quad, and the side: west, north, east or south

out vec4 vStretch;
out float vLevel;

void main() {
    vStretch = aInstance;
    vLevel = innerLevel(levelsOf(aInstance.xyz));
}
