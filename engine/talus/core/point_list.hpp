#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "talus/core/color.hpp"
#include "talus/core/error.hpp"

namespace talus {

/// What follows each position in a list of control points.
enum class PointForm : std::uint8_t {
    Alone,     ///< "-1, 0, 1"
    Valued,    ///< "0:0, 0.5:0.2, 1:1"
    Coloured,  ///< "0:#304020, 1:#ffffff"
    Placed,    ///< "-500:200, 40:90": x and z, in the order given
};

struct ControlPoint {
    double position = 0;
    double value = 0;
    Color color{};
};

constexpr std::size_t kMaxControlPoints = 64;
constexpr std::size_t kMaxPlacedPoints = 2000;

constexpr std::size_t mostPoints(PointForm form) {
    return form == PointForm::Placed ? kMaxPlacedPoints : kMaxControlPoints;
}

/// Points between commas or blanks, or between semicolons, which allows decimal commas. Unless they
/// are Placed, they are returned in order of position, and no two may share one.
Result<std::vector<ControlPoint>> parsePoints(std::string_view text, PointForm form);

std::string formatPoints(const std::vector<ControlPoint>& points, PointForm form);

}  // namespace talus
