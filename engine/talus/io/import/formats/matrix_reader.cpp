// A table in which each line is a row of the map, as spreadsheets, NumPy and pandas write it.

#include "talus/io/import/formats/readers.hpp"
#include "talus/io/import/infer/xyz_layout.hpp"
#include "talus/io/import/raster/text_lines.hpp"

namespace talus {
namespace {

struct MatrixLayout {
    char separator = ' ';
    std::int64_t firstLine = 0;
    std::size_t labels = 0;  ///< 1 if each line starts with the name of its row.
    std::size_t columns = 0;
    std::int64_t rows = 0;
};

/// A first row that is 0, 1, 2 and so on names the columns.
bool countsUp(std::span<const std::string_view> cells) {
    const double first = gridNumber(cells[0]).value_or(-1);
    for (std::size_t i = 0; i < cells.size(); ++i) {
        if (gridNumber(cells[i]) != first + static_cast<double>(i)) return false;
    }
    return first == 0 || first == 1;
}

/// As that of a ramp does.
bool nextRowCountsUp(TextLines lines, char separator) {
    std::vector<std::string_view> cells;
    if (lines.next()) splitCells(lines.line(), separator, cells);
    return cells.size() > 2 && gridNumber(cells[1]) == gridNumber(cells[0]).value_or(NAN) + 1 &&
           gridNumber(cells[2]) == *gridNumber(cells[1]) + 1;
}

std::optional<MatrixLayout> findMatrix(std::string_view text) {
    constexpr int kMostHeadings = 4;
    MatrixLayout layout;
    std::vector<std::string_view> cells;
    TextLines lines(text);
    for (int i = 0; i < kMostHeadings && layout.columns == 0 && lines.next(); ++i) {
        layout.separator = separatorOf(lines.line());
        splitCells(lines.line(), layout.separator, cells);
        if (cells.size() < 3) continue;
        // A row with a damaged cell is still no heading.
        const bool numbers =
            2 * std::ranges::count_if(cells,
                                      [](std::string_view cell) {
                                          return cell.empty() || groupedNumber(cell, false);
                                      }) >
            std::ssize(cells) + 1;
        if (i == 0 && cells[0].empty() && (!numbers || countsUp(std::span(cells).subspan(1)))) {
            layout.labels = 1;
        } else if (numbers &&
                   !(i == 0 && countsUp(cells) && !nextRowCountsUp(lines, layout.separator))) {
            layout.columns = cells.size() - layout.labels;
            layout.firstLine = lines.number();
        }
    }
    if (layout.columns == 0) return std::nullopt;
    bool endsInSeparator = lines.line().ends_with(layout.separator);
    for (layout.rows = 1; lines.next(); ++layout.rows)
        endsInSeparator &= lines.line().ends_with(layout.separator);
    if (endsInSeparator) --layout.columns;
    return layout;
}

}  // namespace

bool looksLikeMatrix(std::string_view text) {
    constexpr std::size_t kMostPointFields = 10;  // x, y, z, a colour, a normal and an intensity
    constexpr std::size_t kStartBytes = 1 << 20;
    const std::string_view start = text.substr(0, kStartBytes);
    const std::optional<MatrixLayout> layout = findMatrix(start);
    if (!layout || layout->columns <= 3 || hasXyzHeading(start)) return false;
    if (layout->columns > kMostPointFields) return true;
    // Points on a grid repeat an x or a y from one line to the next.
    std::vector<std::string_view> before;
    std::vector<std::string_view> cells;
    std::int64_t repeats = 0;
    for (TextLines lines(start); lines.next(); before = cells) {
        splitCells(lines.line(), layout->separator, cells);
        if (before.size() >= 2 && cells.size() >= 2)
            repeats += (cells[0] == before[0]) != (cells[1] == before[1]) ? 1 : 0;
    }
    return 3 * repeats < layout->rows &&
           layout->rows <= 4 * static_cast<std::int64_t>(layout->columns);
}

Result<Raster> readMatrix(const ReadRequest& request) {
    std::string storage;
    const std::string_view text = decodeText(request.file.bytes(), storage);
    const std::optional<MatrixLayout> layout = findMatrix(text);
    if (!layout) return fail("it has no rows of numbers");
    const auto columns = static_cast<std::int64_t>(layout->columns);
    if (static_cast<std::int64_t>(text.size()) < columns * layout->rows) return truncated();
    TALUS_ASSIGN(Raster raster, Raster::create("Table of heights", columns, layout->rows));
    std::vector<std::string_view> cells;
    std::size_t count = 0;
    bool whole = true;
    for (TextLines lines(text); lines.next();) {
        if (lines.number() < layout->firstLine) continue;
        splitCells(lines.line(), layout->separator, cells);
        const std::size_t expected = layout->labels + layout->columns;
        if (cells.size() == expected + 1 && cells.back().empty()) cells.pop_back();
        if (cells.size() != expected)
            return fail("line {}: expected {} numbers, found {}", lines.number(), expected,
                        cells.size());
        for (const std::string_view cell : std::span(cells).subspan(layout->labels)) {
            const std::optional<double> number = cell.empty() ? kVoid : groupedNumber(cell, false);
            if (!number)
                return fail("line {}: '{}' is not a number", lines.number(), excerpt(cell));
            whole &= !(*number > std::floor(*number));
            raster.values[count++] = static_cast<float>(*number);
        }
        TALUS_TRY(lines.report(request.progress));
    }
    raster.step = whole ? 1 : 0;
    return raster;
}

}  // namespace talus
