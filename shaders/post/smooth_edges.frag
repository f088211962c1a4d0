// Anti-aliasing after the fact, on the idea of Lottes's FXAA: find the stair step that a pixel lies
// on, and blend across it by how much of the pixel the true edge would cover.

#include "post/color.glsl"

uniform sampler2D uPicture;

in vec2 vScreen;
out vec4 oColor;

const float kLeastContrast = 0.06;
const int kSearchSteps = 4;

vec3 texel(ivec2 offset) {
    ivec2 last = textureSize(uPicture, 0) - 1;
    return texelFetch(uPicture, clamp(ivec2(gl_FragCoord.xy) + offset, ivec2(0), last), 0).rgb;
}

// Walks along the border between two rows of pixels until its brightness changes. Returns the
// pixels walked, and that change.
vec2 stepEnd(vec2 start, vec2 along, float brightness, float contrast) {
    vec2 found = vec2(0.0);
    for (int i = 0; i < kSearchSteps && abs(found.y) < 0.25 * contrast; ++i) {
        found.x += float(i + 1);
        found.y = luminance(textureLod(uPicture, start + found.x * along, 0.0).rgb) - brightness;
    }
    return found;
}

void main() {
    vec3 color = texel(ivec2(0));
    float here = luminance(color);
    vec2 before = vec2(luminance(texel(ivec2(-1, 0))), luminance(texel(ivec2(0, -1)))) - here;
    vec2 after = vec2(luminance(texel(ivec2(1, 0))), luminance(texel(ivec2(0, 1)))) - here;
    vec2 contrasts = max(abs(before), abs(after));
    float contrast = max(contrasts.x, contrasts.y);

    if (contrast > kLeastContrast) {
        vec2 axis = contrasts.x > 1.1 * contrasts.y ? vec2(1.0, 0.0) : vec2(0.0, 1.0);
        float towards = abs(dot(after, axis)) > abs(dot(before, axis)) ? 1.0 : -1.0;
        float difference = dot(towards > 0.0 ? after : before, axis);
        vec2 pixel = 1.0 / vec2(textureSize(uPicture, 0));
        vec2 across = towards * axis * pixel;
        vec2 border = vScreen + 0.5 * across;
        vec2 back = stepEnd(border, -axis.yx * pixel, here + 0.5 * difference, contrast);
        vec2 ahead = stepEnd(border, axis.yx * pixel, here + 0.5 * difference, contrast);

        // The edge cuts this pixel only if the other side takes over at the nearer end of the step.
        vec2 nearer = back.x < ahead.x ? back : ahead;
        float covered =
            nearer.y * difference > 0.0 ? 0.5 - (nearer.x - 0.5) / (back.x + ahead.x - 1.0) : 0.0;
        const float kLeastBlend = 0.12;  // softens diagonals, whose steps are one pixel long
        color = textureLod(uPicture, vScreen + max(covered, kLeastBlend) * across, 0.0).rgb;
    }
    oColor = vec4(color, 1.0);
}
