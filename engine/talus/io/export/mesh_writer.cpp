#include "talus/io/export/mesh_writer.hpp"

#include <fmt/compile.h>
#include <glm/geometric.hpp>

namespace talus {
namespace {

/// The vertices on the window's edge, anticlockwise seen from above.
std::vector<glm::vec3> outline(const SurfaceMesh& mesh) {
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
    std::vector<glm::vec3> points;
    points.reserve(around.size());
    for (const auto& [distance, vertex] : around) points.push_back(mesh.position(vertex));
    return points;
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
                  const Progress& progress) {
    const std::vector<glm::vec3> rim = floor ? outline(mesh) : std::vector<glm::vec3>();
    std::string header = fmt::format("{:<80}", "Talus terrain, in metres");
    appendBytes(header, static_cast<std::uint32_t>(mesh.triangleCount() + 3 * rim.size()));
    TALUS_TRY(file.write(header));
    TALUS_TRY(
        writeItems(file, mesh.triangleCount(), progress, [&](std::size_t i, std::string& bytes) {
            const glm::uvec3 corners = mesh.triangle(i);
            appendFacet(bytes, mesh.position(corners.x), mesh.position(corners.y),
                        mesh.position(corners.z));
        }));

    const glm::dvec2 middle =
        mesh.field.worldAt(glm::dvec2(mesh.window.first + mesh.window.last()) / 2.0);
    return writeItems(file, rim.size(), {}, [&](std::size_t i, std::string& bytes) {
        const glm::vec3 from = rim[i];
        const glm::vec3 to = rim[(i + 1) % rim.size()];
        const glm::vec3 belowFrom(from.x, *floor, from.z);
        const glm::vec3 belowTo(to.x, *floor, to.z);
        appendFacet(bytes, from, belowFrom, to);
        appendFacet(bytes, to, belowFrom, belowTo);
        appendFacet(bytes, belowTo, belowFrom, {middle.x, *floor, middle.y});
    });
}

}  // namespace talus
