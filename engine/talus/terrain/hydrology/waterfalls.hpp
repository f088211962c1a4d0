#pragma once

#include "talus/terrain/features.hpp"

namespace talus {

struct Waterfall {
    Station lip;
    Station foot;

    float height() const { return lip.level - foot.level; }
};

/// Gathers the descent of a river's steep reaches into falls, each with a level pool below it. It
/// only lowers the river, as a fall that has cut its way upstream does. None begins where
/// `isFixed`.
void stepIntoFalls(Course& river, const std::function<bool(const Station&)>& isFixed);

/// Whether the river falls from this station into a pool at the next.
bool isLip(const Course& river, std::size_t station);

std::vector<Waterfall> waterfallsOf(const Water& water);

}  // namespace talus
