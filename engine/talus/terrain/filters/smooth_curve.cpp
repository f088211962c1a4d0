#include "talus/terrain/filters/smooth_curve.hpp"

#include <algorithm>
#include <cassert>

namespace talus {

SmoothCurve::SmoothCurve(std::vector<ControlPoint> points) : points_(std::move(points)) {
    assert(points_.size() >= 2);
    const int last = static_cast<int>(points_.size()) - 1;
    const auto secant = [&](int i) {
        i = std::clamp(i, 0, last - 1);
        return (points_[i + 1].value - points_[i].value) /
               (points_[i + 1].position - points_[i].position);
    };
    for (int i = 0; i <= last; ++i) {
        const double before = secant(i - 1);
        const double after = secant(i);
        slopes_.push_back(before * after > 0 ? 2 * before * after / (before + after) : 0);
    }
}

double SmoothCurve::operator()(double position) const {
    const auto next = std::ranges::upper_bound(points_.begin() + 1, points_.end() - 1, position, {},
                                               &ControlPoint::position);
    const auto i = next - points_.begin() - 1;
    const double width = next->position - points_[i].position;
    const double t = std::clamp((position - points_[i].position) / width, 0.0, 1.0);
    return points_[i].value + (next->value - points_[i].value) * t * t * (3 - 2 * t) +
           width * t * (1 - t) * (slopes_[i] * (1 - t) - slopes_[i + 1] * t);
}

}  // namespace talus
