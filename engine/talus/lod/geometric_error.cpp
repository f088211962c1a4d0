#include "talus/lod/geometric_error.hpp"

#include <glm/glm.hpp>

#include <vector>

#include "talus/core/parallel.hpp"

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

}  // namespace

double geometricError(const Grid<float>& depths, const Camera& camera, const Heightfield& field,
                      double share) {
    const glm::dvec3 right = camera.right();
    const glm::dvec3 up = camera.up();
    const glm::dvec3 forward = camera.forward();
    const double focalLength = camera.focalLength(depths.rows());
    // The walls of the block are not part of the surface.
    const glm::dvec2 inside = field.size * (0.5 - 1e-5);

    const auto onSurface = [&](glm::dvec3 fromEye) {
        const glm::dvec2 at(camera.position.x + fromEye.x, camera.position.z + fromEye.z);
        return glm::all(glm::lessThanEqual(glm::abs(at - field.centre), inside));
    };
    const double highest = rangeOf(field.metres).max;

    std::vector<std::vector<double>> rows(depths.rows());
    parallelFor(depths.rows(), [&](int row) {
        for (int column = 0; column < depths.columns(); ++column) {
            const glm::dvec2 pixel(column + 0.5 - depths.columns() / 2.0,
                                   depths.rows() / 2.0 - row - 0.5);
            const glm::dvec3 ray = forward + (pixel.x * right + pixel.y * up) / focalLength;
            if (depths(column, row) == 0) {
                if (ray.y >= 0 && camera.position.y > highest) continue;
                const glm::dvec3 direction = glm::normalize(ray);
                const std::optional<double> hit = field.intersect(camera.position, direction);
                if (hit && onSurface(*hit * direction))
                    rows[row].push_back(pixelsToDrawn(depths, column, row));
            } else if (glm::dvec3 point = double{depths(column, row)} * ray; onSurface(point)) {
                point.y =
                    field.heightAt({camera.position.x + point.x, camera.position.z + point.z}) -
                    camera.position.y;
                const glm::dvec2 exact = glm::dvec2(glm::dot(point, right), glm::dot(point, up)) *
                                         focalLength / glm::dot(point, forward);
                rows[row].push_back(glm::distance(pixel, exact));
            }
        }
    });
    std::vector<double> errors;
    for (const std::vector<double>& row : rows) errors.insert(errors.end(), row.begin(), row.end());
    if (errors.empty()) return 0;
    const auto rank = errors.begin() + std::lround(share * static_cast<double>(errors.size() - 1));
    std::nth_element(errors.begin(), rank, errors.end());
    return *rank;
}

}  // namespace talus
