// Wavefront OBJ. tinyobjloader reads the geometry. Materials are read here, because its versions
// differ over names with spaces, and it reads one library only.

#include <tiny_obj_loader.h>
#include <glm/gtc/color_space.hpp>
#include <glm/gtc/type_ptr.hpp>

#include <algorithm>
#include <map>
#include <set>
#include <sstream>

#include "talus/core/text.hpp"
#include "talus/io/import/models/scene_readers.hpp"
#include "talus/io/import/raster/text_lines.hpp"

namespace talus::model_import {
namespace {

struct Statement {
    std::string_view keyword;
    std::string_view arguments;
};

Statement statementOf(std::string_view line) {
    const std::size_t end = std::min(line.find_first_of(" \t"), line.size());
    return {line.substr(0, end), trimmed(line.substr(end))};
}

struct MtlMaterial {
    SourceMaterial material{};
    glm::vec2 uvScale{1};
    glm::vec2 uvOffset{0};
};

/// The materials of the libraries that an OBJ file names.
class MtlLibraries {
public:
    /// Their pictures and notes go to `scene`.
    MtlLibraries(const std::filesystem::path& obj, std::string_view text, SourceScene& scene)
        : scene_(scene) {
        std::set<std::string_view> seen;
        for (TextLines lines(text); lines.next() && seen.size() < kMaxMaterials;) {
            const auto [keyword, names] = statementOf(lines.line());
            if (keyword != "mtllib" || !seen.insert(names).second) continue;
            // The line is one name with spaces in it, or several names.
            const bool several = lowerCase(names).find(".mtl ") != std::string::npos;
            for (const std::string_view name : several ? split(names, ' ') : std::vector{names}) {
                if (!name.empty() && files_.size() < kMaxMaterials) read(locateFile(obj, name));
            }
        }
    }

    const Paths& files() const { return files_; }

    /// One that no library has still keeps its name, so that pictures can be assigned to it.
    MtlMaterial named(std::string_view name) const {
        constexpr float kUnknownGrey = 0.35F;
        const auto found = byName_.find(std::string(name));
        return found != byName_.end()
                   ? found->second
                   : MtlMaterial{{.name = std::string(name), .factor = glm::vec3(kUnknownGrey)}};
    }

private:
    void read(const std::filesystem::path& path) {
        constexpr std::size_t kMaxMtlBytes = std::size_t{16} << 20;
        if (std::ranges::find(files_, path) != files_.end()) return;
        files_.push_back(path);
        const Result<std::string> text = readText(path, kMaxMtlBytes);
        if (!text) {
            scene_.notes.push_back(fmt::format("Its materials are left out ({}: {}).",
                                               excerpt(path.filename().string()),
                                               text.error().message));
            return;
        }
        MtlMaterial* current = nullptr;
        for (TextLines lines(*text); lines.next();) {
            const auto [keyword, arguments] = statementOf(lines.line());
            if (keyword == "newmtl") {
                current = &byName_[std::string(arguments)];
                current->material.name = arguments;
            } else if (current != nullptr) {
                apply(path, lowerCase(keyword), std::string(arguments), *current);
            }
        }
    }

    void apply(const std::filesystem::path& library, const std::string& keyword,
               const std::string& arguments, MtlMaterial& to) {
        if (keyword == "kd") {
            std::istringstream numbers(arguments);
            numbers.imbue(std::locale::classic());
            glm::vec3 color(0);
            if (numbers >> color.r)
                to.material.factor = numbers >> color.g >> color.b ? color : glm::vec3(color.r);
            return;
        }
        static const std::map<std::string_view, int SourceMaterial::*> kSlots{
            {"map_kd", &SourceMaterial::color},  {"map_d", &SourceMaterial::opacity},
            {"norm", &SourceMaterial::normals},  {"map_kn", &SourceMaterial::normals},
            {"map_bump", &SourceMaterial::bump}, {"bump", &SourceMaterial::bump}};
        const auto slot = kSlots.find(keyword);
        std::string name;
        tinyobj::texture_option_t options{};
        std::ranges::fill(options.scale, 1);
        if (slot == kSlots.end() || ++pictureLines_ > kMaxPictures ||
            !tinyobj::ParseTextureNameAndOption(&name, &options, arguments.c_str()))
            return;
        std::erase(name, '"');
        to.material.*slot->second = scene_.pictureAt(locateFile(library, name));
        if (keyword == "map_kd") {
            to.uvScale = glm::make_vec2(options.scale);
            to.uvOffset = glm::make_vec2(options.origin_offset);
        }
    }

