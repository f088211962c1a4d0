#include "model/library/assets.hpp"

#include "talus/core/text.hpp"
#include "talus/io/import/assets/look_import.hpp"
#include "talus/io/import/assets/texture_import.hpp"
#include "talus/io/import/models/model_import.hpp"
#include "talus/look/plants/catalogue.hpp"
#include "talus/look/plants/model_portrait.hpp"
#include "talus/look/plants/species.hpp"
#include "talus/look/shared_glsl.hpp"
#include "talus/look/textures/own_layers.hpp"

namespace talus {
namespace {

namespace fs = std::filesystem;

/// Poly Haven keeps a set's maps in a folder of this name.
std::string nameOfSet(const fs::path& path) {
    const fs::path named = path.has_filename() ? path : path.parent_path();
    return (lowerCase(named.filename().string()) == "textures" ? named.parent_path() : named)
        .stem()
        .string();
}

/// What one entry of a folder that is searched is.
std::optional<Asset> assetOf(const fs::directory_entry& entry) {
    const fs::path& path = entry.path();
    const std::string extension = lowerCase(path.extension().string());
    if (std::error_code ignored;
        entry.is_directory(ignored) && colorMapIn(path).parent_path() != path)
        return std::nullopt;
    if (extension == ".hdr") return Asset{Asset::Kind::Sky, path.stem().string(), path.string()};
    return assetAt(path);
}

Grid<Color> thumbnailOfSky(const Panorama& sky) {
    Grid<Color> picture(kThumbnailSide, kThumbnailSide);
    for (int y = 0; y < kThumbnailSide; ++y) {
        for (int x = 0; x < kThumbnailSide; ++x) {
            // Its upper two thirds.
            const glm::vec3 light =
                sky(x * sky.columns() / kThumbnailSide, 2 * y * sky.rows() / (3 * kThumbnailSide));
            picture(x, y) = colorFrom(light / (light + 0.5F));
        }
    }
    return picture;
}

}  // namespace

std::vector<Asset> builtInAssets() {
    std::vector<Asset> assets;
    assets.reserve(kMaterialNames.size() + kSpeciesNames.size());
    for (const std::string_view name : kMaterialNames)
        assets.push_back({Asset::Kind::Material, std::string(name)});
    for (const std::string_view name : kSpeciesNames)
        assets.push_back({Asset::Kind::Model, std::string(name)});
    return assets;
}

std::optional<Asset> assetAt(const fs::path& path) {
    if (isModelFile(path)) return Asset{Asset::Kind::Model, path.stem().string(), path.string()};
    std::error_code ignored;
    if ((is_directory(path, ignored) || lowerCase(path.extension().string()) == ".zip") &&
        looksLikeTextureSet(path))
        return Asset{Asset::Kind::Material, nameOfSet(path), path.string()};
    return std::nullopt;
}

Result<FoundAssets> findAssets(const std::vector<std::string>& folders, const Progress& progress) {
    FoundAssets found;
    int files = 0;
    for (const std::string& folder : folders) {
        std::error_code error;
        if (const auto itself = assetOf(fs::directory_entry(folder, error)))
            found.assets.push_back(*itself);
        for (fs::recursive_directory_iterator entry(
                 folder, fs::directory_options::skip_permission_denied, error);
             !error && entry != fs::recursive_directory_iterator() && found.whole;
             entry.increment(error)) {
            TALUS_TRY(progress.check());
            const bool hidden = entry->path().filename().string().starts_with('.');
            if (hidden || entry.depth() >= FoundAssets::kDeepest) entry.disable_recursion_pending();
            if (const auto asset = hidden ? std::nullopt : assetOf(*entry))
                found.assets.push_back(*asset);
            found.whole = ++files < FoundAssets::kMostFiles;
        }
    }
    std::ranges::sort(found.assets, {},
                      [](const Asset& asset) { return std::tie(asset.kind, asset.path); });
    found.assets.erase(std::unique(found.assets.begin(), found.assets.end()), found.assets.end());
    return found;
}

Grid<Color> thumbnailOf(const MaterialOptions& material, const TextureSet* set) {
    constexpr float kExposure = 1.3F;
    const bool colored = set != nullptr && !set->color.empty();
    const Texels builtIn = colored ? Texels() : colorPlaneOf(material.pattern);
    const glm::vec3 gain =
        kExposure * (set != nullptr ? linearFrom(material.tint) : glm::vec3(1)) *
        (colored ? glm::vec3(1) : linearFrom(material.color) / glsl::kTextureMean);
    Grid<Color> picture(kThumbnailSide, kThumbnailSide);
    resampleRows(colored ? set->color : builtIn, kThumbnailSide, true,
                 [&](int y, std::span<const glm::vec4> row) {
                     for (int x = 0; x < kThumbnailSide; ++x)
                         picture(x, y) = colorFrom(gain * glm::vec3(row[x]));
                 });
    return picture;
}

Grid<Color> thumbnailOf(Species species, const Model* model) {
    if (model != nullptr) return portraitOf(*model, glm::vec3(1), kThumbnailSide);
    return portraitOf(generateModel(species), Catalogue::kindOf(species, Look()).color,
                      kThumbnailSide);
}

Result<Grid<Color>> thumbnailOf(const Asset& asset) {
    std::vector<std::string> notes;
    if (asset.kind == Asset::Kind::Sky) return importSky(asset.path).map(thumbnailOfSky);
    if (asset.kind == Asset::Kind::Model) {
        if (asset.path.empty())
            return thumbnailOf(static_cast<Species>(*parseChoice(asset.name, kSpeciesNames)),
                               nullptr);
        TALUS_ASSIGN(Models models, importModels({asset.path, {.apart = true}}, notes));
        finishModel(models[0]);
        return thumbnailOf(Species(), models.data());
    }
    if (asset.path.empty())
        return thumbnailOf(builtInMaterials()[*parseChoice(asset.name, kMaterialNames)], nullptr);
    const fs::path colorMap = colorMapIn(asset.path);
    TALUS_ASSIGN(const TextureSet set,
                 importTextureSet(colorMap.empty() ? TextureFiles{.folder = asset.path}
                                                   : TextureFiles{.texture = colorMap.string()},
                                  notes));
    return thumbnailOf(MaterialOptions(), &set);
}

}  // namespace talus
