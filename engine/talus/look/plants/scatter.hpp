#pragma once

#include "talus/look/ground_cover.hpp"

namespace talus {

inline constexpr auto kPropNames = choices("conifer", "broadleaf", "rock");

struct Placement {
    glm::dvec2 at{};   ///< World x and z.
    float height = 0;  ///< Metres.
    float turn = 0;    ///< Radians, clockwise seen from above.
    float rank = 0;    ///< 0..1. From afar, only those of low rank are drawn.
    glm::vec3 tint{};
    Prop prop = Prop::Conifer;
};

/// Places trees and rocks. Each cell of a fixed lattice offers one of them a place, so a placement
/// depends only on the land beneath it, and never on what else has been asked for.
class Scatter {
public:
    static constexpr int kTileCells = 32;

    Scatter(Terrain terrain, const Look& look, const LookImages& images);

    double tileSize() const { return kTileCells * trees_.spacing; }

    /// Those of one square tile with a rank below `ranks`, in order of rank.
    std::vector<Placement> tile(glm::ivec2 index, float ranks = 1) const;

    void setTerrain(Terrain terrain) { cover_.setTerrain(std::move(terrain)); }
    const Terrain& terrain() const { return cover_.terrain(); }

private:
    std::optional<Placement> place(glm::ivec2 cell, float ranks) const;

    GroundCover cover_;
    TreeOptions trees_;
    RockOptions rocks_;
    glm::vec3 leafColor_;
    glm::vec3 rockColor_;
};

}  // namespace talus
