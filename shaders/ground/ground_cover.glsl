// Applies the material rules to a pixel.

#include "ground/all_rules.glsl"
#include "ground/control_map.glsl"
#include "ground/tiles.glsl"
#include "terrain/world_maps.glsl"

#ifdef ENDLESS
uniform sampler2DArray uImagery;
#else
uniform sampler2D uImagery;
#endif

vec4 variationAt(vec3 world, int scale, vec4 broad, float footprint) {
    return variation(variationUv(world.xz, scale, broad), variationMetres(scale), footprint);
}

ShadingPoint withPaint(ShadingPoint point, vec2 samplePosition, float footprint) {
    if (has(kPainted)) {
        KEEP_APART(point);
        LevelPoint at = levelPointOf(samplePosition, footprint);
        point.paint = worldMapAt(kPaintMap, at, 0.0);
        point.morePaint = worldMapAt(kMorePaintMap, at, 0.0);
    }
    return point;
}

float curvatureAt(vec2 samplePosition) {
    if (!has(kLandformLimits)) return 0.0;
    vec2 cell = uCellSize;
#ifdef ENDLESS
    cell *= exp2(floor(clipmapLevel(samplePosition, kFinest)));
#endif
    vec2 reach = max(cell, kCurvatureMetres);
    vec4 across = vec4(reach / uCellSize, 0.0, 0.0);
    vec2 rises = vec2(-2.0 * heightAt(samplePosition, kFinest));
    for (float side = -1.0; side < 2.0; side += 2.0)
        rises += vec2(heightAt(samplePosition + side * across.xz, kFinest),
                      heightAt(samplePosition + side * across.zy, kFinest));
    return curvatureOf(rises / uExaggeration, reach);
}

ShadingPoint shadingPointAt(vec3 world, vec2 samplePosition, vec3 normal, Nearby nearby,
                            float footprint) {
    ShadingPoint none;
    none.height = 0.0;
    KEEP_APART(none);
    vec4 erosion = erosionAt(samplePosition, footprint);
    vec4 broad = variationAt(world, 0, vec4(0.0), footprint);
    ShadingPoint point = ShadingPoint(
        world.y, normal, erosion, broad, variationAt(world, 1, broad, footprint),
        variationAt(world, 2, broad, footprint), vec4(0.0), kNoMorePaint, nearby, vec2(0.0),
        addedAt(samplePosition, footprint), has(kLandformLimits), curvatureAt(samplePosition));
    return fadeVariation(withPaint(point, samplePosition, footprint), footprint);
}

Cover withImagery(Cover cover, vec2 samplePosition, float footprint) {
    if (!has(kImagery)) return cover;
    KEEP_APART(cover);
#ifdef ENDLESS
    LevelPoint point = levelPointOf(samplePosition, footprint);
    vec2 uv = worldUv(vec2(textureSize(uImagery, 0).xy), point.samplePosition);
    return draped(cover, textureLod(uImagery, vec3(uv, float(point.level)), 0.0));
#else
    float texelMetres = uCellSize.x * uSamples.x / float(textureSize(uImagery, 0).x);
    return draped(
        cover, worldMap(uImagery, samplePosition, filtered(log2(footprint / texelMetres) - 0.5)));
#endif
}

Cover coverAt(ShadingPoint point, vec2 samplePosition) {
    Cover none;
    none.paved = 0.0;
    KEEP_APART(none);
    if (has(kBiomes)) return coverOf(point, biomeCoverAt(climateAt(samplePosition), point.height));
    return coverOf(point, plainBiome());
}
