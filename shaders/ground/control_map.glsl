// Where the materials that the user has added lie: see AddedMaterials.

#include "terrain/world_maps.glsl"
// After the counts that it uses.
#include "shared/added_materials.glsl"

uniform sampler2DArray uControlMap;

Added addedAt(vec2 samplePosition, float footprint) {
    if (!has(kOwnMaterials)) return noAdded();
    LevelPoint point = levelPointOf(samplePosition, footprint);
    ivec2 last = textureSize(uControlMap, 0).xy - 1;
    vec2 at = clamp(point.samplePosition / uCells, 0.0, 1.0) * vec2(last);
    ivec2 low = ivec2(at);
    ivec2 high = min(low + 1, last);
    return strongestAdded(texelFetch(uControlMap, ivec3(low, point.level), 0),
                          texelFetch(uControlMap, ivec3(high.x, low.y, point.level), 0),
                          texelFetch(uControlMap, ivec3(low.x, high.y, point.level), 0),
                          texelFetch(uControlMap, ivec3(high, point.level), 0), at - vec2(low));
}
