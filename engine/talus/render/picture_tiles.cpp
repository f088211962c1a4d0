#include "talus/render/picture_tiles.hpp"

#include <algorithm>
#include <cmath>

namespace talus {

std::vector<PictureTile> tilesOf(glm::ivec2 size, double mostPixels, int longestSide) {
    const Window whole{{0, 0}, size};
    if (1.0 * size.x * size.y <= mostPixels && std::max(size.x, size.y) <= longestSide)
        return {{whole, whole}};

    constexpr int kMargin = 16;  // smooth_edges.frag looks 10 pixels along an edge
    const int side =
        std::clamp(static_cast<int>(std::sqrt(mostPixels)), kMargin, longestSide - 3 * kMargin);
    const glm::ivec2 count = (size + side - 1) / side;
    // Even, so that the half-size cloud picture and the GPU's 2x2 blocks lie as in the whole.
    const glm::ivec2 step = ((size + count - 1) / count + 1) / 2 * 2;
    std::vector<PictureTile> tiles;
    for (int y = 0; y < size.y; y += step.y) {
        for (int x = 0; x < size.x; x += step.x) {
            const glm::ivec2 first(x, y);
            const glm::ivec2 end = glm::min(first + step, size);
            const glm::ivec2 outer = glm::max(first - kMargin, 0);
            tiles.push_back({{first, end - first}, {outer, glm::min(end + kMargin, size) - outer}});
        }
    }
    return tiles;
}

glm::ivec2 withinPixels(glm::ivec2 size, double mostPixels) {
    size = glm::max(size, 1);
    const double scale = std::min(std::sqrt(mostPixels / size.x / size.y), 1.0);
    return glm::max(glm::ivec2(glm::dvec2(size) * scale), 1);
}

}  // namespace talus
