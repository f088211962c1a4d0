#pragma once

#include <optional>

#include "talus/core/parallel.hpp"
#include "talus/platform/staged_file.hpp"
#include "talus/terrain/mesh/triangulation.hpp"

namespace talus {

/// Part of a heightfield as triangles. The full grid is never stored, only enumerated.
struct SurfaceMesh {
    const Heightfield& field;
    Window window;
    std::optional<Triangulation> adaptive{};
    bool isWater = false;  ///< The field holds its levels, which mean nothing beyond the mesh.

    std::size_t vertexCount() const;
    std::size_t triangleCount() const;
    glm::ivec2 sample(std::size_t vertex) const;
    glm::uvec3 triangle(std::size_t index) const;

    /// Its points and triangles, stored.
    Triangulation listed() const;

    glm::vec3 position(std::size_t vertex) const;
    glm::vec3 normal(std::size_t vertex) const;
    /// The middle of its pixel in a map exported for the same window, from the north-west corner.
    glm::vec2 uv(std::size_t vertex) const;
};

/// A surface, closed by walls and a bottom if it has a floor. The surface's vertices come first.
class Solid {
public:
    /// It refers to `top`.
    Solid(const SurfaceMesh& top, std::optional<float> floor);

    std::size_t vertexCount() const {
        return top_.vertexCount() + rim_.size() + (rim_.empty() ? 0 : 1);
    }
    std::size_t triangleCount() const { return top_.triangleCount() + 3 * rim_.size(); }
    glm::vec3 position(std::size_t vertex) const;
    glm::uvec3 triangle(std::size_t index) const;

private:
    const SurfaceMesh& top_;
    std::vector<std::size_t> rim_;
    float floor_;
};

/// `colorPng` is embedded as the base colour, unless it is empty.
Result<> writeGlb(const SurfaceMesh& mesh, std::string_view colorPng, StagedFile& file,
                  const Progress& progress);

/// `materialFile` is the name of its `.mtl`, or empty for none.
Result<> writeObj(const SurfaceMesh& mesh, std::string_view materialFile, StagedFile& file,
                  const Progress& progress);

/// The `.mtl` of an OBJ whose colour map has this name.
std::string objMaterial(std::string_view colorFile);

/// Z is up and Y north, as slicers expect. With `floor`, walls and a bottom at that height close
/// it.
Result<> writeStl(const SurfaceMesh& mesh, std::optional<float> floor, StagedFile& file,
                  const Progress& progress, std::string_view unit = "metres");

/// The same axes, in millimetres, and closed at height 0.
Result<> write3mf(const SurfaceMesh& mesh, StagedFile& file, const Progress& progress);

/// Writes `count` items, which `append(index, bytes)` adds to a buffer, on any thread.
template <class Append>
Result<> writeItems(StagedFile& file, std::size_t count, const Progress& progress, Append append) {
    constexpr std::size_t kBatch = 8192;
    std::vector<std::string> batches(std::size_t{4} * threadCount());
    for (std::size_t first = 0; first < count; first += kBatch * batches.size()) {
        TALUS_TRY(progress.reach(static_cast<double>(first) / static_cast<double>(count)));
        parallelFor(static_cast<int>(batches.size()), [&](int batch) {
            std::string bytes = std::move(batches[batch]);  // its neighbour shares a cache line
            bytes.clear();
            const std::size_t start = first + kBatch * batch;
            for (std::size_t i = start; i < std::min(start + kBatch, count); ++i) append(i, bytes);
            batches[batch] = std::move(bytes);
        });
        for (const std::string& bytes : batches) TALUS_TRY(file.write(bytes));
    }
    return {};
}

template <class T>
void appendBytes(std::string& bytes, const T& value) {
    bytes.append(reinterpret_cast<const char*>(&value), sizeof(T));
}

}  // namespace talus
