#pragma once

#include "talus/core/hash.hpp"
#include "talus/look/model.hpp"

namespace talus::plant {

/// An angular block with the chips that have split off it, partly buried.
void addBoulder(Model& model, Random& random);

}  // namespace talus::plant
