#pragma once

#include <filesystem>
#include <vector>

#include "talus/core/progress.hpp"
#include "talus/look/look.hpp"
#include "talus/look/shading/look_images.hpp"

namespace talus {

/// Something in the library that can dress the land.
struct Asset {
    enum class Kind : std::uint8_t { Material, Model, Sky };

    Kind kind{};
    std::string name{};
    std::string path{};  ///< Empty for a built-in material or species, which `name` names.

    auto operator<=>(const Asset&) const = default;
};

std::vector<Asset> builtInAssets();

/// The asset that a file or a folder is, by its name. Skies are left out, as a heightmap may be
/// one.
std::optional<Asset> assetAt(const std::filesystem::path& path);

/// What lies in the folders and those within them, in order of kind and path.
struct FoundAssets {
    static constexpr int kDeepest = 6;
    static constexpr int kMostFiles = 50000;

    std::vector<Asset> assets;
    bool whole = true;  ///< False if there were too many files to look at.
};

Result<FoundAssets> findAssets(const std::vector<std::string>& folders, const Progress& progress);

constexpr int kThumbnailSide = 96;

/// It reads the asset's files.
Result<Grid<Color>> thumbnailOf(const Asset& asset);

/// The same from what has been read already. `set` and `model` may be null.
Grid<Color> thumbnailOf(const MaterialOptions& material, const TextureSet* set);
Grid<Color> thumbnailOf(Species species, const Model* model);

}  // namespace talus
