// Places one corner of the base patch in its instance.

layout(location = 0) in vec2 aCorner;
layout(location = 1) in vec2 aFirstQuad;

out vec2 vQuad;

void main() {
    vQuad = aFirstQuad + aCorner;
}
