#pragma once

#include "talus/core/hash.hpp"
#include "talus/look/plants/catalogue.hpp"
#include "talus/look/plants/scatter_lattice.hpp"
#include "talus/look/plants/species.hpp"
#include "talus/look/shading/ground_cover.hpp"

namespace talus {

/// As the placements export names it: conifer, broadleaf or rock.
std::string_view kindName(Species species);

struct PlantInstance {
    static constexpr float kEvergreen = -1;

    glm::dvec2 at{};    ///< World x and z.
    float height = 0;   ///< Metres.
    float turn = 0;     ///< Radians, clockwise seen from above.
    float rank = 0;     ///< 0..1. From afar, only those of low rank are drawn.
    glm::vec3 tint{1};  ///< A factor for its colours in summer.
    Species species = Species::Boulder;
    int kind = 0;       ///< In the Catalogue.
    glm::vec2 rise{0};  ///< Of its base, for each metre along x and z. See orientationOf.
    float sunk = 0;     ///< Metres.
    float leafChange = kEvergreen;  ///< See leafTint.

    glm::vec3 tintIn(const WeatherOptions& weather) const {
        return tint * glsl::leafTint(weather.seasonShares(), leafChange);
    }
};

/// Trees and boulders are one lattice. What grows and lies between them is a finer one. Each of
/// the user's scatters is a further storey.
enum class Storey : std::uint8_t { Canopy, Undergrowth, FirstScatter };

constexpr Storey storeyOfScatter(std::size_t index) {
    return static_cast<Storey>(static_cast<std::size_t>(Storey::FirstScatter) + index);
}

/// Its place among the look's scatters; negative for the forest's two.
constexpr int scatterOfStorey(Storey storey) {
    return static_cast<int>(storey) - static_cast<int>(Storey::FirstScatter);
}

/// Those that are switched on.
std::vector<Storey> storeysOf(const Look& look);

/// Whether it is so dense that a scene has it only around its cameras.
bool isGroundCover(const Look& look, Storey storey);

/// About the metres between the places that a storey is offered.
double spacingOf(const Look& look, Storey storey);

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

    /// For one of the user's scatters, how likely a place is to be taken.
    float chanceAt(glm::dvec2 at) const { return chanceAt(listed_[scatterOfStorey(storey_)], at); }

    const Catalogue& catalogue() const { return catalogue_; }
    /// No plant of this storey reaches further from its root, in metres.
    double largest() const;

    void setTerrain(Terrain terrain) { cover_.setTerrain(std::move(terrain)); }
    const Terrain& terrain() const { return cover_.terrain(); }

private:
    /// One of the user's scatters.
    struct Listed {
        ScatterOptions options;
        ScatterLattice lattice;
        Catalogue::Range kinds;
        int channel = 0;
        int material = -1;     ///< The one that it keeps to.
        float metres = 0;      ///< The mean height of its models.
        double clearance = 0;  ///< Metres, for one of that height.
    };

    /// A circle around an object, in which nothing may stand.
    struct Clearing {
        glm::dvec2 at;
        double radius;
    };

    // These are in listed_scatter.cpp.
    void list(const Look& look);
    float chanceAt(const Listed& listed, glm::dvec2 at) const;
    std::optional<PlantInstance> place(const Listed& listed, ScatterLattice::Place offered) const;
    /// Drops those that an object or something larger keeps away. They lie from `low` to `high`.
    void thin(std::vector<PlantInstance>& placements, glm::dvec2 low, glm::dvec2 high) const;
    bool isUnder(const Listed& larger, glm::dvec2 at) const;
    bool isUnderCanopy(glm::dvec2 at, float metres) const;

    /// Draws the rank and the position of a cell of one of the forest's two storeys.
    static PlantInstance offer(glm::ivec2 cell, double spacing, Random& random);
    static Random randomOf(Storey storey, glm::ivec2 cell) {
        return Random(storey == Storey::Canopy ? 17 : 19, cell.x, cell.y);
    }
    std::optional<PlantInstance> place(Storey storey, glm::ivec2 cell, float ranks) const;
    bool chooseForCanopy(PlantInstance& placement, const glsl::Scene::Cover& cover,
                         Random& random) const;
    void chooseTree(PlantInstance& placement, float forest, Random& random) const;
    bool chooseShoreStone(PlantInstance& placement, Random& random) const;
    bool chooseUndergrowth(PlantInstance& placement, const glsl::Scene::Cover& cover,
                           Random& random) const;
    bool isClear(glm::dvec2 at, double metres) const;

    GroundCover cover_;
    Catalogue catalogue_;
    std::vector<Listed> listed_;
    std::vector<Clearing> clearings_;
    TreeOptions trees_;
    RockOptions rocks_;
    Storey storey_;
    double spacing_;
    float lowestLand_;  ///< Or the sea.
};

}  // namespace talus
