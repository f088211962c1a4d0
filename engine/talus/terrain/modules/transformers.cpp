// libnoise's affine transformers. Scaling and translating leave a grid a grid, which keeps what
// follows on the fast path.

#include <algorithm>
#include <cmath>

#include "talus/terrain/modules/block.hpp"

namespace talus::modules {
namespace {

/// Keeps a chain of scalings from overflowing.
constexpr double kFurthestCoordinate = 1e18;

/// The rows of libnoise's matrix.
std::array<glm::dvec3, 3> rotationBy(glm::dvec3 degrees) {
    const glm::dvec3 c = glm::cos(glm::radians(degrees));
    const glm::dvec3 s = glm::sin(glm::radians(degrees));
    return {{{s.y * s.x * s.z + c.y * c.z, c.x * s.z, s.y * c.z - c.y * s.x * s.z},
             {s.y * s.x * c.z - c.y * s.z, c.x * c.z, -c.y * s.x * c.z - s.y * s.z},
             {-s.y * c.x, s.x, c.y * c.x}}};
}

void rotatePoints(glm::dvec3 degrees, const BlockPoints& points, BlockPoints& out) {
    const std::array<glm::dvec3, 3> rows = rotationBy(degrees);
    for (int i = 0; i < points.samples(); ++i) {
        const glm::dvec3 point = points.at(i);
        for (int axis = 0; axis < 3; ++axis) out.axes[axis][i] = glm::dot(rows[axis], point);
    }
    out.onGrid = false;
    out.furthest = 2 * points.furthest;
}

}  // namespace

void transformPoints(const Module& module, const BlockPoints& points, BlockPoints& out) {
    out.rows = points.rows;
    if (module.type == ModuleType::RotatePoint) return rotatePoints(module.angles, points, out);

    const bool scaling = module.type == ModuleType::ScalePoint;
    out.onGrid = points.onGrid;
    out.furthest = 0;
    for (int axis = 0; axis < 3; ++axis) {
        const double scale = scaling ? module.scales[axis] : 1;
        const double shift = scaling ? 0 : module.translation[axis];
        const int count = !points.onGrid ? points.samples() : axis == 1 ? 1 : kBlockSide;
        for (int i = 0; i < count; ++i)
            out.axes[axis][i] =
                std::min(std::max(points.axes[axis][i] * scale + shift, -kFurthestCoordinate),
                         kFurthestCoordinate);
        out.furthest = std::max(
            out.furthest,
            std::min(points.furthest * std::abs(scale) + std::abs(shift), kFurthestCoordinate));
    }
}

}  // namespace talus::modules
