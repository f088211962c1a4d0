#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "talus/core/error.hpp"
#include "talus/look/model.hpp"
#include "talus/look/model_options.hpp"

namespace talus {

/// Reads a glTF, GLB, OBJ, FBX or Collada file, as docs/models.md describes. It gives one model, or
/// with `reading.apart` one or more. Errors name the file. `notes` gets a sentence, which begins
/// with the file's name, for anything that was assumed, dropped or reduced.
Result<Models> importModels(const ModelSource& source, std::vector<std::string>& notes);

/// The files that `importModels` reads or would read: the model first, then its buffers, material
/// libraries and pictures, be they assigned or missing. No geometry or picture is decoded.
std::vector<std::filesystem::path> modelFiles(const ModelSource& source);

/// By its extension.
bool isModelFile(const std::filesystem::path& path);

/// The first model of a file, without corrections or notes.
Result<Model> importModel(const std::string& path);

}  // namespace talus
