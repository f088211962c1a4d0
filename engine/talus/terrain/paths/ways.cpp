#include "talus/terrain/paths/ways.hpp"

#include "talus/core/point_list.hpp"
#include "talus/core/text.hpp"

namespace talus {
namespace {

std::string withAllReplaced(std::string text, std::string_view from, std::string_view to) {
    for (std::size_t at = text.find(from); at != std::string::npos;
         at = text.find(from, at + to.size()))
        text.replace(at, from.size(), to);
    return text;
}

Polyline polylineOf(const std::vector<ControlPoint>& points) {
    Polyline places;
    for (const ControlPoint& point : points) places.emplace_back(point.position, point.value);
    return places;
}

Result<Way> parseWay(std::string_view text) {
    const std::vector<std::string_view> fields = split(text, ';');
    if (fields.size() < 5) return fail("it is not KIND;WIDTH;SURFACE;POINTS;NAME");
    TALUS_ASSIGN(const int kind, parseChoice(fields[0], kRoadKindNames));
    TALUS_ASSIGN(const double width, parseNumber(fields[1]));
    TALUS_ASSIGN(const int paving, parseChoice(fields[2], kPavingNames));
    TALUS_ASSIGN(const auto points, parsePoints(fields[3], PointForm::Placed));
    if (width < kNarrowestWay || width > kWidestWay)
        return fail("its width must be from {} to {} m", kNarrowestWay, kWidestWay);
    const std::string name(text.substr(fields[4].data() - text.data()));
    return Way{static_cast<RoadKind>(kind), width, static_cast<Paving>(paving), polylineOf(points),
               withAllReplaced(withAllReplaced(name, "%7C", "|"), "%25", "%")};
}

}  // namespace

std::string formatWays(std::span<const Way> ways) {
    std::string text;
    for (const Way& way : ways)
        text += fmt::format("{}{};{};{};{};{}", text.empty() ? "" : "|",
                            kRoadKindNames[static_cast<int>(way.kind)], way.width,
                            kPavingNames[static_cast<int>(way.paving)], formatPath(way.points),
                            withAllReplaced(withAllReplaced(way.name, "%", "%25"), "|", "%7C"));
    return text;
}

Result<std::vector<Way>> parseWays(std::string_view text) {
    std::vector<Way> ways;
    for (const std::string_view part : split(text, '|')) {
        if (trimmed(part).empty()) continue;
        TALUS_ASSIGN(Way way, withContext(fmt::format("way {}", ways.size() + 1), parseWay(part)));
        ways.push_back(std::move(way));
    }
    return ways;
}

Polyline parsePath(std::string_view text) {
    return polylineOf(parsePoints(text, PointForm::Placed).value_or(std::vector<ControlPoint>()));
}

std::string formatPath(const Polyline& points) {
    std::vector<ControlPoint> rounded;
    for (const glm::dvec2 point : points)
        rounded.push_back(
            {std::round(100 * point.x) / 100 + 0.0, std::round(100 * point.y) / 100 + 0.0});
    return formatPoints(rounded, PointForm::Placed);
}

}  // namespace talus
