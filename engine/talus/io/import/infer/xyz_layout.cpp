#include "talus/io/import/infer/xyz_layout.hpp"

#include "talus/io/import/raster/text_lines.hpp"
#include "talus/io/import/raster/tile_names.hpp"

namespace talus {
namespace {

constexpr int kMostHeadings = 8;

bool allNumbers(const std::vector<std::string_view>& fields) {
    return fields.size() >= 3 && std::ranges::all_of(fields, [](std::string_view field) {
               return gridNumber(field).has_value();
           });
}

/// Which fields hold x, y and z, by their first letters, as the first import rules have it.
std::optional<glm::ivec3> namedFields(std::string_view heading) {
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

std::optional<XyzLayout> findByFirstNumbers(std::string_view text) {
    XyzLayout layout;
    bool named = false;
    TextLines lines(text);
    std::vector<std::string_view> fields;
    for (int i = 0; i < kMostHeadings && lines.next(); ++i) {
        for (const bool commas : {false, true}) {
            splitFields(lines.line(), commas, fields);
            if (allNumbers(fields)) return XyzLayout{commas, layout.fields, lines.number()};
        }
        // Under a heading, a line with a place is a point, whatever else it holds.
        for (const bool commas : {false, true}) {
            splitFields(lines.line(), commas, fields);
            const auto isNumber = [&](int field) {
                return field < std::ssize(fields) && gridNumber(fields[field]);
            };
            if (named && isNumber(layout.fields.x) && isNumber(layout.fields.y))
                return XyzLayout{commas, layout.fields, lines.number()};
        }
        if (const auto found = namedFields(lines.line()))
            std::tie(layout.fields, named) = std::pair(*found, true);
    }
    return std::nullopt;
}

/// For a table without headings whose numbers have spaces between their thousands.
std::optional<XyzLayout> findBySpacedNumbers(std::string_view text) {
    TextLines lines(text);
    if (!lines.next()) return std::nullopt;
    XyzLayout layout{.firstLine = lines.number(), .separator = separatorOf(lines.line())};
    std::vector<std::string_view> cells;
    layout.split(lines.line(), cells);
    const auto isSpaced = [](std::string_view cell) {
        return cell.find(' ') != std::string_view::npos;
    };
    return allNumbers(cells) && std::ranges::any_of(cells, isSpaced) ? std::optional(layout)
                                                                     : std::nullopt;
}

/// The headings of a line. A unit in brackets stays with its name.
std::vector<std::string> headingsIn(std::string_view line, char separator) {
    std::vector<std::string_view> cells;
    splitCells(trimmed(line.substr(std::min(line.find_first_not_of("#/%"), line.size()))),
               separator, cells);
    std::vector<std::string> headings;
    for (const std::string_view cell : cells) {
        const bool unit =
            separator == ' ' && !headings.empty() && (cell[0] == '(' || cell[0] == '[');
        (unit ? headings.back() : headings.emplace_back()) += cell;
    }
    return headings;
}

bool hasWord(const std::string& heading, std::span<const std::string_view> wanted) {
    return std::ranges::any_of(wordsOf(heading), [&](const std::string& word) {
        return std::ranges::count(wanted, word) > 0;
    });
}

/// The first heading with one of the words; -1 if there is none.
int columnCalled(const std::vector<std::string>& headings,
                 std::span<const std::string_view> words) {
    const auto found = std::ranges::find_if(
        headings, [&](const std::string& each) { return hasWord(each, words); });
    return found == headings.end() ? -1 : static_cast<int>(found - headings.begin());
}

std::optional<double> unitIn(const std::string& heading) {
    const std::vector<std::string> words = wordsOf(heading);
    for (std::size_t i = 1; i < words.size(); ++i) {
        constexpr auto kUnits = choices("m", "metres", "meters", "metre", "meter", "km", "dm", "cm",
                                        "mm", "ft", "feet", "foot", "ftus", "usft");
        if (std::ranges::count(kUnits, words[i]) == 0) continue;
        if (const auto unit =
                metresIn(hasWord(heading, choices("us")) && words[i].starts_with('f') ? "us feet"
                                                                                      : words[i]))
            return unit;
    }
    return std::nullopt;
}

/// Map coordinates are preferred, since a table that has both is seldom regular in degrees.
bool findPlaceColumns(const std::vector<std::string>& headings, XyzLayout& layout) {
    const auto find = [&](std::span<const std::string_view> east,
                          std::span<const std::string_view> north) {
        layout.fields = {columnCalled(headings, east), columnCalled(headings, north), -1};
        return layout.fields.x >= 0 && layout.fields.y >= 0 && layout.fields.x != layout.fields.y;
    };
    if (find(choices("east", "easting", "eastings", "rechtswert", "ost", "este", "est", "utme"),
             choices("north", "northing", "northings", "hochwert", "nord", "norte", "utmn")) ||
        find(choices("x", "xcoord", "coordx", "xpos", "utmx"),
             choices("y", "ycoord", "coordy", "ypos", "utmy")) ||
        find(choices("e"), choices("n"))) {
        layout.degrees =
            hasWord(headings[layout.fields.x], choices("lon", "longitude", "deg", "degrees"));
        return true;
    }
    return layout.degrees =
               find(choices("lon", "long", "lng", "longitude"), choices("lat", "latitude"));
}

Result<> findHeightColumn(std::vector<std::string> headings, XyzLayout& layout,
                          std::string_view wanted) {
    headings[layout.fields.x] = headings[layout.fields.y] = "";
    TALUS_ASSIGN(layout.fields.z, chooseLayer(headings, wanted));
    const bool sure = layout.fields.z >= 0 &&
                      (!wanted.empty() || heightLikelihood(headings[layout.fields.z]) > 1);
    constexpr auto kCounters =
        choices("id", "fid", "oid", "objectid", "pointid", "index", "point", "no", "nr", "row",
                "col", "column", "zone", "name", "band", "ref", "time", "year");
    for (int i = 0; i < std::ssize(headings) && layout.fields.z < 0; ++i) {
        if (!headings[i].empty() && !hasWord(headings[i], kCounters)) layout.fields.z = i;
    }
    if (layout.fields.z < 0) return fail("it has no column of heights");
    const std::string& heading = headings[layout.fields.z];
    layout.metresPerUnit = unitIn(heading);
    layout.depths = hasWord(heading, choices("depth"));
    if (!sure && headings.size() > 3)
        layout.notes.push_back(
            fmt::format("Its column '{}' was taken as the heights; source.layer names another.",
                        excerpt(heading)));
    return {};
}

std::optional<XyzLayout> findByHeadings(std::string_view text, std::string_view wanted) {
    TextLines lines(text, true);
    for (int i = 0; i < 4 * kMostHeadings && lines.next(); ++i) {
        XyzLayout layout{.separator = separatorOf(lines.line())};
        const std::vector<std::string> headings = headingsIn(lines.line(), layout.separator);
        if (!findPlaceColumns(headings, layout) || !findHeightColumn(headings, layout, wanted))
            continue;
        layout.headings = headings.size();
        layout.commas = layout.separator == ',';
        layout.metresPerMapUnit = unitIn(headings[layout.fields.x]);
        // A row of units may stand between the headings and the first point.
        TextLines rest = lines;
        std::vector<std::string_view> cells;
        for (int j = 0; j < 2 && rest.next(); ++j) {
            layout.split(rest.line(), cells);
            const auto isNumber = [&](int field) {
                return field < std::ssize(cells) && groupedNumber(cells[field], false);
            };
            layout.firstLine = rest.number();
            if (isNumber(layout.fields.x) && isNumber(layout.fields.y)) return layout;
            if (layout.fields.z < std::ssize(cells) && !layout.metresPerUnit)
                layout.metresPerUnit = unitIn("in " + std::string(cells[layout.fields.z]));
        }
    }
    return std::nullopt;
}

/// What the numbers of one column show about their points or commas.
struct Marks {
    bool alwaysThreeDigits = true;
    bool marked = false;
    bool twice = false;  ///< In one number, as no decimal mark can be.
    double largestMarked = 0;
    double smallestBare = INFINITY;

    void see(std::string_view cell) {
        const std::size_t first = cell.find_first_of(".,");
        const double size = std::abs(gridNumber(cell).value_or(NAN));
        if (first == std::string_view::npos) {
            if (size > 0) smallestBare = std::min(smallestBare, size);
            alwaysThreeDigits &= !(size >= 1000 && size < 9000);
            return;
        }
        marked = true;
        twice |= cell.rfind(cell[first]) != first;
        alwaysThreeDigits &= groupedNumber(cell, true) && !(size < 1);
        largestMarked = std::max(largestMarked, size);
    }
};

}  // namespace

void XyzLayout::split(std::string_view line, std::vector<std::string_view>& cells) const {
    separator != 0 ? splitCells(line, separator, cells) : splitFields(line, commas, cells);
}

std::optional<XyzLayout> findXyzLayout(std::string_view text, const ImportOptions& options) {
    if (!applies(ImportRule::TextColumns, options)) return findByFirstNumbers(text);
    std::optional<XyzLayout> layout = findByHeadings(text, options.layer);
    if (!layout) layout = findBySpacedNumbers(text);
    return layout ? layout : findByFirstNumbers(text);
}

bool hasXyzHeading(std::string_view text) {
    return findByHeadings(text, {}).has_value();
}

void findThousands(std::string_view text, XyzLayout& layout) {
    std::array<Marks, 3> columns;
    std::vector<std::string_view> cells;
    for (TextLines lines(text); columns[2].alwaysThreeDigits && lines.next();) {
        if (lines.number() < layout.firstLine) continue;
        layout.split(lines.line(), cells);
        for (int axis = 0; axis < 3; ++axis) {
            if (layout.fields[axis] < std::ssize(cells))
                columns[axis].see(cells[layout.fields[axis]]);
        }
    }
    // Either some number has two marks, or the heights would leap from 999 to 1.
    const Marks& heights = columns[2];
    const bool leap = heights.alwaysThreeDigits && heights.marked &&
                      std::isfinite(heights.smallestBare) && heights.largestMarked < 100 &&
                      heights.smallestBare > heights.largestMarked;
    if (!leap && std::ranges::none_of(columns, &Marks::twice)) {
        if (heights.alwaysThreeDigits && heights.marked && heights.largestMarked < 9 &&
            layout.separator == ';')
            layout.notes.emplace_back(
                "Its heights, such as 1.234, were taken as decimals. If that mark is a thousands "
                "separator, set world.height to a thousand times as much.");
        return;
    }
    for (int axis = 0; axis < 3; ++axis) layout.grouped[axis] = columns[axis].alwaysThreeDigits;
    layout.notes.emplace_back(
        "The marks in numbers such as 1.234 were taken as thousands separators; source.rules=1 "
        "takes them as decimal ones.");
}

}  // namespace talus
