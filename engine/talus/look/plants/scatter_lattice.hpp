#pragma once

#include <glm/glm.hpp>

#include "talus/core/hash.hpp"
#include "talus/look/placed_options.hpp"

namespace talus {

/// The places that one of the user's scatters is offered: one in each cell of a lattice, which its
/// name and its pattern fix. Whether a place is taken depends only on the land there.
class ScatterLattice {
public:
    struct Place {
        glm::dvec2 at;  ///< World x and z.
        float rank;     ///< See PlantInstance.
        Random random;  ///< For all else about it.
    };

    explicit ScatterLattice(const ScatterOptions& options);

    /// The side of a square with the area of a cell, in metres.
    double spacing() const { return std::sqrt(cell_.x * cell_.y); }

    /// How likely the clusters make a place, from 0 to 1.
    float clusterAt(glm::dvec2 world) const;

    /// Calls `visit` for each place from `low` up to but not including `high`.
    template <class Visit>
    void forEachPlace(glm::dvec2 low, glm::dvec2 high, Visit visit) const {
        const glm::dvec2 middle = (low + high) / 2.0 * axes_;
        const glm::dvec2 half =
            (high - low) / 2.0 * glm::dmat2(glm::abs(axes_[0]), glm::abs(axes_[1]));
        // A row is shifted along itself by up to a cell.
        const glm::i64vec2 first = glm::floor((middle - half) / cell_) - glm::dvec2(0, 1);
        const glm::i64vec2 last = glm::floor((middle + half) / cell_);
        for (std::int64_t row = first.x; row <= last.x; ++row) {
            for (std::int64_t along = first.y; along <= last.y; ++along) {
                const Place place = placeIn({row, along});
                if (glm::all(glm::greaterThanEqual(place.at, low)) &&
                    glm::all(glm::lessThan(place.at, high)))
                    visit(place);
            }
        }
    }

private:
    Place placeIn(glm::i64vec2 cell) const;

    int seed_;
    glm::dmat2 axes_{1};  ///< Across the rows, and along them.
    glm::dvec2 cell_{};   ///< Metres, along those axes, as is the next.
    glm::dvec2 jitter_{};
    double clusterSize_;
    float clusterShare_;     ///< Of the land.
    float betweenClusters_;  ///< The chance there.
};

}  // namespace talus
