// Foam: the whitewater behind breakers, the edge of the swash, and whitecaps.

#include "ground/tiles.glsl"
#include "water/sea.glsl"

struct Surf {
    float foam;     // its cover
    float shade;    // a factor for its light
    vec2 lean;      // of its lumps
    float churned;  // how far bubbles and sand hide the bed
};

// In these, `broad` and `fine` are noise around 0, and "white" is the density of foam, about 0
// to 1.

// A breaker is white from its foot to just behind its crest, and leaves a trail that thins. `age`
// is the share of a period since its ragged front passed.
float whiteOfBreakers(Sea sea, float age, vec4 broad) {
    const vec2 kBreaksBetween = vec2(0.85, 1.15);  // of Sea::breaking
    const vec2 kLingersBetween = vec2(0.7, 1.5);
    const vec2 kVigourRange = vec2(0.15, 1.3);
    const float kFrontAge = 0.02;
    const float kRollerAge = 0.05;
    const float kRollerDecay = 16.0;  // in a period
    const float kRollerWhite = 1.15;
    const float kTrailWhite = 0.7;
    const float kMeanWhite = 0.5;  // of a wave too small to see
    const float kLingeringWhite = 0.24;
    float broken = smoothstep(kBreaksBetween.x, kBreaksBetween.y, sea.breaking + 1.2 * broad.y);
    float vigour =
        clamp(sea.size + 2.0 * broad.x - 0.1 * sea.breaking, kVigourRange.x, kVigourRange.y);
    float roller = kRollerWhite * exp(-kRollerDecay * max(age - kRollerAge * vigour, 0.0));
    float bore =
        smoothstep(0.0, kFrontAge, age) * vigour * (roller + kTrailWhite * (1.0 - sea.age));
    float lingering = smoothstep(kLingersBetween.x, kLingersBetween.y, sea.breaking) *
                      (kLingeringWhite + 0.7 * broad.y);
    return max(broken * mix(kMeanWhite, bore, sea.resolved), lingering);
}

// In the swash it drains away, but for a line at the edge. A sheltered shore has it only in places.
float whiteInSwash(float white, Sea sea, float film, vec4 broad) {
    const float kThinOverRunUp = 0.3;
    const float kDrainedShare = 0.45;
    const float kEdgeWhite = 0.4;
    const vec2 kShelteredRunUp = vec2(0.01, 0.16);  // metres
    float thin = 1.0 - smoothstep(0.0, kThinOverRunUp * sea.runUp + 0.01, film);
    white =
        white * (1.0 - kDrainedShare * thin) + kEdgeWhite * thin * thin * thin * (1.0 - sea.age);
    return white *
           smoothstep(kShelteredRunUp.x, kShelteredRunUp.y, sea.runUp * (0.9 + 2.0 * broad.z));
}

float whiteOfWhitecaps(Sea sea, vec4 broad) {
    const vec2 kCrestDeviations = vec2(1.7, 2.9);
    const vec2 kSteepness = vec2(0.018, 0.05);
    return smoothstep(kCrestDeviations.x, kCrestDeviations.y, sea.windCrest + 2.0 * broad.x) *
           smoothstep(kSteepness.x, kSteepness.y, uWaveHeight / uSwellLength);
}

// `film` is the metres of water over the ground.
Surf surfAt(Sea sea, vec2 world, float film, float footprint) {
    const vec2 kLaceMetres = vec2(31.0, 143.0);
    const float kLaceDrift = 0.006;  // tiles a second
    const float kFaceAge = 0.06;     // of a breaker's shaded face
    const float kFaceShade = 0.55;
    const float kRaggedAge = 0.22;
    const vec2 kBlursBetween = vec2(0.4, 4.0);   // metres to a pixel
    const vec2 kChurnsBetween = vec2(0.6, 1.3);  // of Sea::breaking
    const float kChurnedFilmMetres = 0.8;
    vec4 fine =
        variation(world / kLaceMetres.x + kLaceDrift * uWaterTime, kLaceMetres.x, footprint);
    vec4 broad = variation(world.yx / kLaceMetres.y, kLaceMetres.y, footprint);
    float ragged = 0.5 * broad.z + 0.3 * fine.x;
    float age = sea.age - kFaceAge + kRaggedAge * ragged;
    float white = max(whiteInSwash(whiteOfBreakers(sea, age, broad), sea, film, broad),
                      whiteOfWhitecaps(sea, broad));

    // Thin foam gathers in the lines between rising water.
    float holes = 0.05 + 2.0 * abs(fine.z + broad.w) + 0.9 * abs(fine.w);
    Surf surf;
    surf.lean = vec2(0.0);
#ifndef SOFTWARE
    // Whitewater is heaped in lumps, as loose stones are.
    const float kLumpMetres = 8.0;
    const float kLumpLean = 0.6;
    vec4 lumps = tileSurface(kFirstReliefLayer + kStonePattern, world / kLumpMetres + 0.1 * fine.zw,
                             kLumpMetres, footprint);
    surf.lean = kLumpLean * min(white, 1.0) * lumps.xy;
    holes += 0.35 * (1.0 - lumps.w) - 0.25 * (lumps.z - 1.0);
#endif
    float lace = smoothstep(-0.1, 0.7, white - holes);
    float blur = smoothstep(0.1, 0.95, white + ragged);
    surf.foam = mix(lace, blur, smoothstep(kBlursBetween.x, kBlursBetween.y, footprint)) *
                min(8.0 * white, 1.0);
    surf.shade =
        (1.0 + 1.2 * fine.w + 0.7 * broad.w) * mix(kFaceShade, 1.0, smoothstep(0.0, kFaceAge, age));
    surf.churned = smoothstep(kChurnsBetween.x, kChurnsBetween.y, sea.breaking) *
                   (0.4 + 0.4 * min(white, 1.0)) * smoothstep(0.0, kChurnedFilmMetres, film);
    return surf;
}
