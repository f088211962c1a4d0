// Passes only the pixels that a plant has been drawn in, so that the stencil can mark them.

uniform sampler2D uLit;

void main() {
    if (texelFetch(uLit, ivec2(gl_FragCoord.xy), 0).a == 0.0) discard;
}
