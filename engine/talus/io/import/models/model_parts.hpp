#pragma once

#include "talus/io/import/models/source_scene.hpp"

namespace talus::model_import {

/// One instance of a mesh, in the file's units with +y up, and with normals.
struct Part {
    int node = kNone;
    int material = kNone;
    Corners corners{};
};

/// Takes the meshes off the nodes that are named as coarser levels of detail or as colliders.
void keepFinestLevel(SourceScene& scene, Notes& notes);

/// Decodes and places every mesh. One without a material gets a plain one, added to the scene.
Result<std::vector<Part>> instantiateMeshes(SourceScene& scene, Notes& notes);

}  // namespace talus::model_import
