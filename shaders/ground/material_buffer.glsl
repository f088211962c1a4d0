// What the material pass hands to the lighting pass, packed into 128 bits a pixel.

#include "shared/surface_material.glsl"

struct GroundPixel {
    SurfaceMaterial material;
    vec3 slopeNormal;  // of the heightmap, without any texture or relief
    float displaced;   // 1 where only the mesh knows the ground's height
    float sunShare;    // what the slope lets its bumps catch of the sun
    float contact;     // the strength of contact shadows
};

const float kBrightestAlbedo = 1.5;
const float kMostOpen = 1.1;  // of ambient occlusion, on a crest

// The octahedral mapping (Meyer and others, 2010), from 0 to 1.
vec2 packNormal(vec3 normal) {
    normal /= abs(normal.x) + abs(normal.y) + abs(normal.z);
    vec2 folded = (1.0 - abs(normal.zx)) * (2.0 * step(0.0, normal.xz) - 1.0);
    return 0.5 + 0.5 * (normal.y < 0.0 ? folded : normal.xz);
}

vec3 unpackNormal(vec2 code) {
    vec2 across = 2.0 * code - 1.0;
    float up = 1.0 - abs(across.x) - abs(across.y);
    across -= max(-up, 0.0) * (2.0 * step(0.0, across) - 1.0);
    return normalize(vec3(across.x, up, across.y));
}

// Three values from 0 to 1, in fields of so many bits.
uint packFields(vec3 values, uvec3 bits) {
    uvec3 codes = uvec3(clamp(values, 0.0, 1.0) * vec3((uvec3(1u) << bits) - 1u) + 0.5);
    return codes.x | codes.y << bits.x | codes.z << (bits.x + bits.y);
}

vec3 unpackFields(uint word, uvec3 bits) {
    uvec3 most = (uvec3(1u) << bits) - 1u;
    return vec3(uvec3(word, word >> bits.x, word >> (bits.x + bits.y)) & most) / vec3(most);
}

const uvec3 kAlbedoBits = uvec3(11u, 11u, 10u);
const uvec3 kNormalAndShareBits = uvec3(12u, 12u, 8u);

uvec4 packGround(GroundPixel pixel) {
    SurfaceMaterial material = pixel.material;
    // The root gives dark colours as many codes as the eye needs.
    return uvec4(
        packFields(sqrt(max(material.albedo, 0.0) / kBrightestAlbedo), kAlbedoBits),
        packFields(vec3(packNormal(material.normal), material.ambientOcclusion / kMostOpen),
                   kNormalAndShareBits),
        packUnorm4x8(vec4(material.roughness, material.specular, material.blades, pixel.displaced)),
        packUnorm4x8(vec4(packNormal(pixel.slopeNormal), pixel.sunShare, pixel.contact)));
}

GroundPixel unpackGround(uvec4 words) {
    vec3 root = unpackFields(words.x, kAlbedoBits);
    vec3 normal = unpackFields(words.y, kNormalAndShareBits);
    vec4 gloss = unpackUnorm4x8(words.z);
    vec4 slope = unpackUnorm4x8(words.w);
    return GroundPixel(SurfaceMaterial(kBrightestAlbedo * root * root, unpackNormal(normal.xy),
                                       gloss.x, gloss.y, gloss.z, kMostOpen * normal.z),
                       unpackNormal(slope.xy), gloss.w, slope.z, slope.w);
}
