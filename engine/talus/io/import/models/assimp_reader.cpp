// FBX and Collada, through Assimp.

#include <assimp/BaseImporter.h>
#include <assimp/config.h>
#include <assimp/postprocess.h>
#include <assimp/scene.h>
#include <assimp/IOSystem.hpp>
#include <assimp/Importer.hpp>
#include <glm/gtc/color_space.hpp>

#include <algorithm>
#include <span>

#include "talus/io/import/models/assimp_checks.hpp"
#include "talus/io/import/models/scene_readers.hpp"

namespace talus::model_import {
namespace {

/// Keeps Assimp to the bytes that it is given.
struct NoFiles : Assimp::IOSystem {
    bool Exists(const char* /*name*/) const override { return false; }
    char getOsSeparator() const override { return '/'; }
    Assimp::IOStream* Open(const char* /*name*/, const char* /*mode*/) override { return nullptr; }
    void Close(Assimp::IOStream* /*stream*/) override {}
};

using ImporterPointer = std::shared_ptr<Assimp::Importer>;

Result<ImporterPointer> importWithAssimp(std::string_view bytes, const char* extension) {
    auto importer = std::make_shared<Assimp::Importer>();
    const Assimp::BaseImporter* wanted = importer->GetImporter(extension);
    for (std::size_t i = importer->GetImporterCount(); i-- > 0;) {
        if (importer->GetImporter(i) == wanted) continue;
        const std::unique_ptr<Assimp::BaseImporter> other(importer->GetImporter(i));
        importer->UnregisterLoader(other.get());
    }
    importer->SetIOHandler(new NoFiles);  // it takes ownership
    for (const char* off : {AI_CONFIG_IMPORT_FBX_READ_ANIMATIONS, AI_CONFIG_IMPORT_FBX_READ_CAMERAS,
                            AI_CONFIG_IMPORT_FBX_READ_LIGHTS, AI_CONFIG_IMPORT_FBX_READ_WEIGHTS,
                            AI_CONFIG_IMPORT_FBX_PRESERVE_PIVOTS})
        importer->SetPropertyBool(off, false);
    importer->SetPropertyBool(AI_CONFIG_IMPORT_NO_SKELETON_MESHES, true);
    importer->SetPropertyBool(AI_CONFIG_IMPORT_COLLADA_USE_COLLADA_NAMES, true);

    const aiScene* scene = importer->ReadFileFromMemory(bytes.data(), bytes.size(), 0, extension);
    if (scene == nullptr || scene->mRootNode == nullptr)
        return damagedModel(importer->GetErrorString());
    for (const aiMesh* mesh : std::span(scene->mMeshes, scene->mNumMeshes)) {
        if (mesh->mVertices == nullptr || mesh->mFaces == nullptr)
            return damagedModel("a mesh has no vertices");
        for (const aiFace& face : std::span(mesh->mFaces, mesh->mNumFaces)) {
            TALUS_TRY(checkLimit(face.mNumIndices, kMaxPolygonCorners, "corners in a polygon"));
            for (const unsigned index : std::span(face.mIndices, face.mNumIndices)) {
                if (index >= mesh->mNumVertices)
                    return damagedModel("a face names a vertex that is not there");
            }
        }
    }
    if (importer->ApplyPostProcessing(aiProcess_Triangulate) == nullptr)
        return damagedModel(importer->GetErrorString());
    return importer;
}

Corners cornersOf(const aiMesh& mesh, const aiMaterial& material) {
    const auto vector = [](const aiVector3D& v) { return glm::vec3(v.x, v.y, v.z); };
    aiUVTransform tiling;
    material.Get(AI_MATKEY_UVTRANSFORM_DIFFUSE(0), tiling);
    int set = 0;
    material.Get(AI_MATKEY_UVWSRC_DIFFUSE(0), set);
    if (!mesh.HasTextureCoords(set)) set = 0;

    Corners corners;
    for (const aiFace& face : std::span(mesh.mFaces, mesh.mNumFaces)) {
        if (face.mNumIndices != 3) continue;
        for (const unsigned i : std::span(face.mIndices, 3)) {
            Corner& corner = corners.emplace_back(Corner{vector(mesh.mVertices[i])});
            if (mesh.HasNormals()) corner.normal = vector(mesh.mNormals[i]);
            if (mesh.HasVertexColors(0)) {
                const aiColor4D& color = mesh.mColors[0][i];
                corner.color = glm::convertSRGBToLinear(glm::vec3(color.r, color.g, color.b));
            }
            if (mesh.HasTextureCoords(set)) {
                const aiVector3D& uv = mesh.mTextureCoords[set][i];
                corner.uv = {uv.x * tiling.mScaling.x + tiling.mTranslation.x,
                             1 - (uv.y * tiling.mScaling.y + tiling.mTranslation.y)};
            }
        }
    }
    return corners;
}

class AssimpConverter {
public:
    AssimpConverter(ImporterPointer importer, std::filesystem::path path)
        : importer_(std::move(importer)), from_(*importer_->GetScene()), path_(std::move(path)) {}

