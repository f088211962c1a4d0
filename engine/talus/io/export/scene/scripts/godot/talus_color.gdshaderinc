// Colours are worked out in linear light.

vec3 linear_of(vec3 stored) {
	return pow(stored, vec3(2.2));
}

// The Compatibility renderer takes a shader's colour as sRGB, and the others take it as linear.
vec3 as_output(vec3 linear) {
#if CURRENT_RENDERER == RENDERER_COMPATIBILITY
	return pow(max(linear, 0.0), vec3(1.0 / 2.2));
#else
	return linear;
#endif
}
