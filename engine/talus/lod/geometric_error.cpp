#include "talus/lod/geometric_error.hpp"

#include <glm/glm.hpp>

#include <array>
#include <utility>
#include <vector>

#include "talus/terrain/field/grid_tools.hpp"

namespace talus {

namespace {

/// Along its column or its row.
double pixelsToDrawn(const Grid<float>& depths, int column, int row) {
    for (int step = 1; step < std::max(depths.columns(), depths.rows()); ++step) {
        if (depths.clamped(column, row + step) > 0 || depths.clamped(column, row - step) > 0 ||
            depths.clamped(column + step, row) > 0 || depths.clamped(column - step, row) > 0)
            return step;
    }
    return std::numeric_limits<double>::infinity();
}

/// The empty pixels that should show land. Rays are slow, so they start beside what was drawn and
/// on a coarse grid, and spread only for as long as they find land.
template <class SeesLand>
std::vector<glm::ivec2> missingPixels(const Grid<float>& depths, SeesLand seesLand) {
    constexpr int kPixelsBetweenProbes = 16;
    constexpr std::array<glm::ivec2, 4> kNeighbours{{{1, 0}, {-1, 0}, {0, 1}, {0, -1}}};
    const glm::ivec2 last(depths.columns() - 1, depths.rows() - 1);
    Grid<bool> queued(depths.columns(), depths.rows(), false);
    std::vector<glm::ivec2> queue;
    const auto enqueue = [&](glm::ivec2 at) {
        at = glm::clamp(at, glm::ivec2(0), last);
        if (depths(at.x, at.y) == 0 && !std::exchange(queued(at.x, at.y), true))
            queue.push_back(at);
    };
    const auto enqueueAround = [&](glm::ivec2 at) {
        for (const glm::ivec2 step : kNeighbours) enqueue(at + step);
    };
    for (int row = 0; row <= last.y; ++row) {
        for (int column = 0; column <= last.x; ++column) {
            if (depths(column, row) > 0) enqueueAround({column, row});
            if (column % kPixelsBetweenProbes == 0 && row % kPixelsBetweenProbes == 0)
                enqueue({column, row});
        }
    }
    std::vector<glm::ivec2> missing;
    while (!queue.empty()) {
        const glm::ivec2 at = queue.back();
        queue.pop_back();
        if (!seesLand(at)) continue;
        missing.push_back(at);
        enqueueAround(at);
    }
    return missing;
}

}  // namespace

glm::dvec3 rayThrough(const Camera& camera, glm::ivec2 size, glm::ivec2 pixel) {
    const glm::dvec2 off =
        (glm::dvec2(pixel) + 0.5 - glm::dvec2(size) / 2.0) / camera.focalLength(size.y);
    return camera.forward() + off.x * camera.right() - off.y * camera.up();
}

double pixelsOffGround(const Camera& camera, int rows, glm::dvec3 fromEye, double ground) {
    const glm::dmat3 axes(camera.right(), camera.up(), camera.forward());
    const auto onScreen = [&](glm::dvec3 point) {
        const glm::dvec3 seen = point * axes;
        return glm::dvec2(seen) / seen.z;
    };
    return camera.focalLength(rows) *
           glm::distance(onScreen(fromEye),
                         onScreen({fromEye.x, ground - camera.position.y, fromEye.z}));
}

double geometricError(const Grid<float>& depths, const Camera& camera, const Heightfield& field,
                      double share) {
    const glm::ivec2 size(depths.columns(), depths.rows());
    // The walls of the block are not part of the surface.
    const glm::dvec2 inside = field.size * (0.5 - 1e-5);

    const auto onSurface = [&](glm::dvec3 fromEye) {
        const glm::dvec2 at(camera.position.x + fromEye.x, camera.position.z + fromEye.z);
        return glm::all(glm::lessThanEqual(glm::abs(at - field.centre), inside));
    };

    std::vector<double> errors;
    for (int row = 0; row < depths.rows(); ++row) {
        for (int column = 0; column < depths.columns(); ++column) {
            if (depths(column, row) == 0) continue;
            const glm::dvec3 point =
                double{depths(column, row)} * rayThrough(camera, size, {column, row});
            if (!onSurface(point)) continue;
            const glm::dvec3 at = camera.position + point;
            errors.push_back(pixelsOffGround(camera, size.y, point, field.heightAt({at.x, at.z})));
        }
    }
    const auto seesLand = [&](glm::ivec2 at) {
        const glm::dvec3 direction = glm::normalize(rayThrough(camera, size, at));
        const std::optional<double> hit = field.intersect(camera.position, direction);
        return hit && onSurface(*hit * direction);
    };
    for (const glm::ivec2 at : missingPixels(depths, seesLand))
        errors.push_back(pixelsToDrawn(depths, at.x, at.y));
    if (errors.empty()) return 0;
    return valueOfRank(errors, std::lround(share * static_cast<double>(errors.size() - 1)));
}

}  // namespace talus
