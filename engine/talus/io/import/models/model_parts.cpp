#include "talus/io/import/models/model_parts.hpp"

#include <glm/glm.hpp>
#include <glm/gtc/matrix_inverse.hpp>

#include <algorithm>
#include <charconv>
#include <map>
#include <numeric>
#include <optional>
#include <set>
#include <span>

#include "talus/core/text.hpp"

namespace talus::model_import {
namespace {

bool isAsciiLetter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

bool isAsciiDigit(char c) {
    return c >= '0' && c <= '9';
}

struct LevelName {
    std::string stem;  ///< The letters and digits of the rest of the name.
    std::optional<int> level{};
};

/// Reads "Oak_LOD1", "OakLOD1" and "oak lod 1.001", but not "clod1".
LevelName parseLevelName(std::string_view name) {
    if (const std::size_t dot = name.rfind('.');
        dot != name.npos && std::ranges::all_of(name.substr(dot + 1), isAsciiDigit))
        name = name.substr(0, dot);  // Blender's mark of a duplicate
    LevelName result{lowerCase(name)};
    std::string& stem = result.stem;
    for (std::size_t at = stem.find("lod"); at != stem.npos; at = stem.find("lod", at + 1)) {
        const std::size_t digits = stem.find_first_not_of(" _-", at + 3);
        if (digits == stem.npos || (at > 0 && isAsciiLetter(name[at - 1]) && name[at] != 'L'))
            continue;
        int level = 0;
        const auto [end, error] = std::from_chars(&stem[digits], stem.data() + stem.size(), level);
        if (error != std::errc()) continue;
        result.level = level;
        stem.erase(at, end - &stem[at]);
        break;
    }
    std::erase_if(stem, [](char c) { return c == ' ' || c == '_' || c == '-' || c == '.'; });
    return result;
}

/// As Unreal and Godot name them.
bool namesCollider(std::string_view name) {
    return name.starts_with("UCX_") || name.starts_with("UBX_") || name.starts_with("USP_") ||
           name.starts_with("UCP_") || name.ends_with("-colonly") || name.ends_with("-convcolonly");
}

template <class Vector>
bool isFinite(Vector vector) {
    return !glm::any(glm::isnan(vector)) && !glm::any(glm::isinf(vector));
}

glm::vec3 unitOrZero(glm::dvec3 vector) {
    const double length = glm::length(vector);
    return length > 0 && std::isfinite(length) ? vector / length : glm::dvec3(0);
}

/// Averages the faces that meet at a point, weighted by their angles there, up to a crease.
void makeMissingNormals(Corners& corners) {
    constexpr float kCosineOfCrease = 0.51F;  // a little under 60 degrees
    constexpr std::ptrdiff_t kMaxFacesAtPoint = 256;
    const auto missing = [](const Corner& corner) { return corner.normal == glm::vec3(0); };
    if (std::ranges::none_of(corners, missing)) return;

    std::vector<glm::vec4> faces(corners.size());  // the normal and the angle
    for (std::size_t i = 0; i < corners.size(); ++i) {
        const auto edge = [&](std::size_t step) {
            return unitOrZero(corners[i - i % 3 + (i + step) % 3].position - corners[i].position);
        };
        faces[i] = {unitOrZero(glm::cross(edge(1), edge(2))),
                    std::acos(std::clamp(glm::dot(edge(1), edge(2)), -1.0F, 1.0F))};
    }
    const auto pointOf = [&](std::uint32_t i) {
        return std::tie(corners[i].position.x, corners[i].position.y, corners[i].position.z);
    };
    std::vector<std::uint32_t> order(corners.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, pointOf);
    for (auto first = order.begin(), end = first; first != order.end(); first = end) {
        while (end != order.end() && pointOf(*end) == pointOf(*first)) ++end;
        for (auto corner = first; corner != end; ++corner) {
            if (!missing(corners[*corner])) continue;
            const glm::vec3 own(faces[*corner]);
            glm::vec3 sum(0);
            for (const std::uint32_t other : end - first <= kMaxFacesAtPoint
                                                 ? std::span(first, end)
                                                 : std::span(corner, corner + 1)) {
                if (glm::dot(own, glm::vec3(faces[other])) > kCosineOfCrease)
                    sum += glm::vec3(faces[other]) * faces[other].w;
            }
            corners[*corner].normal = sum == glm::vec3(0) ? glm::vec3(0, 1, 0) : unitOrZero(sum);
        }
    }
}

Result<Corners> placeCorners(Corners corners, const glm::dmat4& uprightFromMesh) {
    constexpr double kFarthest = 1e15;  // so that squares fit in a float
    const glm::dmat3 forNormals = glm::inverseTranspose(glm::dmat3(uprightFromMesh));
    for (Corner& corner : corners) {
        const glm::dvec3 position = uprightFromMesh * glm::dvec4(corner.position, 1);
        if (!(glm::length(position) < kFarthest))
            return damagedModel("a vertex has no finite position");
        corner.position = position;
        corner.normal = unitOrZero(forNormals * glm::dvec3(corner.normal));
        corner.color = isFinite(corner.color) ? glm::clamp(corner.color, 0.0F, 1.0F) : glm::vec3(1);
        if (!isFinite(corner.uv)) corner.uv = {};
    }
    // A mirror turns the triangles inside out.
    if (glm::determinant(uprightFromMesh) < 0) {
        for (std::size_t i = 0; i < corners.size(); i += 3)
            std::swap(corners[i + 1], corners[i + 2]);
    }
    return corners;
}

}  // namespace

void keepFinestLevel(SourceScene& scene, Notes& notes) {
    std::vector<LevelName> names;
    std::set<std::string> unmarked;
    int finest = INT32_MAX;
    bool colliders = false;
    for (SourceNode& node : scene.nodes) {
        if (namesCollider(node.name) && !node.meshes.empty()) {
            node.meshes.clear();
            colliders = true;
        }
        LevelName name = parseLevelName(node.name);
        if (!name.level && node.parent != kNone && names[node.parent].level)
            name = names[node.parent];
        if (!node.meshes.empty()) {
            finest = std::min(finest, name.level.value_or(INT32_MAX));
            if (!name.level) unmarked.insert(name.stem);
        }
        names.push_back(std::move(name));
    }
    bool dropped = false;
    for (std::size_t i = 0; i < names.size(); ++i) {
        const int level = names[i].level.value_or(0);
        if (level <= 0 || (level == finest && !unmarked.contains(names[i].stem))) continue;
        dropped |= !scene.nodes[i].meshes.empty();
        scene.nodes[i].meshes.clear();
    }
    if (dropped)
        notes.emplace_back("It has its own levels of detail, of which the finest is kept.");
    if (colliders) notes.emplace_back("Its collision meshes are left out.");
}

Result<std::vector<Part>> instantiateMeshes(SourceScene& scene, Notes& notes) {
    std::size_t triangles = 0;
    for (const SourceNode& node : scene.nodes) {
        for (const int mesh : node.meshes)
            TALUS_TRY(
                checkLimit(triangles += scene.meshes[mesh].triangles, kMaxTriangles, "triangles"));
    }
    constexpr float kPlainGrey = 0.35F;
    const auto plain = static_cast<int>(scene.materials.size());
    scene.materials.push_back({.factor = glm::vec3(kPlainGrey)});

    std::map<int, Corners> decoded;
    std::vector<Part> parts;
    bool madeNormals = false;
    for (int node = 0; node < std::ssize(scene.nodes); ++node) {
        for (const int index : scene.nodes[node].meshes) {
            const SourceMesh& mesh = scene.meshes[index];
            if (!decoded.contains(index)) {
                TALUS_ASSIGN(decoded[index], mesh.decode());
            }
            TALUS_ASSIGN(Corners corners,
                         placeCorners(decoded[index], glm::dmat4(scene.uprightFromFile) *
                                                          scene.nodes[node].fileFromNode));
            if (corners.empty()) continue;
            for (const Corner& corner : corners) {
                madeNormals |= corner.normal == glm::vec3(0);
                if (mesh.material == kNone && corner.color != glm::vec3(1))
                    scene.materials[plain].factor = glm::vec3(1);
            }
            makeMissingNormals(corners);
            parts.push_back(
                {node, mesh.material == kNone ? plain : mesh.material, std::move(corners)});
        }
    }
    if (madeNormals) notes.emplace_back("It lacks normals, so they are made from its faces.");
    return parts;
}

}  // namespace talus::model_import
