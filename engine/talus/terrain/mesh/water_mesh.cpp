#include "talus/terrain/mesh/water_mesh.hpp"

#include <glm/vec4.hpp>

#include <map>

namespace talus {

Triangulation waterTriangles(const Water& water) {
    const Grid<float>& levels = water.level;
    Triangulation mesh;
    std::map<std::pair<int, int>, int> known;
    const auto vertex = [&](int column, int row) {
        const auto [entry, isNew] =
            known.try_emplace({row, column}, static_cast<int>(mesh.points.size()));
        if (isNew) mesh.points.emplace_back(column, row);
        return entry->second;
    };
    const auto levelsOf = [&](int column, int row) {
        return std::minmax({levels(column, row), levels(column + 1, row), levels(column, row + 1),
                            levels(column + 1, row + 1)});
    };
    for (int row = 0; row + 1 < levels.rows(); ++row) {
        for (int first = 0, end = 1; end < levels.columns(); first = end++) {
            const auto [lowest, highest] = levelsOf(first, row);
            if (lowest == kDry) continue;
            while (lowest == highest && end + 1 < levels.columns() &&
                   levelsOf(end, row) == std::pair(lowest, lowest))
                ++end;
            const glm::ivec4 corners{vertex(first, row), vertex(end, row), vertex(first, row + 1),
                                     vertex(end, row + 1)};
            mesh.triangles.insert(mesh.triangles.end(), {{corners.x, corners.z, corners.y},
                                                         {corners.y, corners.z, corners.w}});
        }
    }
    return mesh;
}

}  // namespace talus
