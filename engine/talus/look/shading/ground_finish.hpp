#pragma once

#include <functional>
#include <map>

#include "talus/core/progress.hpp"
#include "talus/look/shading/ground_cover.hpp"
#include "talus/look/shading/relief.hpp"
#include "talus/terrain/field/sample_grid.hpp"

namespace talus {

namespace glsl {

#include "shaders/shared/surface_material.glsl"

/// The rules of the surface, with the tiled textures that they read.
struct SurfaceRules : ReliefRules {
    /// By their layers in the shaders. A tile that no texel can show is left out.
    std::map<int, tile::Mipmaps> albedos{};
    std::map<int, tile::Mipmaps> surfaces{};
    /// The user's, by material.
    std::map<int, tile::Mipmaps> ownColors{};
    std::map<int, tile::Mipmaps> ownSurfaces{};

    vec4 tileAlbedo(int material, vec2 uv, float tileMetres, float footprint, vec4 pixel) const;
    vec4 tileSurface(int layer, vec2 uv, float tileMetres, float footprint, vec4 pixel = {}) const;
    static vec4 variation(vec2 uv, float tileMetres, float footprint);
    vec4 ownColor(int material, vec2 uv, vec4 pixel) const;
    vec4 ownSurface(int material, vec2 uv, vec4 pixel) const;
    static bool isDraft() { return false; }
    bool hasOwnMaterials() const { return ownMaterials; }
    bool ownMaterials = false;

#include "shaders/shared/own_textures.glsl"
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

    /// The same for the albedo alone, which is quicker.
    Result<Grid<Color>> bakeAlbedo(const SampleGrid& texels, const Progress& progress) const;

    /// The same for one point.
    Point at(glm::dvec2 world) const;

private:
    /// What the land and the material rules give, before the relief and the textures.
    struct Base {
        glsl::Scene::ShadingPoint input{};
        glsl::Scene::Cover cover{};
    };

    static std::optional<Base> between(const Base& one, const Base& other);
    /// It puts the texel to the material rules unless its base is `known`, and returns that base.
    template <class Visit>
    Base shade(glm::dvec2 world, const std::optional<Base>& known, const Visit& visit) const;
    template <class Visit>
    void bakeRows(const SampleGrid& texels, int first, int end, const Visit& visit) const;
    template <class Visit>
    Result<> bakeInBands(const SampleGrid& texels, const Progress& progress,
                         const Visit& visit) const;

    GroundCover cover_;
    mutable glsl::SurfaceRules rules_;  ///< GLSL has no const functions.
    float footprint_;
    bool skips_;
};

}  // namespace talus
