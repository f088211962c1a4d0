// What the material pass finds and the lighting pass needs. This file also compiles as C++.

struct SurfaceMaterial {
    vec3 albedo;  // linear
    vec3 normal;
    float roughness;
    float specular;
    float blades;            // how far it is lit as standing grass
    float ambientOcclusion;  // the share of the sky that its own relief leaves
};
