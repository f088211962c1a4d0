// Lines of x, y and z that lie on a regular grid, in any order. GDAL's driver needs them sorted,
// and in plain ASCII.

#include <glm/vec3.hpp>

#include <set>

#include "talus/io/import/ground_scale.hpp"
#include "talus/io/import/readers.hpp"
#include "talus/io/import/text_lines.hpp"

namespace talus {
namespace {

struct Layout {
    bool commas = false;  ///< Commas separate fields; otherwise they are decimal commas.
    glm::ivec3 fields{0, 1, 2};
    std::int64_t firstLine = 0;
};

bool onlyNumbers(const std::vector<std::string_view>& fields) {
    return fields.size() >= 3 && std::ranges::all_of(fields, [](std::string_view field) {
               return gridNumber(field).has_value();
           });
}

/// Which fields hold x, y and z, if a heading names all three.
std::optional<glm::ivec3> fieldsByName(std::string_view heading) {
    std::vector<std::string_view> names;
    splitFields(heading, true, names);
    std::erase_if(names, [](std::string_view name) { return name[0] == '(' || name[0] == '['; });
    glm::ivec3 fields(-1);
    for (int i = 0; i < std::ssize(names); ++i) {
        const std::string name = lowerCase(names[i]);
        const auto any = [&](auto... starts) { return (name.starts_with(starts) || ...); };
        if (any("x", "lon", "east")) fields.x = i;
        if (any("y", "lat", "north")) fields.y = i;
        if (any("z", "elev", "height", "alt")) fields.z = i;
    }
    if (std::min({fields.x, fields.y, fields.z}) < 0) return std::nullopt;
    return fields;
}

std::optional<Layout> findLayout(std::string_view text) {
    constexpr int kHeadingLines = 8;
    Layout layout;
    bool named = false;
    TextLines lines(text);
    std::vector<std::string_view> fields;
    for (int i = 0; i < kHeadingLines && lines.next(); ++i) {
        for (const bool commas : {false, true}) {
            splitFields(lines.line(), commas, fields);
            if (onlyNumbers(fields)) return Layout{commas, layout.fields, lines.number()};
        }
        // Under a heading, a line with a place is a point, whatever else it holds.
        for (const bool commas : {false, true}) {
            splitFields(lines.line(), commas, fields);
            const auto isNumber = [&](int field) {
                return field < std::ssize(fields) && gridNumber(fields[field]);
            };
            if (named && isNumber(layout.fields.x) && isNumber(layout.fields.y))
                return Layout{commas, layout.fields, lines.number()};
        }
        if (const auto found = fieldsByName(lines.line()))
            std::tie(layout.fields, named) = std::pair(*found, true);
    }
    return std::nullopt;
}

template <class Visit>
Result<> forEachPoint(std::string_view text, const Layout& layout, const Progress& progress,
                      Visit visit) {
    std::vector<std::string_view> fields;
    std::size_t expected = 0;
    for (TextLines lines(text); lines.next();) {
        if (lines.number() < layout.firstLine) continue;
        splitFields(lines.line(), layout.commas, fields);
        if (expected == 0) expected = fields.size();
        if (fields.size() != expected) {
            return fail(
                "line {}: expected {} numbers, found {}{}", lines.number(), expected, fields.size(),
                layout.commas ? "; with decimal commas, separate fields by semicolons" : "");
        }
        glm::dvec3 point{};
        for (int axis = 0; axis < 3; ++axis) {
            const std::string_view field =
                layout.fields[axis] < std::ssize(fields) ? fields[layout.fields[axis]] : "";
            const std::optional<double> number = gridNumber(field);
            if (!number || (axis < 2 && !(std::abs(*number) < 1e12))) {
                return fail("line {}: '{}' is not a number", lines.number(), excerpt(field));
            }
            point[axis] = *number;
        }
        if (const Result<> visited = visit(point); !visited) {
            return fail("line {}: {}", lines.number(), visited.error().message);
        }
        TALUS_TRY(lines.report(progress));
    }
    return {};
}

tl::unexpected<Error> irregular() {
    return fail(
        "its points are not on a regular grid; grid them first, for example with gdal_grid");
}

struct Axis {
    double first = 0;
    double step = 1;
    int count = 1;

    int indexOf(double position) const {
        return static_cast<int>(std::lround((position - first) / step));
    }
};

Result<Axis> regularAxis(const std::set<double>& positions) {
    if (positions.size() < 2) return fail("it needs at least two rows and two columns of points");
    const std::vector<double> sorted(positions.begin(), positions.end());
    std::vector<double> gaps;
    for (std::size_t i = 1; i < sorted.size(); ++i) gaps.push_back(sorted[i] - sorted[i - 1]);
    std::vector<double> bySize = gaps;
    std::ranges::sort(bySize);
    // Counting the steps gap by gap keeps rounded coordinates from adding up to a whole cell.
    double steps = 0;
    for (const double gap : gaps) steps += std::round(gap / bySize[(bySize.size() - 1) / 2]);
    if (steps >= kMaxSide) return irregular();
    const Axis axis{sorted.front(), (sorted.back() - sorted.front()) / steps,
                    static_cast<int>(steps) + 1};
    constexpr double kRoundingSlack = 0.2;
    for (const double position : sorted) {
        const double index = (position - axis.first) / axis.step;
        if (std::abs(index - std::round(index)) > kRoundingSlack) return irregular();
    }
    return axis;
}

}  // namespace

bool looksLikeXyz(std::string_view start) {
    return findLayout(start).has_value();
}

Result<Raster> readXyz(const ReadRequest& request) {
    std::string storage;
    const std::string_view text = decodeText(request.file.bytes(), storage);
    const std::optional<Layout> layout = findLayout(text);
    if (!layout) return fail("it has no lines of x, y and z");

    std::set<double> eastings;
    std::set<double> northings;
    double points = 0;
    TALUS_TRY(forEachPoint(text, *layout, request.progress.part(0, 0.5),
                           [&](glm::dvec3 point) -> Result<> {
                               eastings.insert(point.x);
                               northings.insert(point.y);
                               ++points;
                               if (std::max(eastings.size(), northings.size()) > kMaxSide)
                                   return irregular();
                               return {};
                           }));
    TALUS_ASSIGN(const Axis east, regularAxis(eastings));
    TALUS_ASSIGN(const Axis north, regularAxis(northings));
    constexpr double kLeastFilled = 0.02;
    if (points < kLeastFilled * east.count * north.count) return irregular();

    TALUS_ASSIGN(Raster raster, Raster::create("XYZ grid", east.count, north.count));
    std::ranges::fill(raster.values, kVoid);
    TALUS_TRY(forEachPoint(
        text, *layout, request.progress.part(0.5, 1), [&](glm::dvec3 point) -> Result<> {
            float& value = raster.values(east.indexOf(point.x), north.indexOf(point.y));
            if (!std::isnan(value) && value != static_cast<float>(point.z)) {
                return fail("a second height for x {}, y {}", point.x, point.y);
            }
            value = static_cast<float>(point.z);
            return {};
        }));
    TALUS_TRY(placeOnGround(raster, {{east.first - east.step / 2, east.step, 0,
                                      north.first - north.step / 2, 0, north.step},
                                     projectionBeside(request.file.path())}));
    return raster;
}

}  // namespace talus
