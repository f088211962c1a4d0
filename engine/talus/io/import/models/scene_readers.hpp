#pragma once

#include "talus/io/import/models/source_scene.hpp"
#include "talus/platform/input_file.hpp"

/// Each format has a reader, and a cheap function that lists the other files which a model names.
/// A damaged model gives as many of those as can be made out.
namespace talus::model_import {

Result<SourceScene> readGltf(const InputFile& file);
Paths filesOfGltf(const std::filesystem::path& path);

Result<SourceScene> readObj(const InputFile& file);
Paths filesOfObj(const std::filesystem::path& path);

Result<SourceScene> readFbx(const InputFile& file);
Paths filesOfFbx(const std::filesystem::path& path);

Result<SourceScene> readCollada(const InputFile& file);
Paths filesOfCollada(const std::filesystem::path& path);

}  // namespace talus::model_import
