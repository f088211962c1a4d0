// A lattice over the whole map whose lines crowd around the eye. Its quads widen in step with their
// distance, and it has no seams to crack. The price is that its vertices slide as the eye moves.

uniform float uLatticeQuads;
uniform vec4 uLatticeFocus;  // the sample position nearest the eye, and the eye's distance in cells

// The sample position of a corner of the lattice.
vec2 latticePoint(vec2 corner) {
    vec2 west = asinh(-uLatticeFocus.xy / uLatticeFocus.zw);
    vec2 east = asinh((uCells - uLatticeFocus.xy) / uLatticeFocus.zw);
    precise vec2 point =
        uLatticeFocus.xy + uLatticeFocus.zw * sinh(mix(west, east, corner / uLatticeQuads));
    return clamp(point, vec2(0.0), uCells);
}
