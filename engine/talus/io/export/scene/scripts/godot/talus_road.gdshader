// Roads, bridges and portals have the colours of their vertices, with the grain of the soil.

shader_type spatial;

#include "talus_heights.gdshaderinc"

uniform sampler2D grain : filter_linear_mipmap, repeat_enable;

varying vec3 point;

void vertex() {
	point = VERTEX;
}

void fragment() {
	const float TILE_METRES = 3.0;
	const float COARSEST_LEVEL = 16.0;
	float shade = texture(grain, (point.xz + point.y) / TILE_METRES).g / textureLod(grain, vec2(0.5), COARSEST_LEVEL).g;
	ALBEDO = as_output(COLOR.rgb * shade);
	ROUGHNESS = 0.9;
	SPECULAR = 0.1;
}
