#include "talus/lod/geometric_error.hpp"

#include <glm/glm.hpp>

#include <vector>

namespace talus {

double geometricError(const Grid<float>& depths, const Camera& camera, const Heightfield& field,
                      double share) {
    const glm::dvec3 right = camera.right();
    const glm::dvec3 up = camera.up();
    const glm::dvec3 forward = camera.forward();
    const double focalLength = camera.focalLength(depths.rows());
    // The walls of the block are not part of the surface.
    const glm::dvec2 inside = field.size * (0.5 - 1e-5);

    std::vector<double> errors;
    for (int row = 0; row < depths.rows(); ++row) {
        for (int column = 0; column < depths.columns(); ++column) {
            const double depth = depths(column, row);
            const glm::dvec2 pixel(column + 0.5 - depths.columns() / 2.0,
                                   depths.rows() / 2.0 - row - 0.5);
            glm::dvec3 point = depth * (forward + (pixel.x * right + pixel.y * up) / focalLength);
            const glm::dvec2 at(camera.position.x + point.x, camera.position.z + point.z);
            if (depth == 0 || glm::any(glm::greaterThan(glm::abs(at - field.centre), inside)))
                continue;
            point.y = field.heightAt(at) - camera.position.y;
            const glm::dvec2 exact = glm::dvec2(glm::dot(point, right), glm::dot(point, up)) *
                                     focalLength / glm::dot(point, forward);
            errors.push_back(glm::distance(pixel, exact));
        }
    }
    if (errors.empty()) return 0;
    const auto rank = errors.begin() + std::lround(share * static_cast<double>(errors.size() - 1));
    std::nth_element(errors.begin(), rank, errors.end());
    return *rank;
}

}  // namespace talus
