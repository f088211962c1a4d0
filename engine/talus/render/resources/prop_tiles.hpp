#pragma once

#include <map>

#include "talus/look/plants/scatter.hpp"
#include "talus/look/shading/relief.hpp"
#include "talus/render/resources/pass_context.hpp"

namespace talus {

/// The plants and rocks of one storey around the camera, a tile at a time and only as many as
/// distance allows.
class PropTiles {
public:
    struct Instance {
        glm::vec4 root;  ///< From the eye, and its height.
        glm::vec4 tint;  ///< With its turn.
        glm::vec3
            tilt;  ///< Its rise per metre along x and z, and the share of it that the mesh draws.
    };

    struct Selection {
        std::array<std::vector<Instance>, kForestSpeciesCount> meshes;
        std::array<std::vector<Instance>, kForestSpeciesCount> impostors;
    };

    explicit PropTiles(Storey storey) : storey_(storey) {}

    /// Forgets what no longer holds. True if that was everything.
    bool update(const PassContext& context);

    /// What a view wants of them.
    struct Query {
        std::span<const glm::vec4> planes;  ///< Relative to `origin`, as the instances are.
        glm::dvec3 origin;
        double reach;      ///< Metres from the camera, towards which they thin out.
        double meshAngle;  ///< Those that look taller than this many radians are meshes.
    };

    /// Adds those inside the planes, from near to far.
    void select(const Frame& frame, const Query& query, Selection& selection);

private:
    struct Standing {
        PlantInstance placement;
        glm::dvec3 root;  ///< On the displaced ground.
        glm::vec2 tilt;
    };

    struct Tile {
        std::vector<Standing> props{};
        float ranks = 0;
        double cell = 0;  ///< Of the heights that it was scattered on.
        HeightRange heights{};
    };

    void fill(glm::ivec2 index, float ranks, Tile& tile) const;

    void add(const Standing& prop, glm::dvec3 eye, const Query& query, Selection& selection) const;
    float ranksAt(double metres, double reach) const;

    Storey storey_;
    std::optional<Scatter> scatter_;
    std::optional<Relief> relief_;
    std::map<std::pair<int, int>, Tile> tiles_;
    std::weak_ptr<const void> world_;
    std::optional<std::tuple<GroundOptions, TreeOptions, RockOptions, bool, double>> rules_;
};

}  // namespace talus
