// One vertex of a model: see Model::Vertex.

layout(location = 0) in vec3 aPosition;
layout(location = 1) in vec3 aNormal;
layout(location = 2) in vec4 aColor;
layout(location = 3) in vec4 aTexture;  // with `diffused`

uniform vec4 uColor;  // of its leaves or rock

out vec3 vAlbedo;
out vec3 vNormal;
out vec4 vTexture;
#ifdef OWN_PICTURES
out vec3 vPoint;
#endif

void emitFoliage(mat3 turn) {
    vAlbedo = aColor.rgb * mix(vec3(1.0), uColor.rgb, aColor.a);
    vNormal = turn * aNormal;
    vTexture = aTexture;
#ifdef OWN_PICTURES
    vPoint = turn * aPosition;
#endif
}
