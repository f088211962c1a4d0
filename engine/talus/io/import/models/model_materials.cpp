#include "talus/io/import/models/model_materials.hpp"

#include <set>
#include <tuple>

#include "talus/core/text.hpp"
#include "talus/io/import/models/model_pictures.hpp"

namespace talus::model_import {
namespace {

using SharedTexels = std::shared_ptr<const Texels>;

constexpr std::string_view kEveryMaterial = "all";

std::string materialKey(std::string_view name) {
    constexpr std::size_t kLongestKey = 64;
    std::string key = lowerCase(name.substr(0, kLongestKey));
    std::ranges::replace_if(
        key, [](char c) { return (c < 'a' || c > 'z') && (c < '0' || c > '9'); }, '_');
    return key.empty() ? "material" : key;
}

void giveUniqueNames(SourceScene& scene, const std::vector<int>& used) {
    std::set<std::string> taken{std::string(kEveryMaterial)};
    for (const int index : used) {
        std::string& name = scene.materials[index].name;
        const std::string key = materialKey(name);
        name = key;
        for (int i = 2; !taken.insert(name).second; ++i) name = fmt::format("{}_{}", key, i);
    }
}

/// Whether the name has "DirectX", or "DX" as in "nor_dx_4k" and "NormalDX".
bool namesDirectX(const std::string& name) {
    const std::string key = "_" + lowerCase(name) + "_";
    const auto isLetter = [](char c) { return c >= 'a' && c <= 'z'; };
    for (std::size_t at = key.find("dx"); at != key.npos; at = key.find("dx", at + 1)) {
        const std::string_view before = std::string_view(key).substr(0, at);
        if (!isLetter(key[at + 2]) && (!isLetter(before.back()) || before.ends_with("normal") ||
                                       name.substr(at - 1, 2) == "DX"))
            return true;
    }
    return key.find("directx") != key.npos;
}

class MaterialLoader {
public:
    MaterialLoader(SourceScene& scene, const std::vector<int>& used, Notes& notes)
        : scene_(scene), used_(used), notes_(notes) {}

    /// Puts the user's pictures into one slot of the materials, and returns which got one.
    std::set<int> assign(const std::map<std::string, std::string>& paths,
                         int SourceMaterial::*slot) {
        std::vector<std::string_view> names;
        for (const int index : used_) names.emplace_back(scene_.materials[index].name);
        std::map<std::string, std::string> byKey;
        for (const auto& [name, path] : paths) {
            if (path.empty()) continue;
            const std::string key = std::ranges::count(names, name) > 0 ? name : materialKey(name);
            byKey[key] = path;
            if (key != kEveryMaterial && std::ranges::count(names, key) == 0)
                notes_.push_back(fmt::format("It has no material called {}; choose {}.",
                                             excerpt(name), alternatives(names)));
        }
        std::set<int> changed;
        for (const int index : used_) {
            auto found = byKey.find(scene_.materials[index].name);
            if (found == byKey.end()) found = byKey.find(std::string(kEveryMaterial));
            if (found == byKey.end()) continue;
            assigned_.insert(scene_.materials[index].*slot = scene_.pictureAt(found->second));
            changed.insert(index);
        }
        return changed;
    }

    /// From the headers alone.
    Result<> checkPixels() const {
        std::set<int> pictures;
        for (const int index : used_) {
            const SourceMaterial& material = scene_.materials[index];
            pictures.insert({material.color, material.opacity, normalMapOf(material)});
        }
        pictures.erase(kNone);
        std::size_t total = 0;
        for (const int index : pictures) {
            const SourcePicture& picture = scene_.pictures[index];
            TALUS_ASSIGN(const std::size_t pixels,
                         withContext(excerpt(picture.name), measureTexels(picture)));
            TALUS_TRY(checkLimit(total += pixels, kMaxModelPixels, "pixels in all its pictures"));
        }
        return {};
    }

    Result<LoadedMaterial> load(const SourceMaterial& source, bool colorAssigned) {
        LoadedMaterial loaded{{source.name}};
        Model::Material& material = loaded.material;
        TALUS_ASSIGN(const SharedTexels color, decoded(source.color));
        if (!color && source.color != kNone)
            material.missingPicture = scene_.pictures[source.color].name;
        if (!colorAssigned && (!color || source.factorTintsPicture)) loaded.factor = source.factor;

        const bool gaps = color && hasGaps(*color);
        const bool declared = source.alphaMode == AlphaMode::Mask ||
                              source.alphaMode == AlphaMode::Blend || source.opacity != kNone;
        if (declared || (gaps && (colorAssigned || source.alphaMode == AlphaMode::Undeclared)))
            material.cutoff = source.cutoff;
        if (source.alphaMode == AlphaMode::Blend)
            note(source, "is translucent, and is drawn as solid or not at all at each point.");
        if (gaps && !declared && !colorAssigned && material.cutoff > 0)
            note(source, "is cut out by the alpha of its colour picture.");
        if (declared && source.color == kNone && source.opacity == kNone)
            note(source, "has no picture to cut it out; assign one with alpha.");

        // The alpha of an assigned picture replaces the file's opacity map.
        SourceMaterial recipe = source;
        if (gaps && colorAssigned) recipe.opacity = kNone;
        if (colorAssigned) recipe.roughness = kNone;
        recipe.cutoff = material.cutoff;
        TALUS_ASSIGN(material.color, colorOf(recipe, color));
        TALUS_ASSIGN(material.normals, normalsOf(source));
        return loaded;
    }

private:
    static int normalMapOf(const SourceMaterial& material) {
        return material.normals != kNone ? material.normals : material.bump;
    }

    void note(const SourceMaterial& material, std::string_view what) {
        notes_.push_back(fmt::format("The material {} {}", material.name, what));
    }

