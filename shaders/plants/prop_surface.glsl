// What a pixel of a model's mesh is made of. With OWN_PICTURES the model is the user's, and is
// drawn a material at a time. The file that includes this one defines `emit`.

#include "plants/foliage.glsl"

in vec3 vAlbedo;
in vec3 vNormal;
in vec4 vTexture;

// `cover` is how far the pixel is covered, to be compared with kLeafCutoff.
void emit(Foliage foliage, float cover);

#ifdef OWN_PICTURES
in vec3 vPoint;  // in the axes of the normal

uniform sampler2D uModelColor;
uniform sampler2D uModelNormals;
uniform vec2 uModelMaterial;  // its cutoff, and 1 if it has a normal map

void main() {
    vec4 texel = texture(uModelColor, vTexture.xy);
    vec2 bump = texture(uModelNormals, vTexture.xy).xy;
    vec3 right = dFdx(vPoint);
    vec3 up = dFdy(vPoint);
    vec2 uvRight = dFdx(vTexture.xy);
    vec2 uvUp = dFdy(vTexture.xy);

    // The directions of u and v, without tangents: see Schueler, "Followup: Normal Mapping Without
    // Precomputed Tangents", 2013.
    vec3 face = normalize(cross(right, up) + vec3(0.0, 1e-30, 0.0));
    vec3 alongU = cross(up, face) * uvRight.x + cross(face, right) * uvUp.x;
    vec3 alongV = cross(up, face) * uvRight.y + cross(face, right) * uvUp.y;
    bump = uModelMaterial.y * (2.0 * bump - 1.0);
    vec3 push =
        bump.x * alongU / max(length(alongU), 1e-18) - bump.y * alongV / max(length(alongV), 1e-18);

    Foliage foliage = Foliage(vAlbedo * texel.rgb, vNormal, vTexture.w);
    if (uModelMaterial.x == 0.0) {
        const float kBackFacing = -0.4;
        float open = max(length(vNormal), 1e-6);
        vec3 normal = vNormal / open * (dot(vNormal, face) < kBackFacing * open ? -1.0 : 1.0);
        foliage.normal = open * normalize(normal * sqrt(max(1.0 - dot(bump, bump), 0.05)) + push);
        emit(foliage, 1.0);
        return;
    }
    // Averaging thins leaves out, so the cutoff falls with the mipmap level.
    const float kFallPerLevel = 0.12;
    const float kLeafBump = 0.4;
    vec2 texels = vec2(textureSize(uModelColor, 0));
    float level = log2(max(max(length(uvRight * texels), length(uvUp * texels)), 1.0));
    float cutoff = min(uModelMaterial.x, 0.95) / (1.0 + kFallPerLevel * level);
    foliage.normal += kLeafBump * push;
    emit(foliage, kLeafCutoff * (1.0 + (texel.a - cutoff) / min(cutoff, 1.0 - cutoff)));
}
#else
void main() {
    vec4 texel = texture(uFoliage, vTexture.xyz);
    emit(clad(Foliage(vAlbedo, vNormal, vTexture.w), texel), texel.a);
}
#endif
