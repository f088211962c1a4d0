#pragma once

#include "talus/io/export/scene/scene.hpp"

namespace talus::exporting {

/// A material's texels, at the size and the depth that its files have.
struct MaterialPicture {
    glm::ivec2 size;
    bool deep;
    std::function<MaterialTexel(int, int)> texelAt;
    glm::vec3 mean{};  ///< Linear.
};

MaterialPicture materialPictureOf(const BuiltScene& scene, int index);

}  // namespace talus::exporting
