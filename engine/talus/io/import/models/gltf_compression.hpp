#pragma once

#include "talus/io/import/models/source_scene.hpp"

namespace talus::model_import {

/// A buffer view of EXT_meshopt_compression or KHR_meshopt_compression.
struct MeshoptView {
    std::string_view bytes;
    std::size_t count = 0;
    std::size_t stride = 0;
    std::string mode;
    std::string filter;
};

/// Gives `count * stride` bytes.
Result<std::string> decodeMeshopt(const MeshoptView& view);

/// A primitive of KHR_draco_mesh_compression, with the unique ids of its attributes.
struct DracoPrimitive {
    std::string_view bytes;
    std::size_t triangles = 0;  ///< As the glTF declares. A stream with more is refused.
    int position = kNone;
    int normal = kNone;
    int color = kNone;
    int uv = kNone;
    /// Integer attributes are divided by these.
    float positionRange = 1;
    float colorRange = 1;
    float uvRange = 1;
};

Result<Corners> decodeDraco(const DracoPrimitive& primitive);

}  // namespace talus::model_import
