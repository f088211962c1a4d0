#include "talus/look/textures/tile_patterns.hpp"

#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <glm/gtc/constants.hpp>

#include "talus/core/hash.hpp"

#include "talus/look/textures/material_texture.hpp"

namespace talus::tile {
namespace {

/// Doubles the rows by a step of cubic B-spline subdivision, and transposes, so that two calls
/// double both axes.
Grid<float> subdivideAndTranspose(const Grid<float>& coarse) {
    Grid<float> fine(2 * coarse.rows(), coarse.columns());
    for (int x = 0; x < coarse.columns(); ++x) {
        for (int y = 0; y < coarse.rows(); ++y) {
            const float here = coarse(x, y);
            const float next = wrapped(coarse, x, y + 1);
            fine(2 * y, x) = (wrapped(coarse, x, y - 1) + 6 * here + next) / 8;
            fine(2 * y + 1, x) = (here + next) / 2;
        }
    }
    return fine;
}

void standardise(Grid<float>& grid) {
    double sum = 0;
    double squares = 0;
    for (const float value : grid) {
        sum += value;
        squares += static_cast<double>(value) * value;
    }
    const auto count = static_cast<double>(grid.size());
    const auto mean = static_cast<float>(sum / count);
    const auto scale = static_cast<float>(1 / std::sqrt(squares / count - mean * mean));
    for (float& value : grid) value = (value - mean) * scale;
}

}  // namespace

Grid<float> noise(int seed, int cells, float persistence) {
    Random random(seed);
    Grid<float> grid(cells, cells, 0);
    for (float amplitude = 1;; amplitude *= persistence) {
        // The finest octave is never smoothed by subdivision, which would make it twice as strong.
        const float strength = grid.rows() == kSize ? amplitude / 2 : amplitude;
        for (float& value : grid) value += strength * random.between(-1, 1);
        if (grid.rows() == kSize) break;
        grid = subdivideAndTranspose(subdivideAndTranspose(grid));
    }
    standardise(grid);
    return grid;
}

Mipmaps::Mipmaps(const Grid<glm::u8vec4>& texels, glm::vec4 scale, glm::vec4 offset) {
    levels_.emplace_back(texels.columns(), texels.rows());
    for (std::size_t i = 0; i < texels.size(); ++i)
        levels_[0][i] = glm::vec4(texels[i]) / 255.0F * scale + offset;
    addCoarserLevels();
}

Mipmaps::Mipmaps(Grid<glm::vec4> finest) {
    levels_.push_back(std::move(finest));
    addCoarserLevels();
}

void Mipmaps::addCoarserLevels() {
    for (int side = levels_[0].rows() / 2; side > 0; side /= 2) {
        Grid<glm::vec4> level(side, side, glm::vec4(0));
        for (int y = 0; y < 2 * side; ++y) {
            for (int x = 0; x < 2 * side; ++x) level(x / 2, y / 2) += levels_.back()(x, y) / 4.0F;
        }
        levels_.push_back(std::move(level));
    }
}

const Mipmaps& variationMipmaps() {
    static const Mipmaps levels(generateVariation(), glm::vec4(1), glm::vec4(-0.5F));
    return levels;
}

Stone::Stone(Random& random, float radius)
    : radius_(radius), tilt_{random.between(-0.4F, 0.4F), random.between(-0.4F, 0.4F)} {
    float angle = random.next() * glm::two_pi<float>();
    for (glm::vec2& side : sides_) {
        angle +=
            random.between(0.8F, 1.2F) * glm::two_pi<float>() / static_cast<float>(sides_.size());
        side = glm::vec2(std::cos(angle), std::sin(angle)) / (radius * random.between(0.55F, 1));
    }
}

Cells::Cells(int seed, glm::ivec2 count) : centres_(count.x + 2, count.y + 2) {
    for (int y = 0; y < centres_.rows(); ++y) {
        for (int x = 0; x < centres_.columns(); ++x) {
            Random random(seed, x % count.x, y % count.y);
            centres_(x, y) = {x - 1 + random.next(), y - 1 + random.next()};
        }
    }
}

Cell Cells::at(glm::vec2 texel) const {
    const glm::ivec2 count(centres_.columns() - 2, centres_.rows() - 2);
    const glm::vec2 point = glm::fract(texel / float{kSize}) * glm::vec2(count);
    const glm::ivec2 home = glm::min(glm::ivec2(point), count - 1);
    glm::ivec2 best{};
    float nearest = 9;
    float second = 9;
    for (int y = home.y; y < home.y + 3; ++y) {
        for (int x = home.x; x < home.x + 3; ++x) {
            const glm::vec2 offset = point - centres_(x, y);
            const float squared = glm::dot(offset, offset);
            second = std::min(second, std::max(nearest, squared));
            best = squared < nearest ? glm::ivec2(x, y) : best;
            nearest = std::min(nearest, squared);
        }
    }
    return {point - centres_(best.x, best.y), std::sqrt(second) - std::sqrt(nearest),
            best.y % count.y * count.x + best.x % count.x};
}

}  // namespace talus::tile
