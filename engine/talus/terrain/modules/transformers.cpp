// libnoise's affine transformers. Scaling and translating leave a grid a grid, which keeps what
// follows on the fast path.

#include <algorithm>
#include <cmath>

#include "talus/terrain/modules/block.hpp"

namespace talus::modules {
namespace {

/// The rows of libnoise's matrix.
std::array<glm::dvec3, 3> rotationBy(glm::dvec3 degrees) {
    const glm::dvec3 c = glm::cos(glm::radians(degrees));
    const glm::dvec3 s = glm::sin(glm::radians(degrees));
    return {{{s.y * s.x * s.z + c.y * c.z, c.x * s.z, s.y * c.z - c.y * s.x * s.z},
             {s.y * s.x * c.z - c.y * s.z, c.x * c.z, -c.y * s.x * c.z - s.y * s.z},
             {-s.y * c.x, s.x, c.y * c.x}}};
}

}  // namespace

void transformPoints(const Module& module, const BlockPoints& points, BlockPoints& out) {
    const bool turns = module.type == ModuleType::RotatePoint;
    const glm::dvec3 scales = module.type == ModuleType::ScalePoint ? module.scales : glm::dvec3(1);
    const glm::dvec3 shift =
        module.type == ModuleType::TranslatePoint ? module.translation : glm::dvec3(0);
    out.rows = points.rows;
    out.onGrid = points.onGrid && !turns;
    const glm::dvec3 reach = points.furthest * glm::abs(scales) + glm::abs(shift);
    out.furthest = turns ? 2 * points.furthest
                         : std::min(std::max({reach.x, reach.y, reach.z}), kFurthestCoordinate);
    if (turns) return rotatePoints(rotationBy(module.angles), points, out);
    for (int axis = 0; axis < 3; ++axis)
        scaleAxis(points.axes[axis].data(), points.onGrid ? kBlockSide : points.samples(),
                  scales[axis], shift[axis], out.axes[axis].data());
}

}  // namespace talus::modules
