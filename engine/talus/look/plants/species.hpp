#pragma once

#include "talus/look/model.hpp"
#include "talus/look/species_names.hpp"

namespace talus {

Model generateModel(Species species);

}  // namespace talus
