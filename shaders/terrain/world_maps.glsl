// Reads the maps that lie over the whole land, which are the layers of one texture array.

#include "post/filtering.glsl"
#include "terrain/heights.glsl"

uniform sampler2DArray uWorldMaps;

// A point in one level of the land. A bounded world has only level 0.
struct LevelPoint {
    int level;
    vec2 samplePosition;
};

// Between two levels each pixel picks one, and frames average them.
LevelPoint levelPointOf(vec2 samplePosition, float footprint) {
#ifdef ENDLESS
    const float kCellsPerPixel = 1.5;
    float finest = clipmapLevel(samplePosition, mipLevelFor(kCellsPerPixel * footprint));
    int level = min(int(dither() - finest), kInsetCount);
    return LevelPoint(level, positionInLayer(samplePosition, level));
#else
    return LevelPoint(0, samplePosition);
#endif
}

vec4 worldMapAt(int map, LevelPoint point, float mipLevel) {
    vec4 place = uWorldMapPlaces[map];
    // The mipmaps of a map in a corner are mixed with what lies beside it.
    float margin = 0.5 + place.w * (exp2(max(mipLevel, 0.0) + 1.0) - 2.0);
    vec2 texel = min(point.samplePosition / uCells * (place.xy - 1.0) + 0.5, place.xy - margin);
    return textureLod(
        uWorldMaps, vec3(texel / vec2(textureSize(uWorldMaps, 0).xy), place.z + float(point.level)),
        mipLevel);
}

// Flow, wear, sediment and fallen rock, for a pixel that covers `footprint` metres.
vec4 erosionAt(vec2 samplePosition, float footprint) {
    if (!has(kErosion)) return vec4(0.0);
    float texelMetres = uCellSize.x * uSamples.x / uWorldMapPlaces[kErosionMap].x;
    return worldMapAt(kErosionMap, LevelPoint(0, samplePosition),
                      filtered(log2(footprint / texelMetres)));
}

// Temperature at height zero, and precipitation.
vec2 climateAt(vec2 samplePosition) {
    return uClimateRange.xy +
           uClimateRange.zw * worldMapAt(kClimateMap, LevelPoint(0, samplePosition), 0.0).xy;
}
