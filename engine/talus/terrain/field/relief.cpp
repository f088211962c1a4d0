#include "talus/terrain/field/relief.hpp"

#include <glm/glm.hpp>

#include <array>
#include <numbers>
#include <vector>

namespace talus {

void skyVisibility(const Grid<float>& metres, glm::dvec2 cell, glm::ivec2 first, double radius,
                   std::span<float> out) {
    constexpr int kDirections = 16;
    constexpr std::array<glm::ivec2, 4> kHeadings{{{1, 0}, {2, 1}, {1, 1}, {1, 2}}};

    const int count = static_cast<int>(out.size());
    const float* here = &metres(first.x, first.y);
    std::vector<float> horizon(count);
    std::ranges::fill(out, 0.0F);

    for (int direction = 0; direction < kDirections; ++direction) {
        // Straight, diagonal and knight's moves, turned to each quarter: every step lands on a
        // sample.
        glm::ivec2 heading = kHeadings[direction % 4];
        for (int turn = 0; turn < direction / 4; ++turn) heading = {-heading.y, heading.x};
        const double stepMetres = glm::length(glm::dvec2(heading) * cell);
        std::ranges::fill(horizon, 0.0F);
        for (int steps = 1; steps == 1 || steps * stepMetres <= radius; steps += (steps + 1) / 2) {
            const glm::ivec2 offset = heading * steps;
            const glm::ivec2 there = first + offset;
            if (there.y < 0 || there.y >= metres.rows()) break;
            const auto perMetre = static_cast<float>(1 / (steps * stepMetres));
            const float* row = &metres(0, there.y);
            const int end = std::min(count, metres.columns() - there.x);
            for (int i = std::max(0, -there.x); i < end; ++i) {
                horizon[i] = std::max(horizon[i], (row[there.x + i] - here[i]) * perMetre);
            }
        }
        // Above a horizon at angle h lies cos² h of the light that level ground could receive.
        for (int i = 0; i < count; ++i) out[i] += 1 / ((1 + horizon[i] * horizon[i]) * kDirections);
    }
}

float hillshade(const Heightfield& field, int column, int row) {
    const glm::vec3 towardsSun(-0.5F, std::numbers::sqrt2_v<float> / 2, -0.5F);
    return std::max(glm::dot(field.normal(column, row), towardsSun), 0.0F);
}

}  // namespace talus
