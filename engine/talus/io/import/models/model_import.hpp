#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "talus/core/error.hpp"
#include "talus/look/model.hpp"

namespace talus {

/// Reads an OBJ, glTF or GLB file, and scales it to one unit tall. Its colours come from its
/// materials, and from their textures as read at each triangle's middle. Errors name the file.
Result<Model> importModel(const std::string& path);

/// The files that `importModel` reads: the model, and the materials, pictures and buffers that it
/// names.
std::vector<std::filesystem::path> modelFiles(const std::string& path);

}  // namespace talus
