// Lets the sun through the holes.

#include "terrain/holes.glsl"

void main() {
    if (isCutAway(vSamplePosition)) discard;
}
