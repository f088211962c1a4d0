#include "talus/jobs/sheets/map_sheet.hpp"

#include "talus/jobs/sheets/lettering.hpp"

namespace talus {
namespace {

constexpr Color kSheetInk = Color::hex(0x2b2b2b);

/// The line under the map. Lengths are pixels.
struct SheetFooter {
    Grid<Color>& sheet;
    int textHeight;
    int top;

    int baseline() const { return top + 7 * textHeight / 4; }

    void label(std::string_view text, int x, double anchor) const {
        writeText(sheet, text, {x, baseline()}, textHeight, kSheetInk, anchor);
    }

    void drawScale(int left, double mostPixels, double metresPerPixel) const {
        constexpr int kSegments = 4;
        const double metres = roundFigure(0.4 * mostPixels * metresPerPixel);
        const int length = static_cast<int>(std::lround(metres / metresPerPixel));
        for (int i = 0; i < kSegments; ++i) {
            const int from = length * i / kSegments;
            fillBox(sheet,
                    {{left + from, top}, {length * (i + 1) / kSegments - from, textHeight / 2}},
                    kSheetInk, i % 2 == 0 ? 255 : 70);
        }
        label("0", left, 0);
        label(
            metres >= 1000 ? fmt::format("{:g} km", metres / 1000) : fmt::format("{:g} m", metres),
            left + length, 1);
    }

    void drawTints(int right, int length, const MapKey& key) const {
        for (int x = 0; x < length; ++x)
            fillBox(sheet, {{right - length + x, top}, {1, textHeight / 2}},
                    key.tintAt(key.range.min + key.range.span() * (static_cast<float>(x) + 0.5F) /
                                                   static_cast<float>(length)));
        label(fmt::format("{} m", std::lround(key.range.min)), right - length, 0);
        label(fmt::format("{} m", std::lround(key.range.max)), right, 1);
    }
};

}  // namespace

std::string degreesText(glm::dvec2 degrees) {
    return fmt::format("{:.4f}° {}, {:.4f}° {}", std::abs(degrees.y), degrees.y < 0 ? 'S' : 'N',
                       std::abs(degrees.x), degrees.x < 0 ? 'W' : 'E');
}

Result<Grid<Color>> drawMapSheet(const Terrain& terrain, const Project& project,
                                 const ProjectFiles& files, MapStyle style, glm::ivec2 size) {
    constexpr int kLongestSheet = 16384;
    constexpr int kSmallestLettered = 400;
    if (std::max(size.x, size.y) > kLongestSheet)
        return fail("a picture is at most {} pixels a side", kLongestSheet);
    const int textHeight = std::min(size.x, size.y) < kSmallestLettered
                               ? 0
                               : std::max(std::min(size.x, size.y) / 64, 13);
    const glm::ivec2 room = size - glm::ivec2(4, 6) * textHeight;
    const DrawnMap map = drawMap(terrain, project.terrain.sea, style, room);
    const glm::ivec2 drawn = glm::min(glm::ivec2(map.pixels.columns(), map.pixels.rows()), room);
    const glm::ivec2 corner = 2 * textHeight + (room - drawn) / 2;
    Grid<Color> sheet(size.x, size.y, Color::hex(0xffffff));
    const int frame = (textHeight + 15) / 16;
    fillBox(sheet, {corner - frame, {drawn.x + 2 * frame, frame}}, kSheetInk);
    fillBox(sheet, {corner - frame, {frame, drawn.y + 2 * frame}}, kSheetInk);
    fillBox(sheet, {{corner.x, corner.y + drawn.y}, {drawn.x + frame, frame}}, kSheetInk);
    fillBox(sheet, {{corner.x + drawn.x, corner.y}, {frame, drawn.y}}, kSheetInk);
    for (int row = 0; row < drawn.y; ++row)
        std::copy_n(&map.pixels(0, row), drawn.x, &sheet(corner.x, corner.y + row));
    if (textHeight == 0) return sheet;

    const SheetFooter footer{sheet, textHeight, corner.y + drawn.y + textHeight};
    const int width = std::min(std::max(drawn.x, 44 * textHeight), room.x);
    const int left = (size.x - width) / 2;
    footer.drawScale(left, width / 4.0, terrain.heights->size.x / drawn.x);
    if (style == MapStyle::Topographic || style == MapStyle::Hypsometric)
        footer.drawTints(left + width, width / 4, map.key);
    if (style == MapStyle::Topographic || style == MapStyle::Contours)
        footer.label(fmt::format("Contours every {:g} m", map.key.contourInterval), size.x / 2,
                     0.5);
    if (const auto middle = files.source ? files.source->degreesAt({0.5, 0.5}) : std::nullopt)
        writeText(sheet, degreesText(*middle), {size.x / 2, footer.top + textHeight / 2},
                  textHeight, kSheetInk, 0.5);
    return sheet;
}

}  // namespace talus
