// One level of detail of a plant or a rock.

shader_type spatial;
render_mode cull_disabled;

#include "talus_heights.gdshaderinc"

uniform sampler2D picture : hint_default_white, filter_linear_mipmap, repeat_enable;
uniform vec3 factor;
uniform float cutoff;
uniform vec2 distances;
uniform float sway;
uniform float light_lift;  // Cards look up their shadows this far above, or they would shade each other.

varying vec3 outwards;

void vertex() {
	const float LEAN = 0.04;
	vec3 root = (land_from_world * MODEL_MATRIX[3]).xyz;
	float metres = distance(root, eye);
	VERTEX.xz += LEAN * sway * VERTEX.y * VERTEX.y * sin(TIME * vec2(1.1, 1.7) + 0.05 * (root.x + root.z));
	if (metres < distances.x || metres >= distances.y) {
		VERTEX = vec3(0.0);
	}
	outwards = mat3(MODELVIEW_MATRIX) * NORMAL;
}

void fragment() {
	const float GAIN_OF_LEVEL = 0.1;
	vec4 texel = texture(picture, UV);
	// A mipmap's mean alpha would strip a distant tree bare.
	vec2 texels = fwidth(UV) * vec2(textureSize(picture, 0));
	if (texel.a * (1.0 + GAIN_OF_LEVEL * log2(max(max(texels.x, texels.y), 1.0))) < cutoff) {
		discard;
	}
	vec3 color = linear_of(texel.rgb) * factor * COLOR.rgb;
	ALBEDO = as_output(color);
	// A leaf's normal points to the open sky, from whichever side it is seen.
	NORMAL = normalize(outwards);
	BACKLIGHT = cutoff > 0.0 ? vec3(0.35) : vec3(0.0);
	LIGHT_VERTEX = VERTEX + light_lift * VIEW_MATRIX[1].xyz;
	ROUGHNESS = 1.0;
	SPECULAR = 0.0;
}
