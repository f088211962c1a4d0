#pragma once

#include <cstdint>
#include <filesystem>
#include <span>
#include <string>
#include <vector>

/// How the maps of a PBR texture set are told from their file names. Nothing here opens a file.
namespace talus {

enum class NormalConvention : std::uint8_t { Unstated, OpenGl, DirectX };

/// Where one property of a material is stored.
struct MapSource {
    std::filesystem::path file{};  ///< Empty if the set lacks it.
    int channel = 0;               ///< Red, green, blue or alpha. Colour and normals start at red.
    bool inverted = false;         ///< Gloss in place of roughness.

    bool empty() const { return file.empty(); }
};

struct TextureMaps {
    MapSource color{};
    MapSource normal{};
    MapSource height{};
    MapSource roughness{};
    MapSource occlusion{};
    /// A colour map and another are named beyond doubt, and not as the tiles of a terrain are.
    bool unmistakable = false;
    std::vector<std::string> notes{};  ///< On what was passed over.
};

/// Chooses one set among `files`, which are relative to the folder that holds them: the set of
/// `member` if that is given, and otherwise the most complete one.
TextureMaps chooseTextureMaps(std::span<const std::filesystem::path> files,
                              const std::filesystem::path& member = {});

NormalConvention normalConventionOf(const std::filesystem::path& file);

/// Whether a subfolder of this name, such as `textures` or `2K`, belongs to the set around it.
bool isTextureSubfolder(const std::filesystem::path& name);

}  // namespace talus
