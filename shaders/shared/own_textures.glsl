// Reads the user's textures so that they never visibly repeat. This file also compiles as C++. It
// needs `ownColor` and `ownSurface` as in ground/own_tiles.glsl.
//
// Each corner of a lattice of triangles shifts the texture by its own amount, and where two shifts
// meet, the one that stands higher shows. See Mikkelsen, "Practical Real-Time Hex-Tiling", 2022.

// The places of a point, in tiles, as the two nearest corners shift it.
struct Shuffle {
    vec2 uvs[2];
    vec2 weights;
};

// `corners` is how many lie within kWrapMetres.
vec2 shiftOfCorner(vec2 corner, float corners) {
    uvec2 place = uvec2(mod(corner + 0.5f, vec2(corners)));
    uint bits = place.x * 0x1dde90c9u ^ place.y * 0x43c42e4du;
    bits = (bits ^ (bits >> 15u)) * 0x85ebca6bu;
    bits = (bits ^ (bits >> 13u)) * 0xc2b2ae35u;
    return vec2(float(bits >> 24u), float((bits >> 16u) & 255u)) / 256.0f;
}

// From afar a texture would blur to one colour, so it is enlarged in steps. Between two steps each
// pixel picks one by `chance`, from 0 to 1. The enlarged tile still repeats within kWrapMetres.
float enlargementFor(int material, float footprint, float chance) {
    const float kFewestPixelsInTile = 22.0f;
    const float kDoublingsInStep = 3.0f;
    const float kMostSteps = 3.0f;
    float tiles = round(kWrapMetres / uMaterialColors[material].w);
    float steps =
        log2(kFewestPixelsInTile * footprint / uMaterialColors[material].w) / kDoublingsInStep;
    steps = uMaterialFinishes[material].w * clamp(floor(steps + chance), 0.0f, kMostSteps);
    return tiles / max(round(tiles * exp2(-kDoublingsInStep * steps)), 1.0f);
}

// `at` is in metres on the plane of the projection.
Shuffle shuffleAt(int material, vec2 at, float enlargement) {
    float tileMetres = enlargement * uMaterialColors[material].w;
    vec2 tiles = at / tileMetres;
    vec2 corner = floor(tiles);
    vec2 within = tiles - corner;
    vec2 middle = within.x > within.y ? vec2(1.0f, 0.0f) : vec2(0.0f, 1.0f);
    vec2 uv = tiles * vec2(1.0f, uMaterialTextures[material].z);
    float corners = round(kWrapMetres / tileMetres);
    float strength = uMaterialFinishes[material].w;
    vec3 weights =
        vec3(1.0f - max(within.x, within.y), abs(within.x - within.y), min(within.x, within.y));
    // With the least weight taken from all three, one corner drops out without a seam.
    const float kLeastWeight = 1e-3f;
    float least = min(weights.x, min(weights.y, weights.z));
    bool dropsFirst = weights.x == least;
    bool dropsLast = !dropsFirst && weights.z == least;
    Shuffle shuffle;
    shuffle.uvs[0] =
        uv + strength * shiftOfCorner(corner + (dropsFirst ? middle : vec2(0.0f)), corners);
    shuffle.uvs[1] =
        uv + strength * shiftOfCorner(corner + (dropsLast ? middle : vec2(1.0f)), corners);
    shuffle.weights = vec2(dropsFirst ? weights.y : weights.x, dropsLast ? weights.y : weights.z) -
                      least + kLeastWeight;
    return shuffle;
}

struct OwnTexel {
    vec4 color;  // linear, and the height from 0 to 1
    vec2 uv;     // of the shift that shows the most
};

// `pixel` has the metres that a pixel covers on the plane: along its longer axis, and its shorter.
OwnTexel ownTexelAt(int material, vec2 at, vec4 pixel, float enlargement) {
    const float kHeightGain = 3.0f;
    Shuffle shuffle = shuffleAt(material, at, enlargement);
    OwnTexel texel;
    texel.color = vec4(0.0f);
    texel.uv = shuffle.uvs[0];
    float total = 0.0f;
    float most = 0.0f;
    for (int i = 0; i < 2; ++i) {
        vec4 color = ownColor(material, shuffle.uvs[i], pixel / enlargement);
        float weight = shuffle.weights[i] * exp2(kHeightGain * color.w);
        weight *= weight;
        weight *= weight * weight;
        texel.color += weight * color;
        texel.uv = weight > most ? shuffle.uvs[i] : texel.uv;
        most = max(most, weight);
        total += weight;
    }
    texel.color /= total;
    return texel;
}
