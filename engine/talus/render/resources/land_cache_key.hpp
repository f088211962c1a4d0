#pragma once

#include <optional>
#include <variant>

#include "talus/lod/drawable_terrain.hpp"

namespace talus {

/// Tells when something that was made from the shown land, and from `Conditions`, is out of date.
template <class Conditions = std::monostate>
class LandCacheKey {
public:
    /// Takes up the new key, and returns whether it differs from the last.
    bool change(const DrawableTerrain& drawable, const Conditions& conditions = {}) {
        const std::pair wanted(conditions, drawable.shown->centre);
        const bool sameWorld = std::exchange(world_, drawable.world).lock() == drawable.world;
        return std::exchange(madeFor_, wanted) != wanted || !sameWorld;
    }

private:
    std::weak_ptr<const void> world_;
    std::optional<std::pair<Conditions, glm::dvec2>> madeFor_;  ///< With the land's centre.
};

}  // namespace talus