    SourceScene& scene_;
    Paths files_;
    std::map<std::string, MtlMaterial> byName_;
    std::size_t pictureLines_ = 0;
};

/// What tinyobjloader is given: only the statements that matter, with materials as numbers.
struct ObjGeometry {
    std::string text;
    std::vector<std::string_view> materialNames;
    std::size_t triangles = 0;
    bool hasLines = false;
};

std::size_t wordsIn(std::string_view text) {
    const auto isSpace = [](char c) { return c == ' ' || c == '\t'; };
    std::size_t words = 0;
    for (std::size_t i = 0; i < text.size(); ++i)
        words += !isSpace(text[i]) && (i == 0 || isSpace(text[i - 1])) ? 1 : 0;
    return words;
}

Result<ObjGeometry> geometryOf(std::string_view text) {
    ObjGeometry geometry;
    std::map<std::string_view, std::size_t> materials;
    std::size_t groups = 0;
    for (TextLines lines(text); lines.next();) {
        const auto [keyword, arguments] = statementOf(lines.line());
        if (keyword == "usemtl") {
            const auto [entry, isNew] = materials.try_emplace(arguments, materials.size());
            if (isNew) geometry.materialNames.push_back(arguments);
            TALUS_TRY(checkLimit(materials.size(), kMaxMaterials, "materials"));
            geometry.text += fmt::format("usemtl {}\n", entry->second);
        } else if (keyword == "o" || keyword == "g") {
            TALUS_TRY(checkLimit(++groups, kMaxNodes, "nodes"));
            geometry.text += fmt::format("o {}\n", arguments);
        } else if (keyword == "v" || keyword == "vt" || keyword == "vn" || keyword == "f") {
            std::string line(lines.line());
            while (line.ends_with('\\') && lines.next()) {
                line.back() = ' ';
                line += lines.line();
            }
            line.resize(std::min(line.find('#'), line.size()));
            const std::size_t values = wordsIn(line) - 1;
            if (values < (keyword == "vt" ? 1 : 3))
                return damagedModel(fmt::format("line {} is cut short", lines.number()));
            if (keyword == "f") {
                TALUS_TRY(checkLimit(values, kMaxPolygonCorners, "corners in a polygon"));
                TALUS_TRY(checkLimit(geometry.triangles += values - 2, kMaxTriangles, "triangles"));
            }
            geometry.text.append(line) += '\n';
        }
        geometry.hasLines |= keyword == "l" || keyword == "p" || keyword == "curv";
    }
    return geometry;
}

/// `colorRange` is the value of white.
Result<Corner> cornerOf(const tinyobj::attrib_t& data, tinyobj::index_t index, float colorRange,
                        const MtlMaterial& material) {
    const auto vertex = static_cast<std::size_t>(index.vertex_index);
    const auto normal = static_cast<std::size_t>(index.normal_index);
    const auto uv = static_cast<std::size_t>(index.texcoord_index);
    if (vertex >= data.vertices.size() / 3)
        return damagedModel("a face names a vertex that is not there");
    Corner corner{glm::make_vec3(&data.vertices[3 * vertex])};
    if (normal < data.normals.size() / 3) corner.normal = glm::make_vec3(&data.normals[3 * normal]);
    if (vertex < data.colors.size() / 3)
        corner.color =
            glm::convertSRGBToLinear(glm::make_vec3(&data.colors[3 * vertex]) / colorRange);
    if (uv < data.texcoords.size() / 2) {
        corner.uv = glm::make_vec2(&data.texcoords[2 * uv]) * material.uvScale + material.uvOffset;
        corner.uv.y = 1 - corner.uv.y;
    }
    return corner;
}

}  // namespace

Result<SourceScene> readObj(const InputFile& file) {
    std::string storage;
    const std::string_view text = decodeText(file.bytes(), storage);
    TALUS_ASSIGN(const ObjGeometry geometry, geometryOf(text));
    SourceScene scene;
    scene.notes.emplace_back("OBJ files have no unit of length, so metres are assumed.");
    if (geometry.hasLines) scene.notes.emplace_back("Its points and lines are left out.");

    const MtlLibraries libraries(file.path(), text, scene);
    std::vector<MtlMaterial> materials;
    std::string numbered;
    for (const std::string_view name : geometry.materialNames) {
        numbered += fmt::format("newmtl {}\n", materials.size());
        materials.push_back(libraries.named(name));
        scene.materials.push_back(materials.back().material);
    }
    tinyobj::ObjReader reader;
    if (!reader.ParseFromString("mtllib numbered\n" + geometry.text, numbered))
        return damagedModel(reader.Error());
    // It leaves out such polygons, with only a warning.
    if (reader.Warning().find("Vertex indices out of bounds") != std::string::npos ||
        reader.Warning().find("invalid vertex index") != std::string::npos)
        return damagedModel("a face names a vertex that is not there");

    const tinyobj::attrib_t& data = reader.GetAttrib();
    const bool bytes = std::ranges::any_of(data.colors, [](float part) { return part > 2; });
    const MtlMaterial plain;
    std::size_t triangles = 0;
    for (const tinyobj::shape_t& shape : reader.GetShapes()) {
        triangles += shape.mesh.indices.size() / 3;
        std::map<int, Corners> byMaterial;
        for (std::size_t i = 0; i < shape.mesh.indices.size() / 3 * 3; ++i) {
            const auto id = static_cast<std::size_t>(shape.mesh.material_ids[i / 3]);
            const bool known = id < materials.size();
            TALUS_ASSIGN(const Corner corner, cornerOf(data, shape.mesh.indices[i], bytes ? 255 : 1,
                                                       known ? materials[id] : plain));
            byMaterial[known ? static_cast<int>(id) : kNone].push_back(corner);
        }
        SourceNode& node = scene.nodes.emplace_back(SourceNode{shape.name});
        for (auto& [material, corners] : byMaterial) {
            node.meshes.push_back(static_cast<int>(scene.meshes.size()));
            SourceMesh& mesh = scene.meshes.emplace_back(SourceMesh{corners.size() / 3, material});
            mesh.decode = [held = std::move(corners)] { return held; };
        }
    }
    if (triangles < geometry.triangles)
        scene.notes.emplace_back("Some polygons are not filled whole; export it as triangles.");
    return scene;
}

Paths filesOfObj(const std::filesystem::path& path) {
    const Result<InputFile> file = InputFile::open(path, kMaxFileBytes);
    if (!file) return {};
    std::string storage;
    SourceScene scene;
    Paths files = MtlLibraries(path, decodeText(file->bytes(), storage), scene).files();
    for (const SourcePicture& picture : scene.pictures) files.push_back(picture.path);
    return files;
}

}  // namespace talus::model_import
