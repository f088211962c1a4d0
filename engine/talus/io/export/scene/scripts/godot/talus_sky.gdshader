// The panorama of sky.hdr, which has east in its middle.

shader_type sky;

#include "talus_color.gdshaderinc"

uniform sampler2D panorama : filter_linear, repeat_enable;

void sky() {
	vec2 uv = vec2(atan(EYEDIR.x, -EYEDIR.z) / TAU + 0.25, clamp(acos(EYEDIR.y) / PI, 0.002, 0.998));
	COLOR = as_output(textureLod(panorama, uv, 0.0).rgb);
}
