#include "talus/core/point_list.hpp"

#include <algorithm>
#include <cmath>

#include "talus/core/text.hpp"

namespace talus {
namespace {

Result<double> parseCoordinate(std::string_view text, PointForm form) {
    const double largest = form == PointForm::Placed ? 1e8 : 1e6;
    TALUS_ASSIGN(const double number, parseNumber(text));
    if (std::abs(number) > largest) return fail("{} is beyond {}", number, largest);
    return number;
}

Result<ControlPoint> parsePoint(std::string_view text, PointForm form) {
    const std::vector<std::string_view> parts = split(text, ':');
    if (parts.size() != (form == PointForm::Alone ? 1U : 2U)) {
        return fail("'{}' is not of the form {}", excerpt(text),
                    form == PointForm::Alone    ? "NUMBER"
                    : form == PointForm::Valued ? "INPUT:OUTPUT"
                    : form == PointForm::Placed ? "X:Z"
                                                : "POSITION:#rrggbb");
    }
    ControlPoint point;
    TALUS_ASSIGN(point.position, parseCoordinate(parts[0], form));
    if (form == PointForm::Valued || form == PointForm::Placed) {
        TALUS_ASSIGN(point.value, parseCoordinate(parts[1], form));
    } else if (form == PointForm::Coloured) {
        TALUS_ASSIGN(point.color, parseColor(parts[1]));
    }
    return point;
}

/// `text` with a semicolon between its points.
std::string withSemicolons(std::string_view text) {
    if (text.find(';') != std::string_view::npos) return std::string(text);
    std::string result;
    for (const char letter : text) {
        const bool gap = letter == ',' || letter == ' ' || letter == '\t';
        while (letter == ':' && result.ends_with(';')) result.pop_back();
        if (!gap || !result.ends_with(':')) result += gap ? ';' : letter;
    }
    return result;
}

}  // namespace

Result<std::vector<ControlPoint>> parsePoints(std::string_view text, PointForm form) {
    constexpr double kLeastGap = 1e-9;
    std::vector<ControlPoint> points;
    const std::string separated = withSemicolons(text);
    for (const std::string_view part : split(separated, ';')) {
        if (trimmed(part).empty()) continue;
        if (points.size() == mostPoints(form))
            return fail("at most {} points are allowed", mostPoints(form));
        TALUS_ASSIGN(points.emplace_back(), parsePoint(part, form));
    }
    if (form == PointForm::Placed) return points;
    std::ranges::sort(points, {}, &ControlPoint::position);
    for (std::size_t i = 1; i < points.size(); ++i) {
        if (points[i].position - points[i - 1].position < kLeastGap)
            return fail("two points lie at {}", points[i].position);
    }
    return points;
}

std::string formatPoints(const std::vector<ControlPoint>& points, PointForm form) {
    std::string text;
    for (const ControlPoint& point : points) {
        text += fmt::format("{}{}", text.empty() ? "" : ", ", point.position);
        if (form == PointForm::Valued || form == PointForm::Placed)
            text += fmt::format(":{}", point.value);
        if (form == PointForm::Coloured) text += ':' + colorText(point.color);
    }
    return text;
}

}  // namespace talus
