// The baked colour of the land, with the detail of the two strongest tiled materials over it.

shader_type spatial;
render_mode cull_disabled;

#include "talus_ground.gdshaderinc"

uniform bool is_mesh = false;  // Such as the cliffs, which keep their own shape.
uniform vec3 lod_eye;  // Its y is its height above the ground.
uniform float chunk_cells;
uniform float split_widths;

uniform sampler2D holes : hint_default_black, filter_linear, repeat_disable;
uniform sampler2DArray weights : filter_linear, repeat_disable;  // Three materials to a layer.
uniform sampler2DArray albedo_height : filter_linear_mipmap, repeat_enable;
uniform sampler2DArray normal_roughness : filter_linear_mipmap, repeat_enable;
uniform float tile_metres[32];

varying vec3 point;
varying vec3 own_normal;

struct Detail {
	vec3 shade;  // Over the material's mean colour.
	float height;
	vec3 lean;  // Of the normal.
	float roughness;
};

void vertex() {
	mat4 land_from_chunk = land_from_world * MODEL_MATRIX;
	vec2 corner = land_from_chunk[3].xz;
	float width = land_from_chunk[0].x;
	vec2 cell = round(VERTEX.xz * chunk_cells);
	vec2 away = corner + cell * (width / chunk_cells) - lod_eye.xz;
	float widths = length(vec3(away, lod_eye.y)) / (split_widths * width);
	cell -= mod(cell, 2.0) * smoothstep(1.5, 1.95, widths);
	vec2 place = min(corner + cell * (width / chunk_cells), land_size());
	point = is_mesh ? (land_from_chunk * vec4(VERTEX, 1.0)).xyz : vec3(place.x, height_at(place), place.y);
	own_normal = NORMAL;
	if (!is_mesh) {
		VERTEX = (point - vec3(corner.x, 0.0, corner.y)) / width;
		NORMAL = normal_at(place);
	}
}

// The textures are projected from above and from two sides, so that cliffs do not stretch them.
Detail detail_of(int material, vec3 planes, vec3 at, vec3 across, vec3 down) {
	const vec3 EAST[3] = {vec3(0.0, 0.0, 1.0), vec3(1.0, 0.0, 0.0), vec3(1.0, 0.0, 0.0)};
	const vec3 DOWN[3] = {vec3(0.0, -1.0, 0.0), vec3(0.0, 0.0, 1.0), vec3(0.0, -1.0, 0.0)};
	const float COARSEST_LEVEL = 16.0;
	const float BROAD_SHARE = 0.137;  // A second, larger copy hides the repeat.
	float layer = float(material);
	vec3 mean = max(linear_of(textureLod(albedo_height, vec3(0.5, 0.5, layer), COARSEST_LEVEL).rgb), 1e-3);
	Detail sum = Detail(vec3(0.0), 0.0, vec3(0.0), 0.0);
	for (int axis = 0; axis < 3; axis++) {
		if (planes[axis] == 0.0) {
			continue;
		}
		mat3 onto = mat3(EAST[axis], DOWN[axis], vec3(0.0)) * (1.0 / tile_metres[material]);
		vec2 uv = (at * onto).xy;
		vec2 du = (across * onto).xy;
		vec2 dv = (down * onto).xy;
		vec4 color = textureGrad(albedo_height, vec3(uv, layer), du, dv);
		vec3 broad = textureGrad(albedo_height, vec3(BROAD_SHARE * uv, layer), BROAD_SHARE * du, BROAD_SHARE * dv).rgb;
		vec4 surface = textureGrad(normal_roughness, vec3(uv, layer), du, dv);
		sum.shade += planes[axis] * linear_of(color.rgb) / mean * sqrt(linear_of(broad) / mean);
		sum.height += planes[axis] * color.a;
		sum.lean += planes[axis] * ((2.0 * surface.x - 1.0) * EAST[axis] - (2.0 * surface.y - 1.0) * DOWN[axis]);
		sum.roughness += planes[axis] * surface.a;
	}
	return sum;
}

void fragment() {
	vec3 across = dFdx(point);
	vec3 down = dFdy(point);
	const float GRAIN_MEAN = 0.5;  // A cliff's vertices have the ground's colour over this.
	vec3 color = is_mesh ? GRAIN_MEAN * COLOR.rgb : linear_of(texture(colors, map_uv(point.xz, textureSize(colors, 0))).rgb);
	color *= floor_gain(point);
	ivec3 maps = textureSize(weights, 0);
	vec2 uv = map_uv(point.xz, maps.xy);
	if (texture(holes, uv).r > 0.5) {
		discard;
	}
	ivec2 strongest = ivec2(0);
	vec2 shares = vec2(0.0);
	for (int layer = 0; layer < maps.z; layer++) {
		vec3 three = textureLod(weights, vec3(uv, float(layer)), 0.0).rgb;
		for (int i = 0; i < 3; i++) {
			if (three[i] > shares.x) {
				strongest = ivec2(3 * layer + i, strongest.x);
				shares = vec2(three[i], shares.x);
			} else if (three[i] > shares.y) {
				strongest.y = 3 * layer + i;
				shares.y = three[i];
			}
		}
	}

	vec3 normal = is_mesh ? normalize(own_normal) : normal_at(point.xz);
	vec3 planes = max(normal * normal - 0.25, 0.0);
	planes /= planes.x + planes.y + planes.z;
	Detail first = detail_of(strongest.x, planes, point, across, down);
	Detail second = detail_of(strongest.y, planes, point, across, down);
	// Where they meet, the higher one shows.
	float share = smoothstep(-0.2, 0.2, shares.y * (1.0 + second.height) - shares.x * (1.0 + first.height));
	// Through a hole one sees the underside, which is dark.
	ALBEDO = FRONT_FACING || is_mesh ? as_output(color * mix(first.shade, second.shade, share)) : vec3(0.0);
	ROUGHNESS = mix(first.roughness, second.roughness, share);
	SPECULAR = FRONT_FACING ? 0.1 : 0.0;
	NORMAL = normalize(mat3(VIEW_MATRIX) * ((normal + mix(first.lean, second.lean, share)) * mat3(land_from_world)));
}
