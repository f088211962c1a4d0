// Where there is cloud. A map of thermals heaps it up, and billows of three sizes shape the heaps.
// This file also compiles as C++ (see cloudscape.hpp). It needs cloudMapAt(uv) and billowsAt(uvw),
// which read the textures of cloud_textures.hpp.

// Whether the smallest billows are worth their cost.
#if defined(SOFTWARE) || defined(__cplusplus)
const bool kFineClouds = false;
#else
const bool kFineClouds = true;
#endif

// Lengths here suit a layer 2000 m thick, and are multiplied by this.
float cloudScale() {
    const float kUsualMetres = 2000.0f;
    return sqrt(uCloudThickness / kUsualMetres);
}

// A point in the frame that drifts with the wind, from the clouds' base, in those lengths.
vec3 inCloudSpace(vec3 world) {
    return (world - vec3(uCloudDrift.x, uCloudBase, uCloudDrift.y)) / cloudScale();
}

// From 0 at the base to 1 at the top of the layer.
float upInLayer(vec3 at) {
    return at.y * cloudScale() / uCloudThickness;
}

// Around 0.
float billows(vec3 at, float repeatMetres) {
    const float kMean = 0.63f;
    return billowsAt(at / repeatMetres) - kMean;
}

// How tall the cloud is over a point, as a share of the layer and negative beside it; and the
// metres by which its base is raised, as some air is drier.
vec2 heapAt(vec3 at) {
    const float kMapMetres = 62000.0f;
    const float kLean = 0.2f;  // down the wind
    const float kSwellFromCoverage = 0.35f;
    const float kVanishBelowCoverage = 0.15f;
    const float kDeckFromCoverage = 0.76f;
    const float kTallest = 0.8f;
    const float kBaseRangeMetres = 280.0f;
    vec2 map = cloudMapAt((vec2(at.x, at.z) - kLean * at.y * vec2(uWind)) / kMapMetres + 0.31f);
    float outsideGroup = max(map.y - 1.3f * uCloudCoverage + 0.2f, 0.0f);
    float heap = map.x - 1.5f * outsideGroup +
                 0.5f * max(uCloudCoverage - kSwellFromCoverage, 0.0f) -
                 2.0f * (1.0f - smoothstep(0.0f, kVanishBelowCoverage, uCloudCoverage));
    // As the gaps close, the heaps spread into a deck.
    float deck = 2.8f * (uCloudCoverage - kDeckFromCoverage) + 0.15f * (max(map.x, -0.7f) - map.y);
    return vec2(min(max(heap, deck), kTallest),
                2.0f * kBaseRangeMetres * abs(fract(2.5f * map.y) - 0.5f));
}

// The large shape of the cloud at a point.
struct CloudBody {
    float inside;    // roughly the metres inside its sides and top
    float inHeap;    // the same without its billows
    float height;    // above its base
    float swelling;  // its largest billows, around 0
};

// The layer's heap at a point, or a cap on a peak if that is nearer. It has yet to billow.
CloudBody smoothBody(vec3 at) {
    const float kMetresAcrossHeap = 1600.0f;
    const vec3 kCapSqueeze = vec3(0.8f, 1.3f, 0.8f);
    vec2 heap = heapAt(at);
    float height = at.y - heap.y;
    float up = height * cloudScale() / uCloudThickness;
    // Low heaps are flat, and tall ones steep.
    float narrowing = 2.1f * up / (1.0f + 2.3f * max(up, 0.0f)) + 0.4f * up * up * up;
    CloudBody body;
    body.inHeap = min(kMetresAcrossHeap * (heap.x - narrowing),
                      min(2500.0f * (0.88f - upInLayer(at)), 2.0f * at.y + 1500.0f));
    body.height = height;
    for (int i = 0; i < uCapCount; ++i) {
        vec3 offset = at - inCloudSpace(vec3(uCaps[i]));
        float inCap = 0.6f * uCaps[i].w / cloudScale() - length(kCapSqueeze * offset);
        if (inCap > min(body.inHeap, body.height)) {
            body.inHeap = inCap;
            body.height = offset.y;
        }
    }
    body.inside = body.inHeap;
    body.swelling = 0.0f;
    return body;
}

