#pragma once

#include <map>

#include "talus/look/plants/scatter.hpp"
#include "talus/render/passes/pass_context.hpp"

namespace talus {

/// The scattered trees and rocks around the camera, a tile at a time and only as many as distance
/// allows.
class PropTiles {
public:
    struct Instance {
        glm::vec4 placement;  ///< x and z from the eye, height and turn.
        glm::vec3 tint;
    };

    struct Selection {
        std::array<std::vector<Instance>, kPropCount> meshes;
        std::array<std::vector<Instance>, kPropCount> impostors;
    };

    /// Forgets what no longer holds. True if that was everything.
    bool update(const PassContext& context);

    /// Those inside `planes`, which like the instances are relative to `origin`. They thin out with
    /// distance from the camera up to `reach` metres, and are meshes if taller than `meshAngle`
    /// radians.
    Selection select(const Frame& frame, std::span<const glm::vec4> planes, glm::dvec3 origin,
                     double reach, double meshAngle);

private:
    struct Tile {
        std::vector<Placement> placements{};
        float ranks = 0;
        double cell = 0;  ///< Of the heights that it was scattered on.
        HeightRange heights{};
    };

    void fill(glm::ivec2 index, float ranks, Tile& tile) const;

    std::optional<Scatter> scatter_;
    std::map<std::pair<int, int>, Tile> tiles_;
    std::weak_ptr<const void> world_;
    std::optional<std::tuple<GroundOptions, TreeOptions, RockOptions, bool, double>> rules_;
};

}  // namespace talus
