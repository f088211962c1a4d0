// A tuft of grass has the colour of the ground under it. Its shape comes from its place, so it stays put.

shader_type spatial;
render_mode cull_disabled;

#include "talus_ground.gdshaderinc"

uniform sampler2D density : filter_linear, repeat_disable;
uniform float blade_metres;
uniform float tuft_metres;
uniform float reach;
uniform float wind;

varying vec3 color;
varying vec3 ground_normal;

vec4 random_at(vec2 cell) {
	uint bits = uint(int(cell.x)) * 501125321u ^ uint(int(cell.y)) * 1136930381u;
	bits = (bits ^ (bits >> 15u)) * 668265261u;
	return vec4((uvec4(bits ^ (bits >> 13u)) >> uvec4(0u, 8u, 16u, 24u)) & uvec4(255u)) / 256.0;
}

void vertex() {
	vec3 origin = (land_from_world * MODEL_MATRIX[3]).xyz;
	vec4 random = random_at(round(origin.xz / tuft_metres));
	vec2 place = origin.xz + (random.xy - 0.5) * tuft_metres;
	vec3 root = vec3(place.x, height_at(place), place.y);
	float plenty = textureLod(density, map_uv(place, textureSize(density, 0)), 0.0).r;
	float grown = step(random.z + 0.15, 1.15 * plenty) * (1.0 - smoothstep(0.5, 1.0, distance(root, eye) / reach));
	grown *= float(place == clamp(place, vec2(0.0), land_size()));
	vec2 turn = vec2(cos(TAU * random.w), sin(TAU * random.w));
	vec3 blade = vec3(dot(VERTEX.xz, vec2(turn.x, -turn.y)), VERTEX.y, dot(VERTEX.xz, turn.yx));
	blade.xz += 0.4 * wind * blade.y * sin(TIME * vec2(1.9, 1.3) + 0.4 * place);
	color = linear_of(textureLod(colors, map_uv(place, textureSize(colors, 0)), 0.0).rgb) * (0.6 + blade.y + 0.3 * random.x);
	color *= floor_gain(root);
	ground_normal = mat3(MODELVIEW_MATRIX) * normal_at(place);
	VERTEX = root - origin + blade * blade_metres * grown * (0.7 + 0.6 * random.y);
}

void fragment() {
	ALBEDO = as_output(color);
	NORMAL = normalize(ground_normal);
	ROUGHNESS = 1.0;
	SPECULAR = 0.0;
}
