#pragma once

#include <map>

#include "talus/look/plants/scatter.hpp"
#include "talus/look/shading/relief.hpp"
#include "talus/render/resources/pass_context.hpp"
#include "talus/render/resources/prop_store.hpp"

namespace talus {

/// What a view wants of the props.
struct PropQuery {
    std::span<const glm::vec4> planes;  ///< Relative to `origin`, as the chosen props are.
    glm::dvec3 origin;
    glm::dvec3 eye{};
    double reach = 0;      ///< Metres from the eye, towards which they thin out.
    double meshAngle = 0;  ///< Those that look taller than this many radians are meshes.
};

/// Stretches of a PropStore, all of one kind. The vertex shader thins them out, and leaves out
/// those that are meshes.
struct ImpostorRuns {
    int kind = 0;
    const gpu::Texture* store = nullptr;
    glm::vec3 anchor{};  ///< What the stored positions are measured from, from the origin.
    glm::vec3 eye{};     ///< Likewise from the origin.
    glm::vec2 thinning{};
    float meshAngle = 0;
    std::vector<glm::ivec2> runs{};  ///< The first of each, and how many.
};

struct PropSelection {
    explicit PropSelection(std::size_t kinds) : meshes(kinds) {}

    std::vector<std::vector<PropInstance>> meshes;  ///< By the kinds of the Catalogue.
    std::vector<ImpostorRuns> impostors;
};

/// The plants and rocks of one storey around the camera, a tile at a time and only as many as
/// distance allows.
class PropTiles {
public:
    PropTiles(const PassContext& context, Storey storey);

    Storey storey() const { return storey_; }
    double spacing() const { return scatter_.tileSize() / Scatter::kTileCells; }
    double largest() const { return scatter_.largest(); }

    /// Takes up a later part of the same world, and the camera. No query may reach further than
    /// `furthest` metres.
    void update(const PassContext& context, double furthest);

    /// Adds those inside the planes, from near to far. They are good until the next call.
    void select(const PropQuery& query, PropSelection& selection);

private:
    /// The props of one kind in a tile, in order of rank.
    struct Run {
        int kind = 0;
        int first = 0;
        int count = 0;
        float tallest = 0;
    };

    struct Tile {
        glm::ivec2 index{};
        double cell = 0;  ///< Of the heights that it was scattered on.
        HeightRange heights{};
        float ranks = 0;
        int stored = -1;  ///< Where its props begin in the store.
        std::vector<Run> runs{};
        std::vector<PropInstance> props{};  ///< From its corner, at height 0.
        std::vector<float> propRanks{};     ///< Apart, as they are quicker to search.
    };

    struct TileInView {
        Tile* tile;
        float metres;  ///< To its nearest point.
        float ranks;
    };

    glm::dvec2 cornerOf(const Tile& tile) const {
        return glm::dvec2(tile.index) * scatter_.tileSize();
    }
    glm::vec2 thinningOf(const PropQuery& query) const;

    Tile& tileAt(glm::ivec2 index);
    std::vector<TileInView> tilesInView(const PropQuery& query) const;
    void fill(Tile& tile, float ranks) const;
    void store(std::span<const TileInView> tiles, glm::dvec2 eye);
    void addMeshes(const Tile& tile, std::span<const PropInstance> props, const PropQuery& query,
                   const ImpostorRuns& rules, std::vector<PropInstance>& meshes) const;

    Storey storey_;
    Scatter scatter_;
    Relief relief_;
    std::map<std::pair<int, int>, Tile> tiles_;
    std::vector<Tile*> nearby_;  ///< From near to far.
    /// The camera's tile and the reach that those were listed for.
    std::optional<std::pair<glm::dvec2, double>> listedFor_;
    PropStore store_;
    glm::dvec2 anchor_{};
};

}  // namespace talus
