// What water and roads do to the ground beside them. This file also compiles as C++ (see
// shared_glsl.hpp). Include shading_point.glsl first.

// Metres to the water, from Water::marks.
float shoreAt(vec4 marks) {
    return marks.x < kFurthestMark ? marks.x * kShoreCells * uFeatureCell : kFarAway;
}

// Metres beyond a road's edge, from Roads::marks. The unsigned distance interpolates up to half a
// cell too high, and the signed one is wrong between two roads, so the greater of their bounds
// holds.
float roadEdgeAt(vec4 marks) {
    float beyondEdge = marks.x * kRoadCells - kNarrowRoadCells;
    float narrow =
        max(abs(marks.y - 0.5f) * kRoadCells - marks.z * kNarrowRoadCells, beyondEdge - 0.5f);
    return marks.x < kFurthestMark ? (marks.z < 0.95f ? narrow : beyondEdge) * uFeatureCell
                                   : kFarAway;
}

// For a pixel that covers `footprint` metres.
Nearby nearbyOf(float inlandLevel, vec4 waterMarks, vec4 roadMarks, float footprint) {
    const float kLeastBlurMetres = 0.15f;
    float edge = roadEdgeAt(roadMarks);
    float blur = min(kLeastBlurMetres + 0.5f * footprint, 2.0f * uFeatureCell);
    Nearby nearby;
    nearby.waterLevel = max(uWaterLevel, inlandLevel);
    nearby.shore = shoreAt(waterMarks);
    nearby.roadEdge = edge;
    nearby.paved = 1.0f - smoothstep(-blur, blur, edge);
    nearby.paving = 3.0f * roadMarks.w;
    return nearby;
}

// How well the ground is watered by a river or a lake, from 0 to 1.
float lushAt(ShadingPoint point) {
    const float kReachMetres = 90.0f;
    const float kReachCells = 12.0f;
    const vec2 kLevelUpness = vec2(0.8f, 0.93f);  // the normal's y
    float reach =
        min(kReachMetres, kReachCells * uFeatureCell) * (0.7f + point.medium.x + point.fine.y);
    return (1.0f - smoothstep(0.15f, 1.0f, point.nearby.shore / max(reach, 1.0f))) *
           ramp(kLevelUpness, point.normal.y);
}

// The bed of a river or a lake, the strip that floods, and bars beside it.
float gravelAt(ShadingPoint point) {
    const vec2 kFloodedMetres = vec2(0.1f, 0.5f);  // above the water
    const vec2 kFloodedCells = vec2(0.7f, 1.2f);   // from the shore
    const float kBarMetres = 70.0f;
    const float kWidestBarCells = 4.0f;
    const vec2 kLevelUpness = vec2(0.97f, 0.992f);
    float above = point.height - point.nearby.waterLevel;
    float strip = (1.0f - ramp(kFloodedMetres, above - 2.0f * point.fine.x)) *
                  (1.0f - ramp(kFloodedCells, point.nearby.shore / uFeatureCell));
    float barMetres =
        min(kBarMetres * (point.fine.z + 0.6f * point.medium.w), kWidestBarCells * uFeatureCell);
    float bar = smoothstep(-2.0f, 2.0f, barMetres - point.nearby.shore - 2.0f) *
                ramp(kLevelUpness, point.normal.y);
    return max(strip, bar);
}

// No tree stands in water or on a road, or so near that it would overhang the middle.
float treeRoomAt(ShadingPoint point) {
    const vec2 kShoreCellsClear = vec2(0.5f, 1.2f);
    const vec2 kRoadMetresClear = vec2(2.5f, 7.0f);
    return step(point.nearby.waterLevel, point.height) *
           ramp(kShoreCellsClear, point.nearby.shore / uFeatureCell) *
           ramp(kRoadMetresClear, point.nearby.roadEdge);
}

Cover withRoad(Cover cover, ShadingPoint point) {
    const float kBareVerge = 0.75f;
    const vec3 kDirt = vec3(0.2f, 0.14f, 0.085f);
    const vec3 kGravel = vec3(0.27f, 0.245f, 0.21f);
    const vec3 kAsphalt = vec3(0.075f, 0.075f, 0.08f);
    const float kVergeMetres = 1.6f;
    Nearby road = point.nearby;
    float made = min(road.paving, 1.0f);
    float verge =
        kBareVerge * made *
        (1.0f - smoothstep(0.3f, 1.0f, road.roadEdge / kVergeMetres + 2.0f * point.fine.w));
    vec3 loose =
        mix(kDirt, kGravel, clamp(road.paving - 1.0f, 0.0f, 1.0f)) * (1.0f + 0.8f * point.fine.z);
    cover.paved = made * road.paved;
    cover.color = mix(mix(cover.color, loose, verge),
                      mix(loose, kAsphalt, max(road.paving - 2.0f, 0.0f)), cover.paved);
    float bare = max(cover.paved, verge);
    for (int i = 0; i < kMaterialCount; ++i)
        cover.weights[i] = mix(cover.weights[i], i == kSoil ? 1.0f : 0.0f, bare);
    cover.added.weights *= 1.0f - bare;
    cover.blades *= 1.0f - bare;
    return cover;
}
