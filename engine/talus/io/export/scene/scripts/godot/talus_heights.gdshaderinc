// The heights of the land. A place is its x and z in metres from the north-west corner.

#include "talus_color.gdshaderinc"

uniform highp sampler2D heights : filter_nearest, repeat_disable;
uniform float spacing;
uniform mat4 land_from_world;
uniform vec3 eye;  // The camera's, even while a shadow is drawn.

vec2 land_size() {
	return vec2(textureSize(heights, 0) - 1) * spacing;
}

// Not every driver filters floats, so this blends four samples itself.
float height_at(vec2 place) {
	ivec2 last = textureSize(heights, 0) - 1;
	vec2 at = clamp(place / spacing, vec2(0.0), vec2(last));
	ivec2 low = min(ivec2(at), last - 1);
	vec2 within = at - vec2(low);
	return mix(
		mix(texelFetch(heights, low, 0).r, texelFetch(heights, low + ivec2(1, 0), 0).r, within.x),
		mix(texelFetch(heights, low + ivec2(0, 1), 0).r, texelFetch(heights, low + 1, 0).r, within.x),
		within.y);
}

// The 4-sample cross filter.
vec3 normal_at(vec2 place) {
	vec2 cell = vec2(spacing, 0.0);
	return normalize(vec3(
		height_at(place - cell) - height_at(place + cell), 2.0 * spacing,
		height_at(place - cell.yx) - height_at(place + cell.yx)));
}

// For a map whose corner texels lie on the corners of the land.
vec2 map_uv(vec2 place, ivec2 texels) {
	return (place / land_size() * vec2(texels - 1) + 0.5) / vec2(texels);
}
