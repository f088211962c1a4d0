// Foam: the whitewater behind breakers, the edge of the swash, and whitecaps.

#include "ground/tiles.glsl"
#include "water/sea.glsl"

struct Surf {
    float foam;     // its cover
    float shade;    // a factor for its light
    vec2 lean;      // of its lumps
    float churned;  // how far bubbles and sand hide the bed
};

// `film` is the metres of water over the ground.
Surf surfAt(Sea sea, vec2 world, float film, float footprint) {
    const vec2 kLaceMetres = vec2(31.0, 143.0);
    const vec2 kWhitecapSteepness = vec2(0.018, 0.05);
    vec4 fine = variation(world / kLaceMetres.x + 0.006 * uWaterTime, kLaceMetres.x, footprint);
    vec4 broad = variation(world.yx / kLaceMetres.y, kLaceMetres.y, footprint);
    float ragged = 0.5 * broad.z + 0.3 * fine.x;

    // A breaker is white from its foot to just behind its crest, and leaves a trail that thins.
    float broken = smoothstep(0.85, 1.15, sea.breaking + 1.2 * broad.y);
    float age = sea.age - 0.06 + 0.22 * ragged;
    float vigour = clamp(sea.size + 2.0 * broad.x - 0.1 * sea.breaking, 0.15, 1.3);
    float bore = smoothstep(0.0, 0.02, age) * vigour *
                 (1.15 * exp(-16.0 * max(age - 0.05 * vigour, 0.0)) + 0.7 * (1.0 - sea.age));
    float lingering = smoothstep(0.7, 1.5, sea.breaking) * (0.24 + 0.7 * broad.y);
    float white = max(broken * mix(0.5, bore, sea.resolved), lingering);
    // In the swash it drains away, but for a line at the edge.
    float thin = 1.0 - smoothstep(0.0, 0.3 * sea.runUp + 0.01, film);
    white = white * (1.0 - 0.45 * thin) + 0.4 * thin * thin * thin * (1.0 - sea.age);
    // A sheltered shore has foam only here and there.
    white *= smoothstep(0.01, 0.16, sea.runUp * (0.9 + 2.0 * broad.z));
    white = max(white, smoothstep(1.7, 2.9, sea.windCrest + 2.0 * broad.x) *
                           smoothstep(kWhitecapSteepness.x, kWhitecapSteepness.y,
                                      uWaveHeight / uSwellLength));

    // Thin foam gathers in the lines between rising water.
    float holes = 0.05 + 2.0 * abs(fine.z + broad.w) + 0.9 * abs(fine.w);
    float blurred = smoothstep(0.4, 4.0, footprint);
    Surf surf;
    surf.lean = vec2(0.0);
#ifndef SOFTWARE
    // Whitewater is heaped in lumps, as loose stones are.
    const float kLumpMetres = 8.0;
    vec4 lumps = tileSurface(kFirstReliefLayer + kStonePattern, world / kLumpMetres + 0.1 * fine.zw,
                             kLumpMetres, footprint);
    surf.lean = 0.6 * min(white, 1.0) * lumps.xy;
    holes += 0.35 * (1.0 - lumps.w) - 0.25 * (lumps.z - 1.0);
#endif
    surf.foam =
        mix(smoothstep(-0.1, 0.7, white - holes), smoothstep(0.1, 0.95, white + ragged), blurred) *
        min(8.0 * white, 1.0);
    surf.shade = (1.0 + 1.2 * fine.w + 0.7 * broad.w) * mix(0.55, 1.0, smoothstep(0.0, 0.06, age));
    surf.churned = smoothstep(0.6, 1.3, sea.breaking) * (0.4 + 0.4 * min(white, 1.0)) *
                   smoothstep(0.0, 0.8, film);
    return surf;
}
