// Lifts each tessellated vertex to the heightmap, and displaces it.

#define VERTEX_STAGE
#include "ground/control_map.glsl"
#include "ground/own_tiles.glsl"
#include "terrain/displacement.glsl"
#include "terrain/quads.glsl"
#include "terrain/surface_vertex.glsl"

// Fractional spacing slides new vertices out of old ones, so that levels change without a pop.
layout(quads, fractional_even_spacing, cw) in;

patch in vec4 pQuad;  // with its level

out vec2 vSamplePosition;

// How far the height maps of the added materials move a point, on the plane that they are most
// projected from.
vec3 materialDisplacement(vec2 samplePosition, vec3 fromEye, float footprint) {
    float seen = materialReliefSeen(footprint * uReliefError);
    if (!has(kOwnMaterials) || seen == 0.0) return vec3(0.0);
    KEEP_APART(fromEye);
    vec3 normal = normalAt(samplePosition, kFinest);
    vec3 planes = planeWeights(normal);
    int axis = planes.x > 0.5 ? 0 : planes.z > 0.5 ? 2 : 1;
    Added added = addedAt(samplePosition, 0.0);
    // Only the strongest counts, by its lead over the next, so that there is no step where they
    // swap.
    int material = int(added.materials.x);
    float height = ownTexelAt(material, onPlane(axis, uWrappedEye + fromEye),
                              vec4(footprint, 0.0, 0.0, footprint), 1.0)
                       .color.w;
    float metres =
        (added.weights.x - added.weights.y) * uMaterialTextures[material].w * (height - 0.5);
    float offRoad = clamp(roadEdgeAt(roadMarksAt(samplePosition)), 0.0, 1.0);
    return normal * metres * seen * offRoad * smoothstep(0.5, 1.0, planes[axis]);
}

void main() {
    vec2 samplePosition = quadPoint(pQuad.xyz, gl_TessCoord.xy);
    vSamplePosition = samplePosition;
    float perBaseQuad = pQuad.w * uCellsPerQuad / quadCells(pQuad.xyz);
    vec3 fromEye = fromEyeAt(samplePosition, finestHeightAt(samplePosition));
    if (has(kDisplaced)) {
        // Relief narrower than a segment would swim as the vertices slide over it.
        float allowed =
            uAllowedMetres > 0.0 ? uAllowedMetres : uAllowedAngle * distance(fromEye, uLodEye);
        float footprint = allowed / uReliefError;
        vec3 moved = displacementOf(samplePosition, fromEye, footprint) +
                     materialDisplacement(samplePosition, fromEye, footprint);
        emitSurface(fromEye + moved, perBaseQuad);
        vSurface.zw = moved.xz;
    } else {
        emitSurface(fromEye, perBaseQuad);
    }
}
