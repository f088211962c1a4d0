#include "talus/io/export/meshes/mesh_writer.hpp"

#include <fmt/compile.h>
#include <glm/geometric.hpp>

namespace talus {
namespace {

/// The vertices on the window's edge, anticlockwise seen from above.
std::vector<std::size_t> outline(const SurfaceMesh& mesh) {
    const glm::ivec2 last = mesh.window.samples - 1;
    std::vector<std::pair<int, std::size_t>> around;
    for (std::size_t vertex = 0; vertex < mesh.vertexCount(); ++vertex) {
        const glm::ivec2 at = mesh.sample(vertex) - mesh.window.first;
        if (at.x == 0 || at.y == last.y) {
            around.emplace_back(at.x + at.y, vertex);
        } else if (at.x == last.x || at.y == 0) {
            around.emplace_back(2 * (last.x + last.y) - at.x - at.y, vertex);
        }
    }
    std::ranges::sort(around);
    std::vector<std::size_t> vertices;
    vertices.reserve(around.size());
    for (const auto& [distance, vertex] : around) vertices.push_back(vertex);
    return vertices;
}

void appendFacet(std::string& bytes, glm::vec3 a, glm::vec3 b, glm::vec3 c) {
    const glm::vec3 normal = glm::normalize(glm::cross(glm::dvec3(b - a), glm::dvec3(c - a)));
    std::array<glm::vec3, 4> facet{normal, a, b, c};
    for (glm::vec3& v : facet) v = {v.x, 0 - v.z, v.y};
    appendBytes(bytes, facet);
    appendBytes(bytes, std::uint16_t{0});
}

}  // namespace

std::size_t SurfaceMesh::vertexCount() const {
    return adaptive ? adaptive->points.size()
                    : std::size_t{1} * window.samples.x * window.samples.y;
}

std::size_t SurfaceMesh::triangleCount() const {
    return adaptive ? adaptive->triangles.size()
                    : std::size_t{2} * (window.samples.x - 1) * (window.samples.y - 1);
}

glm::ivec2 SurfaceMesh::sample(std::size_t vertex) const {
    if (adaptive) return adaptive->points[vertex];
    return window.first + glm::ivec2(vertex % window.samples.x, vertex / window.samples.x);
}

glm::uvec3 SurfaceMesh::triangle(std::size_t index) const {
    if (adaptive) return adaptive->triangles[index];
    const std::size_t columns = window.samples.x;
    const std::size_t corner = index / 2 + index / 2 / (columns - 1);
    if (index % 2 == 0) return {corner, corner + columns, corner + 1};
    return {corner + 1, corner + columns, corner + columns + 1};
}

Triangulation SurfaceMesh::listed() const {
    Triangulation all;
    for (std::size_t i = 0; i < vertexCount(); ++i) all.points.push_back(sample(i));
    for (std::size_t i = 0; i < triangleCount(); ++i) all.triangles.emplace_back(triangle(i));
    return all;
}

glm::vec3 SurfaceMesh::position(std::size_t vertex) const {
    const glm::ivec2 at = sample(vertex);
    const glm::dvec2 world = field.worldAt(at);
    return {world.x, field.metres(at.x, at.y), world.y};
}

glm::vec3 SurfaceMesh::normal(std::size_t vertex) const {
    const glm::ivec2 at = sample(vertex);
    return isWater ? glm::vec3(0, 1, 0) : field.normal(at.x, at.y);
}

glm::vec2 SurfaceMesh::uv(std::size_t vertex) const {
    return (glm::vec2(sample(vertex) - window.first) + 0.5F) / glm::vec2(window.samples);
}

Solid::Solid(const SurfaceMesh& top, std::optional<float> floor)
    : top_(top),
      rim_(floor ? outline(top) : std::vector<std::size_t>()),
      floor_(floor.value_or(0)) {}

/// After the surface's come those under its rim, and last the middle of the bottom.
glm::vec3 Solid::position(std::size_t vertex) const {
    if (vertex < top_.vertexCount()) return top_.position(vertex);
    if (const std::size_t i = vertex - top_.vertexCount(); i < rim_.size()) {
        const glm::vec3 above = top_.position(rim_[i]);
        return {above.x, floor_, above.z};
    }
    const glm::dvec2 middle =
        top_.field.worldAt(glm::dvec2(top_.window.first + top_.window.last()) / 2.0);
    return {middle.x, floor_, middle.y};
}

glm::uvec3 Solid::triangle(std::size_t index) const {
    if (index < top_.triangleCount()) return top_.triangle(index);
    index -= top_.triangleCount();
    const std::size_t from = index / 3;
    const std::size_t to = (from + 1) % rim_.size();
    const std::size_t below = top_.vertexCount();
    if (index % 3 == 0) return {rim_[from], below + from, rim_[to]};
    if (index % 3 == 1) return {rim_[to], below + from, below + to};
    return {below + to, below + from, below + rim_.size()};
}

std::string objMaterial(std::string_view colorFile) {
    return fmt::format("newmtl ground\nKd 1 1 1\nKs 0 0 0\nmap_Kd {}\n", colorFile);
}

Result<> writeObj(const SurfaceMesh& mesh, std::string_view materialFile, StagedFile& file,
                  const Progress& progress) {
    TALUS_TRY(file.write(
        fmt::format("# Talus terrain. One unit is a metre; +x is east, +y up, +z south.\no {}\n",
                    mesh.isWater ? "water" : "terrain")));
    if (!materialFile.empty())
        TALUS_TRY(file.write(fmt::format("mtllib {}\nusemtl ground\n", materialFile)));
    TALUS_TRY(writeItems(
        file, mesh.vertexCount(), progress.part(0, 0.6), [&](std::size_t i, std::string& text) {
            const glm::vec3 at = mesh.position(i);
            const glm::vec2 uv = mesh.uv(i);
            const glm::vec3 normal = glm::round(mesh.normal(i) * 1e4F) / 1e4F;
            text += fmt::format(FMT_COMPILE("v {} {} {}\nvt {} {}\nvn {} {} {}\n"), at.x, at.y,
                                at.z, uv.x, 1 - uv.y, normal.x, normal.y, normal.z);
        }));
    return writeItems(file, mesh.triangleCount(), progress.part(0.6, 1),
                      [&](std::size_t i, std::string& text) {
                          const glm::uvec3 corners = mesh.triangle(i) + 1U;
                          text += 'f';
                          for (int k = 0; k < 3; ++k) {
                              const fmt::format_int number(corners[k]);
                              for (const char before : {' ', '/', '/'})
                                  text.append(1, before).append(number.data(), number.size());
                          }
                          text += '\n';
                      });
}

Result<> writeStl(const SurfaceMesh& mesh, std::optional<float> floor, StagedFile& file,
                  const Progress& progress, std::string_view unit) {
    const Solid solid(mesh, floor);
    std::string header = fmt::format("{:<80}", fmt::format("Talus terrain, in {}", unit));
    appendBytes(header, static_cast<std::uint32_t>(solid.triangleCount()));
    TALUS_TRY(file.write(header));
    return writeItems(file, solid.triangleCount(), progress,
                      [&](std::size_t i, std::string& bytes) {
                          const glm::uvec3 corners = solid.triangle(i);
                          appendFacet(bytes, solid.position(corners.x), solid.position(corners.y),
                                      solid.position(corners.z));
                      });
}

}  // namespace talus
