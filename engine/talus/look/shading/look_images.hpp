#pragma once

#include <memory>

#include "talus/look/model.hpp"
#include "talus/look/textures/material_texture.hpp"
#include "talus/terrain/field/color_map.hpp"

namespace talus {

/// A material made from the user's pictures. It lacks the part for which no picture was given.
struct OwnTexture {
    MaterialTexture texture;
    glm::vec3 meanColor{};  ///< Linear.
};

/// The user's sky, by longitude and latitude with north in the middle and the zenith in row 0. It
/// holds light after exposure, so that it looks on screen as it does in its file.
using Panorama = Grid<glm::vec3>;

/// A picture of the ground from its first sample to its last, north up: sRGB, and transparent where
/// there is none.
using Imagery = ColorMap;

/// The decoded files that a Look names.
struct LookImages {
    std::array<std::shared_ptr<const OwnTexture>, kMaterialCount> materials{};
    std::shared_ptr<const Panorama> sky{};
    std::shared_ptr<const Model> tree{};
    std::shared_ptr<const Model> rock{};
    std::shared_ptr<const Imagery> imagery{};

    bool operator==(const LookImages&) const = default;
};

}  // namespace talus
