#pragma once

#include "talus/render/resources/prop_tiles.hpp"

namespace talus {

/// The objects that the user has placed by hand, and the bridges and portals, as instances of their
/// models.
class PropObjects {
public:
    /// Stands them on the ground again. Unless that has changed, only those that have moved.
    void update(const PassContext& context, const Catalogue& catalogue, bool groundChanged);

    /// Adds those inside the planes.
    void select(const PropQuery& query, PropSelection& selection) const;

    /// The radius of the largest, in metres.
    double largest() const { return largest_; }

private:
    struct Standing {
        int kind = 0;
        glm::dvec3 root{};
        PropInstance instance{};
        double radius = 0;
    };

    std::vector<Standing> standing_;
    std::map<std::pair<double, double>, double> grounds_;  ///< Heights, by world x and z.
    double largest_ = 0;
};

}  // namespace talus
