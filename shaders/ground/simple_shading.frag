// Rock and grass blended by slope, under Phong lighting and a simple sky.

#include "ground/own_tiles.glsl"
#include "post/color.glsl"

#include "sky/simple_sky.glsl"
#include "terrain/surface_buffer.glsl"

#include "ground/tiles.glsl"

out vec4 oColor;

const vec3 kClay = vec3(0.26);

vec3 tiled(int material, vec2 at, float tileMetres, float footprint) {
    if (has(kOwnMaterials) && uMaterialTextures[material].x >= 0.0) {
        vec4 pixel =
            vec4(footprint, 0.0, 0.0, footprint) * uMaterialColors[material].w / tileMetres;
        return ownColor(material, at / tileMetres, pixel).rgb / uTextureMeans[material].rgb;
    }
    return tileAlbedo(material, at / tileMetres, tileMetres, footprint).rgb;
}

vec3 groundColor(vec3 world, vec3 normal, float footprint) {
    const float kBroadMetres = 4700.0;
    const float kFineMetres = 310.0;
    const float kCliffTileMetres = 170.0;
    const float kRockTileMetres = 9.0;
    const float kGrassTileMetres = 3.3;
    const vec2 kRockSlopes = vec2(0.75, 1.1);  // over rock's least slope
    const vec3 kDryTint = vec3(1.0, 0.5, 0.5);
    vec4 broad = variation(world.xz / kBroadMetres, kBroadMetres, footprint);
    vec4 fine = variation(world.zx / kFineMetres, kFineMetres, footprint);
    float slope = (1.0 - normal.y) * (1.0 + 0.9 * broad.z + 1.2 * fine.z);
    float rock = smoothstep(kRockSlopes.x, kRockSlopes.y,
                            slope / (1.0 - cos(radians(max(uMaterialLimits[kRock].z, 0.5)))));

    // Rock is projected from the side that the ground faces, so that cliffs don't stretch it.
    vec2 face = abs(normal.x) > abs(normal.z) + 0.5 * fine.w ? world.zy : world.xy;
    float dry = 0.8 * broad.x + 0.4 * fine.x + 0.9 * slope - 0.1;
    vec3 grassColor =
        uMaterialColors[kGrass].rgb * (1.0 + dry * kDryTint) * (1.0 + 0.4 * broad.y + 0.6 * fine.w);
    vec3 rockColor = uMaterialColors[kRock].rgb * tiled(kRock, face, kCliffTileMetres, footprint) *
                     (1.0 + broad.y + fine.y);

    // Close up, the stronger material shows its texture, which fades out where the two meet.
    bool rocky = rock > 0.5;
    vec3 detail = tiled(rocky ? kRock : kGrass, rocky ? face : world.xz,
                        rocky ? kRockTileMetres : kGrassTileMetres, footprint);
    return max(mix(grassColor, rockColor, rock), 0.0) *
           mix(vec3(1.0), detail, sqrt(abs(2.0 * rock - 1.0)));
}

// Hollows see less of the sky. The mipmaps tell how far a point lies below its surroundings.
float openness(Surface surface) {
    const float kLeastRadiusPixels = 6.0;
    const float kContrast = 2.5;
    const vec2 kLimits = vec2(0.45, 1.15);
    const float kRadius = 160.0;
    float radius = max(kRadius, kLeastRadiusPixels * max(surface.footprint, uCellSize.x));
    float around = heightAt(samplePositionOf(surface.fromEye), filtered(mipLevelFor(radius)));
    return clamp(1.0 + kContrast * (uEye.y + surface.fromEye.y - around) / radius, kLimits.x,
                 kLimits.y);
}

vec3 phong(vec3 albedo, vec3 normal, Surface surface) {
    const float kSunInHollows = 0.6;
    const vec2 kSkyShare = vec2(0.6, 0.4);  // on a wall, and more on level ground
    const float kShininess = 24.0;
    const float kSpecular = 0.015;
    float diffuse = max(dot(normal, uSunDirection), 0.0);
    float highlight = pow(max(dot(reflect(uSunDirection, normal), surface.ray), 1e-4), kShininess);
    float open = isWall(surface) ? 1.0 : openness(surface);
    return albedo * simpleSkylight() * (kSkyShare.x + kSkyShare.y * normal.y) * open +
           simpleSunlight() * diffuse *
               (albedo * mix(open, 1.0, kSunInHollows) + kSpecular * highlight);
}

vec3 shade(Surface surface) {
    const float kWallShade = 0.35;
    vec3 normal = surfaceNormal(surface);
    vec3 color = kClay;
    if (has(kTexturing)) {
        float footprint = footprintOn(surface, normal);
        color = isWall(surface) ? kWallShade * uMaterialColors[kRock].rgb
                                : groundColor(uEye + surface.fromEye, normal, footprint);
    }
    if (has(kLighting)) color = phong(color, normal, surface);
    return isVoid(surface) ? albedoOfVoid(surface) * simpleSkylight() : color;
}

void main() {
    Surface surface = surfaceAt(ivec2(gl_FragCoord.xy));
    vec3 color = shade(surface);
    if (has(kSky)) {
        vec3 haze = simpleSky(vec3(surface.ray.x, 0.0, surface.ray.z));
        color = mix(haze, color, simpleTransmittance(surface.ray, surface.range));
    }
    oColor = vec4(displayed(color, wholePixel()), 1.0);
}
