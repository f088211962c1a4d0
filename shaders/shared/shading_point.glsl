// What the rules of materials read of a point, and what they make of it. This file also compiles as
// C++ (see shared_glsl.hpp). Include added_materials.glsl first.

#ifdef SUMMER
const bool kHasSeasons = false;
#else
const bool kHasSeasons = true;
#endif

const vec4 kNoMorePaint = vec4(0.0f, 0.0f, kZeroCode / 255.0f, 0.0f);

// A pair of numbers named like a range is where a smoothstep starts and ends.
float ramp(vec2 range, float value) {
    return smoothstep(range.x, range.y, value);
}

// Metres to water or a road, where there is none near.
const float kFarAway = 1e9f;

// The water and the roads around a point.
struct Nearby {
    float waterLevel;  // of the sea, a lake or a river, whichever is highest
    float shore;       // metres to a lake or a river
    float roadEdge;    // metres beyond the edge of a road or a site
    float paved;       // how much of the pixel that covers
    float paving;      // 0 natural, 1 dirt, 2 gravel, 3 asphalt
};

// All that the rules know of one point of the ground.
struct ShadingPoint {
    float height;
    vec3 normal;
    vec4 erosion;  // flow, wear, sediment and fallen rock, each 0..1
    // The variation texture at three scales: around 0, with a standard deviation of 0.15.
    vec4 broad;
    vec4 medium;
    vec4 fine;
    // Painted by hand: the first four materials; then the other two, signed vegetation, and holes.
    vec4 paint;
    vec4 morePaint;
    Nearby nearby;
    // The height of the fine relief, -1..1, and how well it can be seen, 0..1.
    vec2 relief;
    Added added;
    // Whether any built-in material has limits of flow or curvature. If not, curvature is left at
    // 0.
    bool limited;
    float curvature;
};

// What a biome makes of the place of grass, and of rock.
struct BiomeCover {
    vec3 color;
    vec3 rockColor;
    float trees;
    float shares[kMaterialCount];
};

struct Cover {
    float weights[kMaterialCount];  // with those of `added`, they sum to one
    Added added;
    vec3 color;       // linear, before any texture
    vec3 grassColor;  // the same for grass alone
    float forest;     // the chance of a tree here
    float blades;     // how much grass stands here
    float paved;      // how much of it is a road's surface
};
