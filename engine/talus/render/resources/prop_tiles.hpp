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
        /// Its rise per metre along x and z, the share of it that the mesh draws, and its
        /// `leafChange`.
        glm::vec4 tilt;
    };

    /// Both are by the kinds of the Catalogue.
    struct Selection {
        explicit Selection(std::size_t kinds) : meshes(kinds), impostors(kinds) {}

        std::vector<std::vector<Instance>> meshes;
        std::vector<std::vector<Instance>> impostors;
    };

    PropTiles(const PassContext& context, Storey storey);

    Storey storey() const { return storey_; }
    double spacing() const { return scatter_.tileSize() / Scatter::kTileCells; }
    double largest() const { return scatter_.largest(); }

    /// Takes up a later part of the same world, and forgets the tiles beyond `furthest` metres.
    void update(const PassContext& context, double furthest);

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
    Scatter scatter_;
    Relief relief_;
    std::map<std::pair<int, int>, Tile> tiles_;
};

}  // namespace talus
