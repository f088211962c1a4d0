// The lines of the mesh. They are blue under the sea, which is not drawn, so that the coast shows.

#include "terrain/surface_buffer.glsl"

out vec4 oColor;

void main() {
    const vec4 kOnLand = vec4(0.02, 0.03, 0.05, 0.45);
    const vec4 kUnderSea = vec4(0.05, 0.3, 0.85, 0.9);
    vec3 seen = rayThrough(wholePixel()) / gl_FragCoord.w;
    oColor = uEye.y + (seen + planetDrop(seen)).y < uWaterLevel ? kUnderSea : kOnLand;
}
