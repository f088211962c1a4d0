#pragma once

#include <functional>

#include "talus/core/progress.hpp"
#include "talus/look/ground_cover.hpp"
#include "talus/look/relief.hpp"
#include "talus/terrain/field/sample_grid.hpp"

namespace talus {

/// The six materials' textures: the user's, and the built-in ones for whatever those lack.
std::array<MaterialTexture, kMaterialCount> materialTextures(const LookImages& images);

/// The ground with its textures and its relief, for baking. It follows `finishOf` in
/// ground/ground_detail.glsl, less what depends on the view.
class GroundFinish {
public:
    struct Point {
        glm::vec3 albedo{};  ///< Linear.
        glm::vec3 normal{};
        float roughness = 1;
        float open = 1;  ///< The share of the sky that its own relief leaves.
    };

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
        glsl::Scene::Cover cover{};
        glm::vec3 normal{};
        float height = 0;
        float rugged = 0;
    };

    /// A pattern of relief at one point.
    struct Bump {
        glm::vec3 push{};  ///< The fall per metre, as a direction in the world.
        float height = 0;  ///< -1..1.
        float shade = 1;
    };

    /// The plane that a point is textured on, and the relief there.
    struct Crags {
        int axis = 1;
        glm::vec3 wrapped{};
        Bump large;
        Bump blocks;
    };

    static std::optional<Base> between(const Base& one, const Base& other);
    Crags cragsAt(glm::dvec2 world, float height, glm::vec3 normal) const;
    /// Sets `point` too.
    Base baseAt(glm::dvec2 world, Point& point) const;
    Point finished(const Base& base, const Crags& crags) const;
    Bump bumpOf(int pattern, int axis, glm::vec3 wrapped, float tileMetres) const;
    void addTextures(Point& point, const glsl::Scene::Cover& cover, int axis,
                     glm::vec3 wrapped) const;

    GroundCover cover_;
    mutable glsl::ReliefRules rules_;  ///< GLSL has no const functions.
    float footprint_;
    bool skips_;
    std::vector<tile::Mipmaps> relief_;
    /// By material. Empty if a texel is too wide to show any of them.
    std::vector<tile::Mipmaps> albedos_;
    std::vector<tile::Mipmaps> surfaces_;
};

}  // namespace talus
