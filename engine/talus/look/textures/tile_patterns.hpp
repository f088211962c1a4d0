#pragma once

#include <glm/glm.hpp>
#include <glm/gtc/type_precision.hpp>

#include <algorithm>
#include <array>
#include <vector>

#include "talus/core/grid.hpp"
#include "talus/core/hash.hpp"
#include "talus/core/shared_counts.hpp"

/// Patterns that wrap around, from which the built-in textures are made.
namespace talus::tile {

constexpr int kSize = glsl::kTileTexels;

template <class T>
T& wrapped(Grid<T>& grid, int x, int y) {
    return grid(x & (grid.columns() - 1), y & (grid.rows() - 1));
}

template <class T>
const T& wrapped(const Grid<T>& grid, int x, int y) {
    return grid(x & (grid.columns() - 1), y & (grid.rows() - 1));
}

/// Interpolates between texel centres, as a GPU does.
template <class T>
T sampled(const Grid<T>& grid, glm::dvec2 uv) {
    // As glm::fract, whose floor is slow without SSE4.
    const glm::dvec2 whole = glm::i64vec2(uv);
    const glm::dvec2 at = (uv - (whole - glm::dvec2(glm::greaterThan(whole, uv)))) *
                              static_cast<double>(grid.rows()) +
                          (grid.rows() - 0.5);
    const glm::ivec2 corner = at;
    const glm::vec2 within = at - glm::dvec2(corner);
    const auto across = [&](int y) {
        return glm::mix(wrapped(grid, corner.x, y), wrapped(grid, corner.x + 1, y), within.x);
    };
    return glm::mix(across(corner.y), across(corner.y + 1), within.y);
}

/// A square texture with its mipmap chain, as on the GPU.
class Mipmaps {
public:
    /// Each texel, from 0 to 1, is multiplied by `scale`, and `offset` is added.
    Mipmaps(const Grid<glm::u8vec4>& texels, glm::vec4 scale, glm::vec4 offset);
    explicit Mipmaps(Grid<glm::vec4> finest);

    /// From the level that best suits a pixel which covers `texelsPerSample` of the finest.
    glm::vec4 at(glm::dvec2 uv, double texelsPerSample) const {
        const int coarsest = static_cast<int>(levels_.size()) - 1;
        return sampled(levels_[std::clamp(std::ilogb(1.41 * texelsPerSample), 0, coarsest)], uv);
    }

    glm::vec4 level(int index, glm::dvec2 uv) const { return sampled(levels_[index], uv); }

private:
    void addCoarserLevels();

    std::vector<Grid<glm::vec4>> levels_;
};

/// Of generateVariation, around 0.
const Mipmaps& variationMipmaps();

/// Fractal noise with mean 0 and standard deviation 1. The coarsest octave has `cells` (a power of
/// two) across the tile, and each finer one is `persistence` times as strong.
Grid<float> noise(int seed, int cells, float persistence);

/// The x and y of the unit normal, from `heightAt(x, y)` in texel widths.
template <class HeightAt>
glm::vec2 leanAt(int x, int y, HeightAt heightAt) {
    return glm::normalize(glm::vec3(heightAt(x - 1, y) - heightAt(x + 1, y),
                                    heightAt(x, y - 1) - heightAt(x, y + 1), 2));
}

/// An angular stone seen from above: a few random sides, and a tilted top.
class Stone {
public:
    Stone(Random& random, float radius);

    /// Calls `visit(offset, inside)` for each texel, with `inside` from 0 at a side to 1 in the
    /// middle.
    template <class Visit>
    void forEachTexel(Visit visit) const {
        const int reach = static_cast<int>(1.6F * radius_);
        for (int y = -reach; y <= reach; ++y) {
            for (int x = -reach; x <= reach; ++x) {
                float inside = 1;
                for (const glm::vec2 side : sides_)
                    inside = std::min(inside, 1 - glm::dot(side, glm::vec2(x, y)));
                if (inside > 0) visit(glm::ivec2(x, y), inside);
            }
        }
    }

    /// In radii.
    float topAt(glm::vec2 offset) const { return 0.55F + glm::dot(tilt_, offset) / radius_; }

private:
    float radius_;
    glm::vec2 tilt_;
    std::array<glm::vec2, 5> sides_{};
};

/// A point's place in a cellular pattern, in cells.
struct Cell {
    glm::vec2 fromCentre{};
    float toBorder = 0;
    int id = 0;
};

/// Irregular cells, `count` of them along each axis of the tile.
class Cells {
public:
    Cells(int seed, glm::ivec2 count);

    Cell at(glm::vec2 texel) const;

private:
    Grid<glm::vec2> centres_;
};

}  // namespace talus::tile
