// The sea, lakes and rivers. Ripples drift with the current, and the bed shows through the shallows.

shader_type spatial;
render_mode depth_draw_always;

#include "talus_heights.gdshaderinc"

uniform bool is_sea;
uniform vec3 deep_color;
uniform float clarity;
uniform float extra_depth;
uniform float ripple_strength;
uniform sampler2D ripples : filter_linear_mipmap, repeat_enable;
// Red is the current to the east and green to the north, around a half. Blue is white water.
uniform sampler2D flow : filter_linear, repeat_disable;

varying vec3 point;

void vertex() {
	const float RISE_PER_METRE = 3e-4;
	const float SEA_STRETCH = 8.0;
	vec2 middle = 0.5 * land_size();
	if (is_sea) {
		// Its outer rim goes on to the horizon.
		VERTEX.xz = mix(VERTEX.xz, middle + SEA_STRETCH * (VERTEX.xz - middle), step(2.0 * middle, abs(VERTEX.xz - middle)));
	} else {
		// Far off, the coarser ground would bury a river.
		VERTEX.y += RISE_PER_METRE * distance(VERTEX, eye);
	}
	point = VERTEX;
}

vec2 lean_at(vec2 place) {
	const vec2 TILE_METRES = vec2(7.0, 43.0);
	return 2.0 * (texture(ripples, place / TILE_METRES.x).xy + texture(ripples, place.yx / TILE_METRES.y).yx) - 2.0;
}

void fragment() {
	const float FASTEST_FLOW = 4.0;  // Metres a second, as is the next.
	const vec2 WIND_DRIFT = vec2(0.35, -0.2);
	const float CYCLE_SECONDS = 3.0;
	const float SURF_METRES = 0.35;
	const float RIM_SHARE = 0.08;
	const vec3 FOAM_COLOR = vec3(0.5, 0.52, 0.53);
	vec3 stream = is_sea ? vec3(0.5, 0.5, 0.0) : texture(flow, map_uv(point.xz, textureSize(flow, 0))).rgb;
	vec2 drift = CYCLE_SECONDS * (WIND_DRIFT + 2.0 * FASTEST_FLOW * vec2(stream.x - 0.5, 0.5 - stream.y));
	// Two copies are carried along in turn, and each fades out before it starts again.
	float phase = fract(TIME / CYCLE_SECONDS);
	vec2 lean = mix(
		lean_at(point.xz - drift * phase), lean_at(point.xz - drift * fract(phase + 0.5) + 3.7), abs(2.0 * phase - 1.0));

	float depth = max(point.y - height_at(point.xz), 0.0);
	// The sea has no bed beyond the land, so it turns opaque towards the edge.
	vec2 inside = min(point.xz, land_size() - point.xz) / (RIM_SHARE * land_size());
	float seen = exp(-0.8 * (depth + extra_depth * min(depth, 1.0)) / clarity);
	seen *= is_sea ? clamp(min(inside.x, inside.y), 0.0, 1.0) : 1.0;
	float white = is_sea ? 0.6 * seen * (1.0 - smoothstep(0.0, SURF_METRES, depth)) : stream.z;
	float foam = smoothstep(0.3, 0.8, white * (1.0 + 1.5 * lean.x));
	ALBEDO = as_output(mix(deep_color * (1.0 + vec3(1.0, 9.0, 3.0) * seen * float(is_sea)), FOAM_COLOR, foam));
	ALPHA = max(1.0 - 0.85 * pow(seen, is_sea ? 6.0 : 3.0), foam) * smoothstep(0.0, 0.08, depth);
	ROUGHNESS = mix(0.12, 0.8, foam);
	SPECULAR = 0.35;
	float stirred = 0.4 * ripple_strength + 0.3 * white;
	NORMAL = normalize(mat3(VIEW_MATRIX) * (vec3(stirred * lean.x, 1.0, -stirred * lean.y) * mat3(land_from_world)));
}
