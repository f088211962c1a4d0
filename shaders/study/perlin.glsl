// libnoise's Perlin noise with its analytic derivative. This file also compiles as C++ (see
// shader_noise.cpp). Whoever includes it supplies latticeGradient(int): see GradientLattice.

// The noise at a point of the lattice, then its derivatives along x and z.
vec3 perlin(vec2 at, int seed) {
    vec2 cell = floor(at);
    vec2 f = at - cell;
    // Unsigned products wrap around, and only the low 16 bits matter.
    int first = int((uint(int(cell.x)) + uint(int(cell.y)) * uint(kGradientStepPerRow) +
                     uint(seed) * uint(kGradientStepPerSeed)) &
                    65535u);
    vec2 northWest = latticeGradient(first);
    vec2 northEast = latticeGradient(first + 1);
    vec2 southWest = latticeGradient(first + kGradientStepPerRow);
    vec2 southEast = latticeGradient(first + kGradientStepPerRow + 1);

    // Each corner is a ramp, given here with its slope; the blends' own slopes are added after
    // them.
    vec3 a = vec3(dot(northWest, f), northWest);
    vec3 b = vec3(dot(northEast, f - vec2(1.0f, 0.0f)), northEast);
    vec3 c = vec3(dot(southWest, f - vec2(0.0f, 1.0f)), southWest);
    vec3 d = vec3(dot(southEast, f - 1.0f), southEast);
    vec2 fade = f * f * (3.0f - 2.0f * f);
    vec2 fadeSlope = 6.0f * f * (1.0f - f);
    vec3 north = mix(a, b, fade.x) + vec3(0.0f, (b.x - a.x) * fadeSlope.x, 0.0f);
    vec3 south = mix(c, d, fade.x) + vec3(0.0f, (d.x - c.x) * fadeSlope.x, 0.0f);
    return mix(north, south, fade.y) + vec3(0.0f, 0.0f, (south.x - north.x) * fadeSlope.y);
}

// `shape` is cycles per metre, persistence, lacunarity and octaves.
vec3 perlinOctaves(vec2 world, vec4 shape, int seed) {
    vec3 sum = vec3(0.0f);
    float frequency = shape.x;
    float amplitude = 1.0f;
    int octave = 0;
    do {
        sum +=
            amplitude * perlin(world * frequency, seed + octave) * vec3(1.0f, frequency, frequency);
        frequency *= shape.z;
        amplitude *= shape.y;
    } while (float(++octave) < shape.w);
    return sum;
}

// The classic formula: height in metres, then its rise along x and z. `scales` is the bumps' cycles
// per metre, their scale, the bias and the world's height.
vec3 noiseGround(vec2 world, vec4 shape, vec4 scales, int seed) {
    vec3 bumps = perlinOctaves(world, vec4(scales.x, shape.y, shape.z, 3.0f), seed + 100);
    return scales.w *
           (perlinOctaves(world, shape, seed) + scales.y * bumps + vec3(scales.z, 0.0f, 0.0f));
}
