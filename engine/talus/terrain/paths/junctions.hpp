#pragma once

#include "talus/terrain/features.hpp"

namespace talus {

struct StationIndex {
    int road = 0;
    int station = 0;
};

/// Two stations of different roads whose surfaces touch.
struct Contact {
    StationIndex own;
    StationIndex other;
    float metres = 0;
    bool isJunction = false;  ///< Here the two come nearest.
};

/// For each station of the roads from `first` on, its contact with each other road. Trails and
/// sites have none, and bridges and tunnels have them only at their ends.
std::vector<Contact> findContacts(std::span<const Road> roads, int first);

}  // namespace talus
