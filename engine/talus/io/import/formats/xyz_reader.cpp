// Lines of x, y and z that lie on a regular grid, in any order. GDAL's driver needs them sorted,
// and in plain ASCII.

#include <set>

#include "talus/io/geo/coordinates.hpp"
#include "talus/io/import/formats/readers.hpp"
#include "talus/io/import/infer/companions.hpp"
#include "talus/io/import/infer/xyz_layout.hpp"
#include "talus/io/import/raster/text_lines.hpp"

namespace talus {
namespace {

template <class Visit>
Result<> forEachPoint(std::string_view text, const XyzLayout& layout, const Progress& progress,
                      Visit visit) {
    std::vector<std::string_view> fields;
    std::size_t expected = 0;
    for (TextLines lines(text); lines.next();) {
        if (lines.number() < layout.firstLine) continue;
        layout.split(lines.line(), fields);
        if (expected == 0) expected = std::max(fields.size(), layout.headings);
        // A void may be an empty cell, or a missing last one.
        if (layout.separator == 0 && fields.size() < expected)
            splitCells(lines.line(), separatorOf(lines.line()), fields);
        if (layout.separator == '\t' && fields.size() + 1 == expected) fields.emplace_back();
        while (fields.size() > expected && fields.back().empty()) fields.pop_back();
        if (fields.size() != expected) {
            return fail(
                "line {}: expected {} numbers, found {}{}", lines.number(), expected, fields.size(),
                layout.commas ? "; with decimal commas, separate fields by semicolons" : "");
        }
        glm::dvec3 point{};
        for (int axis = 0; axis < 3; ++axis) {
            const std::string_view field =
                layout.fields[axis] < std::ssize(fields) ? fields[layout.fields[axis]] : "";
            const std::optional<double> number =
                axis == 2 && field.empty() ? kVoid : groupedNumber(field, layout.grouped[axis]);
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
        "its points are not on a regular grid, so it is a point cloud; grid them first, for "
        "example with gdal_grid");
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

bool looksLikeXyz(std::string_view start, const ImportOptions& options) {
    return findXyzLayout(start, options).has_value();
}

Result<Raster> readXyz(const ReadRequest& request) {
    std::string storage;
    const std::string_view text = decodeText(request.file.bytes(), storage);
    std::optional<XyzLayout> layout = findXyzLayout(text, request.options);
    if (!layout) return fail("it has no lines of x, y and z");

    if (applies(ImportRule::TextColumns, request.options)) findThousands(text, *layout);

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
            if (std::isnan(point.z)) return {};
            if (!std::isnan(value) && value != static_cast<float>(point.z)) {
                return fail("a second height for x {}, y {}", point.x, point.y);
            }
            value = static_cast<float>(point.z);
            return {};
        }));
    raster.georeference = Georeference{
        {east.first - east.step / 2, east.step, 0, north.first - north.step / 2, 0, north.step},
        projectionBeside(request.file.path())};
    const bool onTheGlobe = std::abs(east.first) <= 360 && std::abs(north.first) <= 90;
    if (layout->degrees && onTheGlobe && raster.georeference->wkt.empty() &&
        request.options.cells == CellUnit::Auto)
        raster.georeference->wkt = wktOfEpsg(kWgs84);
    raster.metresPerUnit = layout->metresPerUnit;
    raster.metresPerMapUnit = layout->metresPerMapUnit;
    raster.notes = layout->notes;
    if (layout->depths && rangeOf(raster.values).min >= 0) {
        changeValues(raster.values, std::negate());
        raster.notes.emplace_back(
            "Its depths were taken as heights below zero; exchange source.low and source.high to "
            "turn them over.");
    }
    return raster;
}

}  // namespace talus
