// The baked colour of the ground.

#include "talus_heights.gdshaderinc"

uniform sampler2D colors : filter_linear_mipmap, repeat_disable;
uniform sampler2D forest : filter_linear, repeat_disable;

// A forest's floor is baked as dark as its crowns, for distant views. Near the eye the trees shade it themselves.
float floor_gain(vec3 point) {
	const float GAIN = 2.5;
	const vec2 FADE_METRES = vec2(60.0, 400.0);
	float trees = textureLod(forest, map_uv(point.xz, textureSize(forest, 0)), 0.0).r;
	return mix(1.0, GAIN, trees * (1.0 - smoothstep(FADE_METRES.x, FADE_METRES.y, distance(point, eye))));
}
