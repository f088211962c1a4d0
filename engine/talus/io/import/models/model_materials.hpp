#pragma once

#include <map>

#include "talus/io/import/models/source_scene.hpp"
#include "talus/look/model.hpp"
#include "talus/look/model_options.hpp"

namespace talus::model_import {

struct LoadedMaterial {
    Model::Material material{};
    glm::vec3 factor{1};  ///< What is left for the vertices' colours to carry.
};

/// Names the materials whose indices are in `used`, and loads their own or assigned pictures.
Result<std::map<int, LoadedMaterial>> loadMaterials(SourceScene& scene,
                                                    const std::vector<int>& used,
                                                    const ModelReading& reading, Notes& notes);

}  // namespace talus::model_import
