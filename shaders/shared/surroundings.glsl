// The land beyond a bounded world is that land again: mirrored at its edges, so that it joins, and
// bent more and more with distance, so that the mirror does not show. This file also compiles as
// C++. Positions are in widths of the land, which lies from 0 to 1.

// Where a line of the grid lies. Lines 0 and kQuadsAcrossLand are the land's edges.
float gridLine(float line) {
    float inside = clamp(line, 0.0f, float(kQuadsAcrossLand));
    float beyond = (exp2(log2(kSurroundingsGrowth) * abs(line - inside)) - 1.0f) /
                   (kSurroundingsGrowth - 1.0f);
    return (inside + sign(line - inside) * beyond) / float(kQuadsAcrossLand);
}

struct Fold {
    vec2 at;      // the point of the land that is shown
    mat2 slopes;  // turns a gradient there into the gradient here
};

Fold foldOf(vec2 at) {
    const float kBend = 0.3f;
    const float kBendingDistance = 0.3f;
    const mat2 kWaves = mat2(0.7f, 2.3f, -2.1f, 0.9f);
    vec2 beyond = at - clamp(at, 0.0f, 1.0f);
    float away = length(beyond);
    float share = away / (away + kBendingDistance);
    vec2 shareGradient = beyond / max(away, 1e-9f) * (1.0f - share) / (away + kBendingDistance);
    vec2 phases = at * kWaves + vec2(0.6f, 2.2f);
    vec2 bend = kBend * sin(phases);
    vec2 bendRate = kBend * share * cos(phases);

    vec2 sawtooth = 2.0f * fract(0.5f * (at + share * bend) + 0.5f) - 1.0f;
    vec2 mirror = 2.0f * step(0.0f, sawtooth * length(beyond)) - 1.0f;
    Fold fold;
    fold.at = abs(sawtooth);
    fold.slopes =
        mat2(mirror.x * (vec2(1.0f, 0.0f) + bend.x * shareGradient + bendRate.x * kWaves[0]),
             mirror.y * (vec2(0.0f, 1.0f) + bend.y * shareGradient + bendRate.y * kWaves[1]));
    return fold;
}
