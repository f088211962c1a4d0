// The light that leaves the ground, before the air has had its share.

#include "ground/ground_detail.glsl"
#include "sky/sunlight.glsl"
#include "water/underwater.glsl"

out vec4 oColor;

// Waves leave the shore dark and glossy.
void wet(inout Finish finish, Site site) {
    float reach = 0.35 + 3.0 * uWaves[0].w;
    float wetness = 1.0 - smoothstep(0.4 * reach, reach, site.height - uWaterLevel + site.fine.x);
#ifdef INLAND_WATER
    const float kSplashMetres = 0.2;
    wetness =
        max(wetness, 1.0 - smoothstep(0.0, kSplashMetres, site.height - site.nearby.waterLevel));
#endif
    finish.albedo *= 1.0 - 0.4 * wetness;
    finish.roughness = mix(finish.roughness, 0.35, wetness);
    finish.specular *= step(site.nearby.waterLevel, site.height);
}

Finish wallFinish(vec3 normal) {
    const vec3 kWallColor = vec3(0.2, 0.19, 0.18);
    return Finish(kWallColor, normal, 1.0, 0.0);
}

vec3 lit(Finish finish, Surface surface, vec3 groundNormal, float sun, float skyVisible) {
    // Bumps cannot catch a sun that the slope beneath them faces away from.
    sun *= smoothstep(-0.03, 0.08, dot(groundNormal, uSunDirection));
    vec3 direct = uSunlight * sun *
                  (finish.albedo / kPi * max(dot(finish.normal, uSunDirection), 0.0) +
                   finish.specular * highlight(finish.normal, surface.ray, finish.roughness, 0.08));

    return direct + finish.albedo / kPi * ambientLight(finish.albedo, finish.normal, skyVisible);
}

// The metres of water that light crosses on its way down and back up, over the depth.
float pathOverDepth(vec3 ray) {
    const float kRefraction = 1.33;
    return 0.5 * (1.0 + inversesqrt(1.0 - (1.0 - ray.y * ray.y) / (kRefraction * kRefraction)));
}

// Light comes down through the water, and goes back up through it towards the eye.
vec3 throughWater(vec3 light, Surface surface) {
    float depth = deepened(max(uWaterLevel - uEye.y - surface.fromEye.y, 0.0));
    if (eyeIsUnderwater())
        return seenUnderwater(light * waterTransmittance(0.4 * depth), surface.ray, surface.range);
    return mix(deepWaterLight(), light, waterTransmittance(depth * pathOverDepth(surface.ray)));
}

void main() {
    Surface surface = surfaceAt(ivec2(gl_FragCoord.xy));
    vec2 samplePosition = samplePositionOf(surface.fromEye);
    vec3 normal = surfaceNormal(surface);
    // Shading uses the true ground and not the mesh, so nothing shifts when the level changes.
    if (!isWall(surface)) surface.fromEye.y = finestHeightAt(samplePosition) - uEye.y;
    vec3 world = uEye + surface.fromEye;
    float footprint = footprintOn(surface, normal);
    Site site = siteAt(world, samplePosition, normal, footprint);

#ifdef TEXTURING
    Cover cover = withImagery(coverAt(site, samplePosition), samplePosition, footprint);
    Finish finish = finishOf(cover, site, uWrappedEye + surface.fromEye, footprint);
    if (isWall(surface)) finish = wallFinish(normal);
    wet(finish, site);
#else
    Finish finish = Finish(vec3(0.3), normal, 1.0, 0.0);
#endif

    float sun = sunVisibility(surface.fromEye, normal);
#ifdef LIGHTING
    vec3 light =
        lit(finish, surface, normal, sun, isWall(surface) ? 1.0 : skyVisibleAt(samplePosition));
#else
    vec3 light = finish.albedo;
#endif
#ifdef INLAND_WATER
    float depth =
        isWall(surface) ? 0.0 : max(site.nearby.waterLevel - max(world.y, uWaterLevel), 0.0);
    light = mix(deepLightOf(uInlandColor, 0.25 + 0.75 * sun), light,
                inlandTransmittance(depth * pathOverDepth(surface.ray)));
#endif
#ifdef WATER
    light = throughWater(light, surface);
#endif
    oColor = vec4(storable(light), 1.0);
}
