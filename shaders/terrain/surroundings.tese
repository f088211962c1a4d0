#include "terrain/surface_vertex.glsl"
#include "terrain/surroundings_grid.glsl"

layout(quads, fractional_even_spacing, cw) in;

patch in vec2 pQuad;

void main() {
    vec2 lines = pQuad + gl_TessCoord.xy;
    vec2 samplePosition = gridPosition(lines);
    float finest = uCells.x * uCellSize.x / float(kQuadsAcrossLand * kMaxTessellation);
    float spacing = max(spacingAt(samplePosition), finest);
    float height = heightAt(foldAt(samplePosition).at, mipLevelFor(0.5 * spacing));

    // The two meshes differ along the land's edge. So this one reaches in under the other, and
    // dips.
    if (lines == clamp(lines, 0.0, float(kQuadsAcrossLand))) {
        vec2 inward = vec2(equal(lines, vec2(0.0))) - vec2(equal(lines, vec2(kQuadsAcrossLand)));
        samplePosition += inward * spacing / uCellSize;
        height = min(height, heightAt(samplePosition, 0.0)) - 0.3 * spacing;
    }
    emitSurface(fromEyeAt(samplePosition, height), 1.0);
}
