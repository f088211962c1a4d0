// What inland_surface.frag hands to inland_water.frag, in the layout of the surface buffer. In
// place of the displacement it has the last three of Water::marks, two of them in one float.

const float kFoamSteps = 255.0;

vec2 packCurrent(vec4 marks) {
    return vec2(marks.y, 0.5 * marks.z + round(kFoamSteps * marks.w));
}

// The distance to the water is 0, as this lies on it.
vec4 unpackCurrent(vec2 texel) {
    return vec4(0.0, texel.x, 2.0 * fract(texel.y), floor(texel.y) / kFoamSteps);
}