    Result<SourceScene> convert() {
        for (const aiMaterial* material : std::span(from_.mMaterials, from_.mNumMaterials))
            addMaterial(*material);
        for (const aiMesh* mesh : std::span(from_.mMeshes, from_.mNumMeshes)) {
            if (mesh->mMaterialIndex >= from_.mNumMaterials)
                return damagedModel("a mesh names a material that is not there");
            const aiMaterial* material = from_.mMaterials[mesh->mMaterialIndex];
            const bool isDefault =
                scene_.materials[mesh->mMaterialIndex].name == AI_DEFAULT_MATERIAL_NAME;
            scene_.meshes.push_back(
                {mesh->mNumFaces, isDefault ? kNone : static_cast<int>(mesh->mMaterialIndex),
                 [owner = importer_, mesh, material] { return cornersOf(*mesh, *material); }});
        }
        TALUS_TRY(addNode(*from_.mRootNode, kNone));
        return std::move(scene_);
    }

private:
    int pictureOf(const aiMaterial& material, std::initializer_list<aiTextureType> types) {
        aiString name;
        if (std::ranges::none_of(types, [&](aiTextureType type) {
                return material.GetTexture(type, 0, &name) == AI_SUCCESS && name.length > 0;
            }))
            return kNone;
        const auto [entry, isNew] = pictureByName_.try_emplace(name.C_Str());
        if (!isNew) return entry->second;
        // An embedded file is a texture without a height, whose width is its bytes.
        const aiTexture* texture = from_.GetEmbeddedTexture(name.C_Str());
        if (texture == nullptr || texture->mHeight != 0 || texture->pcData == nullptr)
            return entry->second = scene_.pictureAt(locateFile(path_, name.C_Str()));
        scene_.pictures.push_back({.name = aiScene::GetShortFilename(name.C_Str()),
                                   .embedded = [owner = importer_, texture] {
                                       return std::string(
                                           reinterpret_cast<const char*>(texture->pcData),
                                           texture->mWidth);
                                   }});
        return entry->second = static_cast<int>(scene_.pictures.size()) - 1;
    }

    void addMaterial(const aiMaterial& material) {
        aiString name;
        material.Get(AI_MATKEY_NAME, name);
        aiColor3D color(1);
        material.Get(AI_MATKEY_COLOR_DIFFUSE, color);
        scene_.materials.push_back(
            {.name = name.C_Str(),
             .factor = {color.r, color.g, color.b},
             .color = pictureOf(material, {aiTextureType_BASE_COLOR, aiTextureType_DIFFUSE}),
             .opacity = pictureOf(material, {aiTextureType_OPACITY}),
             .normals = pictureOf(material, {aiTextureType_NORMALS, aiTextureType_NORMAL_CAMERA}),
             .bump = pictureOf(material, {aiTextureType_HEIGHT})});
    }

