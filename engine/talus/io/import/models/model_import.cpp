#include "talus/io/import/models/model_import.hpp"

#include <algorithm>
#include <array>
#include <set>

#include "talus/core/text.hpp"
#include "talus/io/import/models/model_layout.hpp"
#include "talus/io/import/models/model_levels.hpp"
#include "talus/io/import/models/model_materials.hpp"
#include "talus/io/import/models/scene_readers.hpp"

namespace talus {
namespace model_import {
namespace {

using LoadedMaterials = std::map<int, LoadedMaterial>;

struct ModelFormat {
    Result<SourceScene> (*read)(const InputFile&);
    Paths (*files)(const std::filesystem::path&);
};

/// By content where that tells. OBJ has no signature, so it is whatever is left.
Result<ModelFormat> formatOf(const std::filesystem::path& path) {
    constexpr std::size_t kStartBytes = 1024;
    TALUS_ASSIGN(const InputFile file, InputFile::open(path, kStartBytes));
    TALUS_TRY(checkLimit(file.size(), kMaxFileBytes, "bytes in its file"));
    std::string storage;
    const std::string_view start = trimmed(decodeText(file.bytes(), storage));
    const std::string extension = file.extension();
    if (start.starts_with("version https://git-lfs"))
        return fail("it is a Git LFS pointer, not the model; fetch that with git lfs pull");
    if (start.starts_with("glTF") || start.starts_with('{'))
        return ModelFormat{readGltf, filesOfGltf};
    if (start.starts_with("Kaydara FBX") || extension == ".fbx")
        return ModelFormat{readFbx, filesOfFbx};
    if (start.find("<COLLADA") != start.npos || extension == ".dae")
        return ModelFormat{readCollada, filesOfCollada};
    if (extension == ".gltf" || extension == ".glb") return ModelFormat{readGltf, filesOfGltf};
    return ModelFormat{readObj, filesOfObj};
}

/// Game engines keep the weights for wind in vertex colours. That shows as a textured or cut-out
/// material whose colours are all black, or vary widely while a channel stays at zero.
void dropWindWeights(std::vector<Part>& parts, const LoadedMaterials& materials, Notes& notes) {
    constexpr float kZero = 0.002F;
    constexpr float kWideRange = 0.25F;
    const auto largest = [](glm::vec3 v) { return std::max({v.r, v.g, v.b}); };
    const auto hasUnusedChannel = [&](const Bounds& range) {
        return -largest(-range.high) < kZero;
    };
    std::map<int, Bounds> ranges;
    for (const Part& part : parts) {
        Bounds& range = ranges[part.material];
        for (const Corner& corner : part.corners) range.add(corner.color);
    }
    if (std::ranges::none_of(ranges, [&](const auto& entry) {
            const Model::Material& material = materials.at(entry.first).material;
            const Bounds& range = entry.second;
            return (material.color || material.cutoff > 0) && hasUnusedChannel(range) &&
                   (largest(range.high) < kZero || largest(range.size()) > kWideRange);
        }))
        return;
    notes.emplace_back("Its vertex colours look like data, such as for wind, and are left out.");
    for (Part& part : parts) {
        if (!hasUnusedChannel(ranges[part.material])) continue;
        for (Corner& corner : part.corners) corner.color = glm::vec3(1);
    }
}

void noteMissingCoordinates(const std::vector<Part>& parts, const LoadedMaterials& materials,
                            Notes& notes) {
    std::set<int> mapped;
    for (const Part& part : parts) {
        if (std::ranges::any_of(part.corners, [](const Corner& c) { return c.uv != glm::vec2(0); }))
            mapped.insert(part.material);
    }
    for (const auto& [index, loaded] : materials) {
        if (loaded.material.color && !mapped.contains(index))
            notes.push_back(fmt::format(
                "The material {} has no texture coordinates, so one pixel of its picture shows.",
                loaded.material.name));
    }
}

Model assembleModel(std::vector<const Part*> parts, const LoadedMaterials& materials) {
    std::ranges::stable_sort(parts, {}, &Part::material);
    Model model;
    int current = kNone;
    for (const Part* part : parts) {
        const LoadedMaterial& loaded = materials.at(part->material);
        if (std::exchange(current, part->material) != part->material)
            model.materials.push_back(loaded.material);
        const glm::vec3 factor = glm::any(glm::isnan(loaded.factor))
                                     ? glm::vec3(1)
                                     : glm::clamp(loaded.factor, 0.0F, 1.0F);
        for (const Corner& corner : part->corners)
            model.vertices.push_back({corner.position, corner.normal,
                                      glm::vec4(factor * corner.color, 0),
                                      glm::vec3(corner.uv, model.materials.size() - 1)});
    }
    return model;
}

Result<Models> readModels(const ModelSource& source, Notes& notes) {
    TALUS_ASSIGN(const ModelFormat format, formatOf(source.path));
    TALUS_ASSIGN(SourceScene scene,
                 InputFile::open(source.path, kMaxFileBytes).and_then(format.read));
    notes = std::move(scene.notes);
    if (source.reading.up != UpAxis::Auto)
        scene.uprightFromFile = uprightFromAxis(source.reading.up == UpAxis::Z ? 2 : 1);
    keepFinestLevel(scene, notes);
    TALUS_ASSIGN(std::vector<Part> parts, instantiateMeshes(scene, notes));
    if (parts.empty()) return fail("not a glTF, OBJ, FBX or Collada model with triangles in it");

    PartGroup whole;
    std::set<int> used;
    for (const Part& part : parts) {
        whole.parts.push_back(&part);
        used.insert(part.material);
    }
    TALUS_ASSIGN(const LoadedMaterials materials,
                 loadMaterials(scene, {used.begin(), used.end()}, source.reading, notes));
    dropWindWeights(parts, materials, notes);
    noteMissingCoordinates(parts, materials, notes);

    const std::vector<PartGroup> groups =
        source.reading.apart ? groupByFootprint(scene, parts, notes) : std::vector{whole};
    Models models;
    Result<> stood;
    for (const PartGroup& group : groups) {
        Model model = assembleModel(group.parts, materials);
        if (Result<> result = standOnOrigin(model, group.origin, scene.metresPerUnit); !result) {
            stood = std::move(result);
            continue;
        }
        model.coarser = simplifyModel(model);
        models.push_back(std::move(model));
    }
    if (models.empty()) return tl::unexpected(stood.error());
    if (!stood) notes.emplace_back("The things in it that have no height are left out.");
    return models;
}

}  // namespace
}  // namespace model_import

Result<Models> importModels(const ModelSource& source, std::vector<std::string>& notes) {
    model_import::Notes own;
    Result<Models> models;
    try {
        models = model_import::readModels(source, own);
    } catch (const std::bad_alloc&) {
        models = fail(ErrorCode::TooLarge, "there is no room for it in memory");
    }
    if (!models) {
        // A picture that was assigned to it stays the subject of its own failure.
        const auto isSubject = [&](const auto& picture) {
            return picture.second == models.error().subject;
        };
        const bool ofPicture = std::ranges::any_of(source.reading.textures, isSubject) ||
                               std::ranges::any_of(source.reading.normalMaps, isSubject);
        return withContext(ofPicture ? "" : source.path, std::move(models));
    }
    const std::string name = std::filesystem::path(source.path).filename().string();
    for (const std::string& note : own) notes.push_back(fmt::format("{}: {}", name, note));
    return models;
}

std::vector<std::filesystem::path> modelFiles(const ModelSource& source) {
    model_import::Paths files;
    if (const auto format = model_import::formatOf(source.path)) files = format->files(source.path);
    files.insert(files.begin(), source.path);
    for (const auto* assigned : {&source.reading.textures, &source.reading.normalMaps}) {
        for (const auto& [material, path] : *assigned) files.emplace_back(path);
    }
    std::set<std::filesystem::path> seen;
    std::erase_if(files,
                  [&](const auto& path) { return path.empty() || !seen.insert(path).second; });
    return files;
}

bool isModelFile(const std::filesystem::path& path) {
    constexpr std::array<std::string_view, 5> kExtensions{".gltf", ".glb", ".obj", ".fbx", ".dae"};
    return std::ranges::count(kExtensions, lowerCase(path.extension().string())) > 0;
}

Result<Model> importModel(const std::string& path) {
    std::vector<std::string> notes;
    TALUS_ASSIGN(Models models, importModels({path}, notes));
    return std::move(models.front());
}

}  // namespace talus
