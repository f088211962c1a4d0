uniform sampler2D uImpostors;  // half the colour, times coverage
uniform float uSway;

in vec2 vUv;
in vec2 vCorner;
in vec3 vAmbient;
in vec3 vSun;
in vec3 vSunInCard;
in float vDepth;
layout(location = 0) out vec4 oColor;
layout(location = 1) out vec2 oSurface;

void main() {
    vec4 texel = texture(uImpostors, vUv);
    if (texel.a < 0.3) discard;
    // It is lit as a ball.
    vec3 normal = normalize(vec3(2.0 * vCorner.x, vCorner.y + 0.2, 0.6));
    float wrap = 0.45 * uSway;
    float sunny = max(dot(normal, vSunInCard) + wrap, 0.0) / (1.0 + wrap);
    oColor = vec4(2.0 * texel.rgb / max(texel.a, 0.3) * (vAmbient + vSun * sunny), 1.0);
    oSurface = vec2(vDepth, 1.0);
}