    Result<> addNode(const aiNode& node, int parent) {
        TALUS_TRY(checkLimit(scene_.nodes.size() + 1, kMaxNodes, "nodes"));
        SourceNode added{node.mName.C_Str(), parent};
        // The root's matrix is for units and axes, and differs between versions of Assimp.
        if (parent != kNone) {
            glm::dmat4 parentFromNode;
            for (int i = 0; i < 16; ++i)
                parentFromNode[i / 4][i % 4] = node.mTransformation[i % 4][i / 4];
            added.fileFromNode = scene_.nodes[parent].fileFromNode * parentFromNode;
        }
        for (const unsigned mesh : std::span(node.mMeshes, node.mNumMeshes)) {
            if (mesh < from_.mNumMeshes) added.meshes.push_back(static_cast<int>(mesh));
        }
        const auto index = static_cast<int>(scene_.nodes.size());
        scene_.nodes.push_back(std::move(added));
        for (const aiNode* child : std::span(node.mChildren, node.mNumChildren))
            TALUS_TRY(addNode(*child, index));
        return {};
    }

    ImporterPointer importer_;
    const aiScene& from_;
    std::filesystem::path path_;
    SourceScene scene_;
    std::map<std::string, int> pictureByName_;
};

/// One of FBX's global settings, whose types differ between versions of Assimp.
double fbxSetting(const aiScene& scene, const std::string& key, double otherwise) {
    if (scene.mMetaData == nullptr) return otherwise;
    if (std::int32_t value = 0; scene.mMetaData->Get(key, value)) return value;
    if (float value = 0; scene.mMetaData->Get(key, value)) return value;
    scene.mMetaData->Get(key, otherwise);
    return otherwise;
}

Paths locateAll(const std::filesystem::path& model, const std::set<std::string>& names) {
    Paths files;
    for (const std::string& name : names) files.push_back(locateFile(model, name));
    return files;
}

}  // namespace

Result<SourceScene> readFbx(const InputFile& file) {
    constexpr double kMetresPerCentimetre = 0.01;
    TALUS_TRY(checkFbx(file.bytes()));
    TALUS_ASSIGN(const ImporterPointer importer, importWithAssimp(file.bytes(), "fbx"));
    TALUS_ASSIGN(SourceScene scene, AssimpConverter(importer, file.path()).convert());
    const aiScene& settings = *importer->GetScene();
    scene.metresPerUnit = kMetresPerCentimetre * fbxSetting(settings, "UnitScaleFactor", 1);
    scene.uprightFromFile = uprightFromAxis(static_cast<int>(fbxSetting(settings, "UpAxis", 1)));
    if (fbxSetting(settings, "UpAxisSign", 1) < 0)
        scene.uprightFromFile = glm::dmat3(1, 0, 0, 0, -1, 0, 0, 0, -1) * scene.uprightFromFile;
    return scene;
}

Paths filesOfFbx(const std::filesystem::path& path) {
    const Result<InputFile> file = InputFile::open(path, kMaxFileBytes);
    if (!file) return {};
    return locateAll(path, checkFbx(file->bytes()).value_or(std::set<std::string>()));
}

Result<SourceScene> readCollada(const InputFile& file) {
    TALUS_ASSIGN(const CheckedCollada checked, checkCollada(file.bytes()));
    TALUS_ASSIGN(const ImporterPointer importer, importWithAssimp(checked.xml, "dae"));
    TALUS_ASSIGN(SourceScene scene, AssimpConverter(importer, file.path()).convert());
    scene.metresPerUnit = checked.metresPerUnit;
    scene.uprightFromFile = uprightFromAxis(checked.upAxis);
    if (checked.wasAnimated) scene.notes.emplace_back("Its animations and skins are left out.");
    return scene;
}

Paths filesOfCollada(const std::filesystem::path& path) {
    const Result<InputFile> file = InputFile::open(path, kMaxFileBytes);
    if (!file) return {};
    const Result<CheckedCollada> checked = checkCollada(file->bytes());
    return checked ? locateAll(path, checked->pictures) : Paths();
}

}  // namespace talus::model_import
