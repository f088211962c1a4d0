#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "talus/core/progress.hpp"
#include "talus/look/textures/texture_set.hpp"

namespace talus {

/// Reads a PBR texture set, whose maps are told by the rules in texture_names.cpp. `files.folder`
/// is a folder, an archive, or one picture of the set. Errors name the file, and `notes` gains a
/// sentence for whatever was assumed, flipped or reduced.
Result<TextureSet> importTextureSet(const TextureFiles& files, std::vector<std::string>& notes,
                                    const Progress& progress = {});

/// The files that `importTextureSet` reads, found without opening a picture. An archive stands for
/// what it holds, and a folder without a set for itself.
std::vector<std::filesystem::path> textureSetFiles(const TextureFiles& files);

/// Whether a folder or zip has a colour map and at least one other map, by their names.
bool looksLikeTextureSet(const std::filesystem::path& path);

/// The colour map of the set in a folder, or of the set that a picture belongs to. It is empty if
/// there is none, and for an archive.
std::filesystem::path colorMapIn(const std::filesystem::path& folder);

}  // namespace talus
