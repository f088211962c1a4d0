// Moves a point of the heightmap onto the displaced ground. Relief::displaced does the same.

#include "terrain/features.glsl"
#include "terrain/relief.glsl"

// It depends on the point alone and not on the quad, so no crack can open.
vec3 displacementOf(vec2 samplePosition, vec3 fromEye, float footprint) {
    float reach = exp2(kFinest);
    vec2 low = max(samplePosition - reach, 0.0);
    vec2 high = min(samplePosition + reach, uCells);
    float height = fromEye.y + uEye.y;
    vec2 before = vec2(heightAt(vec2(low.x, samplePosition.y), kFinest),
                       heightAt(vec2(samplePosition.x, low.y), kFinest));
    vec2 after = vec2(heightAt(vec2(high.x, samplePosition.y), kFinest),
                      heightAt(vec2(samplePosition.x, high.y), kFinest));
    vec2 rise = (after - before) / ((high - low) * uCellSize);
    vec3 normal = normalize(vec3(-rise.x, 1.0, -rise.y));

    // The steeper side counts, so that crests and the rims of cliffs break up too.
    float steepness = length(max(abs(after - height), abs(before - height)) / (reach * uCellSize));
    Nearby nearby = nearbyOf(inlandLevelAt(samplePosition), waterMarksAt(samplePosition),
                             roadMarksAt(samplePosition), 0.0);
    float metres =
        displacementAt(uWrappedEye + fromEye, normal, ruggednessAt(steepness, height, nearby),
                       finestCell(), footprint) -
        rutDepth(nearby);

    // Walls and surroundings meet the plain heightmap.
    vec2 inside = min(samplePosition, uCells - samplePosition) * uCellSize;
    return normal * metres *
           clamp(0.5 * min(inside.x, inside.y) / (reliefReach(finestCell()) + 1e-3), 0.0, 1.0);
}
