// Inverted cellular noise, summed over octaves, has the rounded tops and creases of cumulus
// (Schneider, "The Real-time Volumetric Cloudscapes of Horizon Zero Dawn", 2015).

#include <glm/glm.hpp>

#include <array>
#include <vector>

#include "talus/core/hash.hpp"
#include "talus/look/textures/material_texture.hpp"

namespace talus {
namespace {

constexpr int kSide = kCloudNoiseSize;
constexpr int kVoxels = kSide * kSide * kSide;

/// About 1 at each of `cells` cubed random points, falling to 0 between them.
std::vector<float> billows(int seed, int cells) {
    const float cell = static_cast<float>(kSide) / static_cast<float>(cells);
    const int reach = static_cast<int>(cell);
    std::vector<float> nearest(kVoxels, cell * cell);
    Random random(seed);
    for (int i = 0; i < cells * cells * cells; ++i) {
        const glm::ivec3 home(i % cells, i / cells % cells, i / (cells * cells));
        const glm::vec3 centre =
            cell * (glm::vec3(home) + glm::vec3{random.next(), random.next(), random.next()});
        const glm::ivec3 first = glm::ivec3(centre) - reach;
        for (int z = first.z; z <= first.z + 2 * reach + 1; ++z) {
            for (int y = first.y; y <= first.y + 2 * reach + 1; ++y) {
                float* line = &nearest[static_cast<std::size_t>((z & (kSide - 1)) * kSide +
                                                                (y & (kSide - 1))) *
                                       kSide];
                for (int x = first.x; x <= first.x + 2 * reach + 1; ++x) {
                    const glm::vec3 offset = glm::vec3(x, y, z) - centre;
                    line[x & (kSide - 1)] =
                        std::min(line[x & (kSide - 1)], glm::dot(offset, offset));
                }
            }
        }
    }
    for (float& value : nearest) value = 1 - std::sqrt(value) / cell;
    return nearest;
}

}  // namespace

Grid<glm::u8vec4> generateCloudNoise() {
    const std::array octaves{billows(1, 4), billows(2, 9), billows(3, 19)};
    Grid<glm::u8vec4> voxels(kSide, kSide * kSide);
    for (int i = 0; i < kVoxels; ++i) {
        const glm::vec3 sizes(octaves[0][i], octaves[1][i], octaves[2][i]);
        const glm::vec4 value(glm::dot(sizes, {0.68F, 0.27F, 0.05F}),
                              glm::dot(sizes, {0.2F, 0.52F, 0.28F}), 0, 0);
        voxels[i] = glm::clamp(value * 1.5F - 0.22F, 0.0F, 1.0F) * 255.0F + 0.5F;
    }
    return voxels;
}

}  // namespace talus