CloudBody cloudBody(vec3 at) {
    const float kRepeatMetres = 7300.0f;
    const vec2 kBulgeMetres = vec2(700.0f, 1500.0f);  // at the base, and high up
    const float kEvaporatesBeyondMetres = 120.0f;
    CloudBody body = smoothBody(at);
    body.swelling = billows(at, kRepeatMetres);
    body.inside +=
        clamp(kBulgeMetres.x + 0.8f * body.height, kBulgeMetres.x, kBulgeMetres.y) * body.swelling;
    body.height += 60.0f * (body.swelling - 0.4f);
    // What has bulged far out of its heap evaporates, before it can float free.
    body.inside -= 0.6f * clamp(-body.inHeap - kEvaporatesBeyondMetres, 0.0f, 250.0f);
    return body;
}

// How fast the field rises from the base, which keeps that flatter than the sides.
const float kBaseSteepness = 2.2f;

// Nothing that cloudField adds reaches further out of the body.
const float kDetailReachMetres = 190.0f;

// 1 where the cloud is evaporating, and torn into rags: along its base, between its rising heads,
// and wherever it has left its heap. Where it rises, its edge is sharp.
float raggedness(CloudBody body) {
    const vec2 kFirmAboveMetres = vec2(120.0f, 650.0f);
    const float kHeadLiftMetres = 700.0f;
    const vec2 kFirmInHeapMetres = vec2(-260.0f, -30.0f);
    return 1.0f - smoothstep(kFirmAboveMetres.x, kFirmAboveMetres.y,
                             body.height + kHeadLiftMetres * body.swelling) *
                      smoothstep(kFirmInHeapMetres.x, kFirmInHeapMetres.y, body.inHeap);
}

// Roughly the metres inside the cloud, with its base and the heads of its billows.
float cloudField(vec3 at, CloudBody body) {
    const vec2 kRepeatMetres = vec2(1610.0f, 390.0f);
    const vec2 kBulgeMetres = vec2(250.0f, 62.0f);
    const float kRoundingMetres = 160.0f;
    float detail = kBulgeMetres.x * billows(vec3(at.z, at.x, 1.2f * at.y), kRepeatMetres.x);
    float ragged = raggedness(body);
    // Some heads are young and boil, and others have worn smooth.
    detail *= clamp(0.85f + 1.3f * body.swelling + 0.4f * ragged, 0.45f, 1.1f);
    vec3 eddy = ragged * detail * vec3(1.5f, 0.8f, -1.7f);
    if (kFineClouds)
        detail += kBulgeMetres.y * mix(1.0f, 1.7f, ragged) *
                  billows(vec3(1.3f * at.y, at.z, at.x) + eddy, kRepeatMetres.y);
    float aboveBase = kBaseSteepness * body.height;
    float inside = body.inside * mix(1.0f, 0.5f, ragged);
    float rounding = max(1.0f - abs(inside - aboveBase) / kRoundingMetres, 0.0f);
    return min(inside, aboveBase) - 0.25f * kRoundingMetres * rounding * rounding + detail;
}

// Extinction per metre, deep inside.
float densestCloud() {
    return kDensestCloud * uCloudDensity * uCloudDensity;
}

// The same where the field is `inside`. A rising tower has a sharp edge, and a base a soft one.
float cloudDensity(CloudBody body, float inside) {
    const vec2 kEdgeMetres = vec2(400.0f, 40.0f);
    float edge = mix(kEdgeMetres.y, kEdgeMetres.x, raggedness(body));
    float share = clamp(inside / edge, 0.0f, 1.0f);
    return densestCloud() * share * share;
}
