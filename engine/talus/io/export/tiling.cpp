#include "talus/io/export/tiling.hpp"

#include <fmt/format.h>

namespace talus {
namespace {

template <class WindowOf>
std::vector<ExportTile> cutTiles(glm::ivec2 count, WindowOf windowOf) {
    std::vector<ExportTile> tiles;
    for (glm::ivec2 index(0); index.y < count.y; ++index.y) {
        for (index.x = 0; index.x < count.x; ++index.x)
            tiles.push_back(
                {windowOf(index), index, count == glm::ivec2(1) ? "" : tileSuffix(index)});
    }
    return tiles;
}

}  // namespace

std::string tileSuffix(glm::ivec2 index) {
    return fmt::format("_x{}_y{}", index.x, index.y);
}

std::vector<ExportTile> tilesSharingEdges(glm::ivec2 samples, glm::ivec2 count) {
    const glm::ivec2 cells = samples - 1;
    return cutTiles(count, [&](glm::ivec2 index) -> Window {
        const glm::ivec2 first = cells * index / count;
        return {first, cells * (index + 1) / count - first + 1};
    });
}

std::vector<ExportTile> tilesEndToEnd(glm::ivec2 side, glm::ivec2 count) {
    return cutTiles(count, [&](glm::ivec2 index) { return Window{index * side, side}; });
}

}  // namespace talus