    /// Null, with a note, for one of the file's own pictures that cannot be had.
    Result<SharedTexels> decoded(int index) {
        if (index == kNone) return nullptr;
        const auto [entry, isNew] = decoded_.try_emplace(index);
        if (!isNew) return entry->second;
        const SourcePicture& picture = scene_.pictures[index];
        Result<Texels> texels = decodeTexels(picture, notes_);
        if (texels) {
            TALUS_TRY(checkLimit(decodedPixels_ += texels->size(), kMaxModelPixels,
                                 "pixels in all its pictures"));
            return entry->second = std::make_shared<const Texels>(std::move(*texels));
        }
        if (assigned_.contains(index) || texels.error().code == ErrorCode::TooLarge)
            return failAbout(
                assigned_.contains(index) ? picture.path.string() : excerpt(picture.name),
                texels.error().code, "{}", texels.error().message);
        notes_.push_back(fmt::format("The picture {} is left out: {}.", excerpt(picture.name),
                                     texels.error().message));
        return nullptr;
    }

    /// One picture may be combined with many others, so the results have a limit of their own.
    Result<SharedTexels> keep(Texels texels) {
        TALUS_TRY(checkLimit(derivedPixels_ += texels.size(), kMaxModelPixels,
                             "pixels in all its pictures"));
        return std::make_shared<const Texels>(std::move(texels));
    }

    /// For a masked material whose picture has lost its alpha, as when it was packed as a JPEG.
    Result<SharedTexels> recoverOpacity(const SourceMaterial& material) {
        for (const int index : {material.color, material.roughness}) {
            TALUS_ASSIGN(const SharedTexels picture, decoded(index));
            std::optional<Texels> opacity = picture ? keyOutBackground(*picture) : std::nullopt;
            if (!opacity) continue;
            note(material,
                 fmt::format("has a picture without alpha, so its gaps are taken from the "
                             "plain background of {}.",
                             excerpt(scene_.pictures[index].name)));
            return std::make_shared<const Texels>(std::move(*opacity));
        }
        note(material, "has a picture without alpha, so it has no gaps; assign one with alpha.");
        return nullptr;
    }

    Result<SharedTexels> colorOf(const SourceMaterial& material, const SharedTexels& color) {
        const auto [entry, isNew] = colors_.try_emplace(
            {material.color, material.opacity, material.roughness, material.cutoff}, color);
        if (!isNew) return entry->second;
        const bool solid =
            !color || std::ranges::all_of(*color, [](glm::u8vec4 texel) { return texel.a == 255; });
        SharedTexels opacity;
        if (material.opacity != material.color) {
            TALUS_ASSIGN(opacity, decoded(material.opacity));
        }
        if (color && solid && material.alphaMode == AlphaMode::Mask) {
            TALUS_ASSIGN(opacity, recoverOpacity(material));
        }
        if (solid && !opacity) return color;

        // A plain colour takes its size from the opacity map.
        Texels texels = color && color->size() > 1 ? color->copy()
                                                   : Texels(opacity ? opacity->columns() : 1,
                                                            opacity ? opacity->rows() : 1,
                                                            color ? (*color)[0] : glm::u8vec4(255));
        if (opacity) applyOpacityMap(texels, *opacity);
        if (material.cutoff > 0) {
            bleedColor(texels, material.cutoff);
        } else {
            for (glm::u8vec4& texel : texels) texel.a = 255;
        }
        TALUS_ASSIGN(entry->second, keep(std::move(texels)));
        return entry->second;
    }

    Result<SharedTexels> normalsOf(const SourceMaterial& material) {
        const int index = normalMapOf(material);
        TALUS_ASSIGN(const SharedTexels normals, decoded(index));
        if (!normals) return nullptr;
        if (material.normals == kNone && !looksLikeNormals(*normals)) {
            note(material, "has a bump map of heights, which is left out.");
            return nullptr;
        }
        const std::string& name = scene_.pictures[index].name;
        if (!namesDirectX(name)) return normals;
        const auto [entry, isNew] = flipped_.try_emplace(index);
        if (!isNew) return entry->second;
        notes_.push_back(
            fmt::format("The normal map {} is named as one for DirectX, so its green is flipped.",
                        excerpt(name)));
        Texels texels = normals->copy();
        for (glm::u8vec4& texel : texels) texel.g = 255 - texel.g;
        TALUS_ASSIGN(entry->second, keep(std::move(texels)));
        return entry->second;
    }

    SourceScene& scene_;
    const std::vector<int>& used_;
    Notes& notes_;
    std::set<int> assigned_;
    std::map<int, SharedTexels> decoded_;
    std::map<int, SharedTexels> flipped_;
    std::map<std::tuple<int, int, int, float>, SharedTexels> colors_;
    std::size_t decodedPixels_ = 0;
    std::size_t derivedPixels_ = 0;
};

}  // namespace

Result<std::map<int, LoadedMaterial>> loadMaterials(SourceScene& scene,
                                                    const std::vector<int>& used,
                                                    const ModelReading& reading, Notes& notes) {
    TALUS_TRY(checkLimit(used.size(), kMaxMaterials, "materials"));
    giveUniqueNames(scene, used);
    MaterialLoader loader(scene, used, notes);
    const std::set<int> recolored = loader.assign(reading.textures, &SourceMaterial::color);
    loader.assign(reading.normalMaps, &SourceMaterial::normals);
    TALUS_TRY(loader.checkPixels());
    std::map<int, LoadedMaterial> materials;
    for (const int index : used) {
        TALUS_ASSIGN(materials[index],
                     loader.load(scene.materials[index], recolored.contains(index)));
    }
    return materials;
}

}  // namespace talus::model_import
