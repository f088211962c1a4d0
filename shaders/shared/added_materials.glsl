// Reads the control map of the materials that the user has added: see AddedMaterials. This file
// also compiles as C++.

#ifndef __cplusplus
#define inline
#endif

// A texel holds a code and a weight for each of two materials. A code is the material's place among
// the added ones times this, plus how much of its weight is paint.
const float kPaintedSteps = 8.0f;

// The two strongest at a point.
struct Added {
    vec2 materials;  // their places among all the materials
    vec2 weights;
    vec2 painted;  // the shares of those that strokes have laid
};

inline Added noAdded() {
    Added none;
    none.materials = vec2(float(kMaterialCount));
    none.weights = vec2(0.0f);
    none.painted = vec2(0.0f);
    return none;
}

// Codes cannot be interpolated, so each material's weight is summed over the four texels.
inline Added strongestAdded(vec4 northWest, vec4 northEast, vec4 southWest, vec4 southEast,
                            vec2 within) {
    vec4 shares = vec4(1.0f - within.x, within.x, 1.0f - within.x, within.x) *
                  vec4(1.0f - within.y, 1.0f - within.y, within.y, within.y);
    vec4 codes[2];
    vec4 weights[2];
    vec4 places[2];
    for (int i = 0; i < 2; ++i) {
        int part = 2 * i;
        codes[i] = floor(
            255.0f * vec4(northWest[part], northEast[part], southWest[part], southEast[part]) +
            0.5f);
        weights[i] = shares * vec4(northWest[part + 1], northEast[part + 1], southWest[part + 1],
                                   southEast[part + 1]);
        places[i] = floor(codes[i] / kPaintedSteps);
    }
    vec3 first = vec3(-1.0f, 0.0f, 0.0f);  // its place, its weight, and its painted weight
    vec3 second = first;
    for (int slot = 0; slot < 2; ++slot) {
        for (int corner = 0; corner < 4; ++corner) {
            vec3 sum = vec3(places[slot][corner], 0.0f, 0.0f);
            for (int i = 0; i < 2; ++i) {
                vec4 own = weights[i] * step(abs(places[i] - sum.x), vec4(0.5f));
                sum.y += dot(own, vec4(1.0f));
                sum.z += dot(own, codes[i] - kPaintedSteps * places[i]) / (kPaintedSteps - 1.0f);
            }
            second = sum.x == first.x   ? second
                     : sum.y > first.y  ? first
                     : sum.y > second.y ? sum
                                        : second;
            first = sum.y > first.y ? sum : first;
        }
    }
    // The two stand in for any others.
    float total = min(dot(weights[0] + weights[1], vec4(1.0f)), 1.0f);
    Added added;
    added.materials = max(vec2(first.x, second.x), 0.0f) + float(kMaterialCount);
    added.weights = vec2(first.y, second.y) * total / max(first.y + second.y, 1e-6f);
    added.painted = vec2(first.z, second.z) / max(vec2(first.y, second.y), 1e-6f);
    return added;
}
