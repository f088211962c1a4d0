#pragma once

#include <functional>
#include <map>

#include "talus/core/progress.hpp"
#include "talus/look/shading/ground_cover.hpp"
#include "talus/look/shading/relief.hpp"
#include "talus/terrain/field/sample_grid.hpp"

namespace talus {

/// The six materials' textures: the user's, and the built-in ones for whatever those lack.
std::array<MaterialTexture, kMaterialCount> materialTextures(const LookImages& images);

namespace glsl {

#include "shaders/shared/surface_material.glsl"

/// The rules of the surface, with the tiled textures that they read.
struct SurfaceRules : ReliefRules {
    /// By their layers in the shaders. A tile that no texel can show is left out.
    std::map<int, tile::Mipmaps> albedos{};
    std::map<int, tile::Mipmaps> surfaces{};

    vec4 tileAlbedo(int material, vec2 uv, float tileMetres, float footprint) const;
    vec4 tileSurface(int layer, vec2 uv, float tileMetres, float footprint) const;
    static vec4 variation(vec2 uv, float tileMetres, float footprint);
    static bool isDraft() { return false; }

#include "shaders/shared/surface_rules.glsl"
};

}  // namespace glsl

/// The ground with its textures and its relief, for baking, by the shaders' own rules.
class GroundFinish {
public:
    using Point = glsl::SurfaceMaterial;

    /// For texels that are `footprint` metres wide.
    GroundFinish(const Terrain& terrain, const SceneLook& look, const LookImages& images,
                 float footprint);

    /// Calls `visit` for every texel, from any thread. Where texels are finer than the heights and
    /// one cover lies all round, only every other one is put to the material rules.
    Result<> bake(const SampleGrid& texels, const Progress& progress,
                  const std::function<void(glm::ivec2 texel, const Point&)>& visit) const;

private:
    /// What the land and the material rules give, before the relief and the textures.
    struct Base {
        glsl::Scene::ShadingPoint input{};
        glsl::Scene::Cover cover{};
    };

    static std::optional<Base> between(const Base& one, const Base& other);
    /// It puts the texel to the material rules unless its base is `known`, and returns that base.
    Base shade(glm::dvec2 world, const std::optional<Base>& known, Point& point) const;

    GroundCover cover_;
    mutable glsl::SurfaceRules rules_;  ///< GLSL has no const functions.
    float footprint_;
    bool skips_;
};

}  // namespace talus
