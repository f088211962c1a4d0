#include "talus/terrain/mesh/hole_cutter.hpp"

#include "talus/core/parallel.hpp"

namespace talus {

HoleCutter::HoleCutter(const Terrain& terrain, const Heightfield& field)
    : terrain_(terrain), field_(field) {
    if (!terrain.hasHoles()) return;
    Grid<std::uint8_t> cut(field.samples().x, field.samples().y);
    forEachSample(cut, [&](int column, int row) {
        cut(column, row) = terrain.isHole(field.worldAt({column, row})) ? 1 : 0;
    });
    rims_ = {cut.columns(), cut.rows(), 0};
    forEachSample(cut, [&](int column, int row) {
        for (int i = 0; i < 9; ++i) {
            if (cut.clamped(column + i % 3 - 1, row + i / 3 - 1) != cut(column, row))
                rims_(column, row) = 1;
        }
    });
}

MeshTolerance HoleCutter::pinning(MeshTolerance tolerance) const {
    if (terrain_.hasHoles()) tolerance.pinned = &rims_;
    return tolerance;
}

std::vector<glm::ivec3> HoleCutter::trianglesLeft(const Triangulation& mesh) const {
    std::vector<glm::ivec3> left = mesh.triangles;
    if (!terrain_.hasHoles()) return left;
    std::erase_if(left, [&](glm::ivec3 corners) {
        const glm::dvec2 sum =
            mesh.points[corners.x] + mesh.points[corners.y] + mesh.points[corners.z];
        return terrain_.isHole(field_.worldAt(sum / 3.0));
    });
    if (left.empty()) left.emplace_back(0);
    return left;
}

}  // namespace talus
