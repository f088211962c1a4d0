// libnoise's Curve and Terrace, as piecewise cubics.

#include <algorithm>
#include <cassert>

#include "talus/core/point_list.hpp"
#include "talus/terrain/modules/block.hpp"

namespace talus::modules {

std::vector<Piece> piecesOf(const Module& module) {
    const bool curve = module.type == ModuleType::Curve;
    if (!curve && module.type != ModuleType::Terrace) return {};
    const std::vector<ControlPoint> points =
        *parsePoints(module.controlPoints, curve ? PointForm::Valued : PointForm::Alone);
    assert(points.size() >= 2);
    const int last = static_cast<int>(points.size()) - 1;
    const auto output = [&](int i) {
        const ControlPoint& point = points[std::clamp(i, 0, last)];
        return curve ? point.value : point.position;
    };

    std::vector<Piece> pieces{{.coefficients = {output(0), 0, 0, 0}}};
    for (int i = 0; i < last; ++i) {
        const double from = output(i);
        const double rise = output(i + 1) - from;
        glm::dvec4 cubic = module.invertTerraces ? glm::dvec4(from, 2 * rise, -rise, 0)
                                                 : glm::dvec4(from, 0, rise, 0);
        if (curve) {
            const double third = (output(i + 2) - output(i + 1)) - (output(i - 1) - from);
            cubic = {from, output(i + 1) - output(i - 1), output(i - 1) - from - third, third};
        }
        pieces.push_back({static_cast<float>(points[i].position),
                          static_cast<float>(1 / (points[i + 1].position - points[i].position)),
                          cubic});
    }
    pieces.push_back({static_cast<float>(points[last].position), 0, {output(last), 0, 0, 0}});
    return pieces;
}

}  // namespace talus::modules
