// Fournier, Fussell and Carpenter's midpoint displacement, 1982. Each displacement is a hash of its
// place and level, so a finer grid or a different window sees the same land.

#include <glm/common.hpp>

#include "talus/core/hash.hpp"
#include "talus/core/parallel.hpp"
#include "talus/terrain/field/heightfield.hpp"
#include "talus/terrain/noise/noise_job.hpp"

namespace talus {
namespace {

/// Part of one level's endless lattice.
struct Level {
    glm::ivec2 first{};
    Grid<float> values;

    float at(glm::ivec2 point) const {
        return values.clamped(point.x - first.x, point.y - first.y);
    }
};

/// Wide enough that what is wrong at its rim never reaches the points, on this level or a finer
/// one.
Level levelAround(const SampleGrid& points, double spacing) {
    constexpr int kMargin = 5;
    const glm::ivec2 first = glm::ivec2(glm::floor(points.at(0, 0) / spacing)) - kMargin;
    const glm::ivec2 last =
        glm::ivec2(glm::ceil(points.at(points.samples.x - 1, points.samples.y - 1) / spacing)) +
        kMargin;
    return {first, Grid<float>(last.x - first.x + 1, last.y - first.y + 1)};
}

template <class Visit>
void forEachPoint(Level& level, Visit visit) {
    parallelFor(level.values.rows(), [&](int row) {
        for (int column = 0; column < level.values.columns(); ++column) {
            visit(level.first + glm::ivec2(column, row), level.values(column, row));
        }
    });
}

void subdivide(const Level& coarse, int seed, float amplitude, Level& fine) {
    const auto displacement = [&](glm::ivec2 p) {
        return amplitude * Random(seed, p.x, p.y).between(-1, 1);
    };
    forEachPoint(fine, [&](glm::ivec2 p, float& value) {
        const glm::ivec2 corner = p >> 1;
        value = coarse.at(corner);
        if ((p.x & p.y & 1) == 0) return;
        value = (value + coarse.at(corner + glm::ivec2(1, 0)) +
                 coarse.at(corner + glm::ivec2(0, 1)) + coarse.at(corner + 1)) /
                    4 +
                displacement(p);
    });
    forEachPoint(fine, [&](glm::ivec2 p, float& value) {
        if (((p.x ^ p.y) & 1) == 0) return;
        constexpr float kShorterReach = 0.71F;
        const glm::ivec2 east(1, 0);
        const glm::ivec2 south(0, 1);
        const glm::ivec2 inside =
            glm::clamp(p, fine.first + 1,
                       fine.first + glm::ivec2(fine.values.columns(), fine.values.rows()) - 2);
        if (inside != p) return;
        value =
            (fine.at(p - east) + fine.at(p + east) + fine.at(p - south) + fine.at(p + south)) / 4 +
            kShorterReach * displacement(p);
    });
}

}  // namespace

void evaluateDiamondSquare(const Fractal& fractal, const SampleGrid& points, NoiseOutput output,
                           Grid<float>& out) {
    // Oblong cells follow their longer side, which keeps the lattice near the size of the grid.
    // Very far out, it also stops short of indices that an int cannot hold.
    const glm::dvec2 furthest = glm::max(glm::abs(points.at(0, 0)),
                                         glm::abs(points.at(points.samples.x, points.samples.y)));
    const double finest = std::max(1.4 * std::max(points.spacing.x, points.spacing.y),
                                   std::max(furthest.x, furthest.y) / (1 << 29));
    double spacing = std::max(1000 / fractal.frequency, finest);
    Level level = levelAround(points, spacing);
    forEachPoint(level, [&](glm::ivec2 p, float& value) {
        value = Random(fractal.seed, p.x, p.y).between(-1, 1);
    });

    const auto falloff =
        static_cast<float>(std::min(2 * fractal.persistence * fractal.roughness, 1.0));
    float amplitude = 1;
    for (int depth = 1; spacing > finest; ++depth) {
        spacing /= 2;
        amplitude *= falloff;
        Level fine = levelAround(points, spacing);
        subdivide(level, offsetSeed(fractal.seed, depth * 1000), amplitude, fine);
        level = std::move(fine);
    }
    parallelFor(out.rows(), [&](int row) {
        for (int column = 0; column < out.columns(); ++column) {
            const double value =
                bilinear(level.values, points.at(column, row) / spacing - glm::dvec2(level.first));
            out(column, row) = static_cast<float>(value * output.gain + output.offset) +
                               (output.add ? out(column, row) : 0);
        }
    });
}

}  // namespace talus
