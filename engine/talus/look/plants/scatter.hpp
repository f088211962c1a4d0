#pragma once

#include "talus/core/hash.hpp"
#include "talus/look/plants/species.hpp"
#include "talus/look/shading/ground_cover.hpp"

namespace talus {

/// As the placements export names it: conifer, broadleaf or rock.
std::string_view kindName(Species species);

struct PlantInstance {
    glm::dvec2 at{};    ///< World x and z.
    float height = 0;   ///< Metres.
    float turn = 0;     ///< Radians, clockwise seen from above.
    float rank = 0;     ///< 0..1. From afar, only those of low rank are drawn.
    glm::vec3 tint{1};  ///< A factor for its colours.
    Species species = Species::Boulder;
};

/// Trees and boulders are one lattice. What grows and lies between them is a finer one.
enum class Storey : std::uint8_t { Canopy, Undergrowth };

/// Places plants and rocks. Each cell of a fixed lattice offers one of them a place, so a placement
/// depends only on the land beneath it, and never on what else has been asked for.
class Scatter {
public:
    static constexpr int kTileCells = 32;

    Scatter(Terrain terrain, const SceneLook& look, const LookImages& images,
            Storey storey = Storey::Canopy);

    double tileSize() const { return kTileCells * spacing_; }

    /// Those of one square tile with a rank below `ranks`, in order of rank.
    std::vector<PlantInstance> tile(glm::ivec2 index, float ranks = 1) const;

    void setTerrain(Terrain terrain) { cover_.setTerrain(std::move(terrain)); }
    const Terrain& terrain() const { return cover_.terrain(); }

private:
    std::optional<PlantInstance> place(glm::ivec2 cell, float ranks) const;
    bool chooseForCanopy(PlantInstance& placement, const glsl::Scene::Cover& cover,
                         Random& random) const;
    void chooseTree(PlantInstance& placement, float forest, Random& random) const;
    bool chooseShoreStone(PlantInstance& placement, Random& random) const;
    bool chooseUndergrowth(PlantInstance& placement, const glsl::Scene::Cover& cover,
                           Random& random) const;
    bool isClear(glm::dvec2 at, double metres) const;

    GroundCover cover_;
    TreeOptions trees_;
    RockOptions rocks_;
    Storey storey_;
    double spacing_;
    float lowestLand_;  ///< Or the sea.
};

}  // namespace talus
