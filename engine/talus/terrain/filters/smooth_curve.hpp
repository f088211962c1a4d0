#pragma once

#include <vector>

#include "talus/core/point_list.hpp"

namespace talus {

/// A cubic through two or more points that never overshoots them (Fritsch and Butland, 1984).
/// Beyond them it is level.
class SmoothCurve {
public:
    explicit SmoothCurve(std::vector<ControlPoint> points);

    double operator()(double position) const;

private:
    std::vector<ControlPoint> points_;
    std::vector<double> slopes_;
};

}  // namespace talus
