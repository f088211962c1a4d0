#include "talus/jobs/contact_sheet.hpp"

#include <stb_image.h>

#include "talus/core/text.hpp"
#include "talus/jobs/sheets/lettering.hpp"
#include "talus/terrain/field/resample.hpp"

namespace talus {
namespace {

constexpr int kThumbnailSide = 320;
constexpr int kSheetGap = 12;
constexpr int kLineHeight = 18;
constexpr Color kPaper = Color::hex(0x1e2126);

void paste(const Grid<Color>& part, glm::ivec2 corner, Grid<Color>& into) {
    for (int row = 0; row < part.rows(); ++row)
        std::ranges::copy(part.row(row), &into(corner.x, corner.y + row));
}

Result<Grid<Color>> readThumbnail(const std::filesystem::path& path) {
    glm::ivec2 size{};
    const std::unique_ptr<stbi_uc, decltype(&stbi_image_free)> bytes(
        stbi_load(path.string().c_str(), &size.x, &size.y, nullptr, 3), stbi_image_free);
    if (!bytes || std::max(size.x, size.y) > kThumbnailSide)
        return failAbout(path.string(), ErrorCode::Failed,
                         "is damaged; delete it, and that item is made again");
    Grid<Color> picture(size.x, size.y);
    std::copy_n(reinterpret_cast<const Color*>(bytes.get()), picture.size(), picture.begin());
    return picture;
}

}  // namespace

Grid<Color> thumbnailOf(const Grid<Color>& picture) {
    const glm::ivec2 from(picture.columns(), picture.rows());
    const glm::ivec2 size = glm::min(fitWithin(from, kThumbnailSide), from);
    Grid<glm::ivec4> sums(size.x, size.y, glm::ivec4(0));
    for (int y = 0; y < from.y; ++y) {
        for (int x = 0; x < from.x; ++x) {
            const Color color = picture(x, y);
            sums(x * size.x / from.x, y * size.y / from.y) +=
                glm::ivec4(color.red, color.green, color.blue, 1);
        }
    }
    Grid<Color> small(size.x, size.y);
    std::ranges::transform(sums, small.begin(), [](glm::ivec4 sum) {
        const glm::u8vec4 mean = sum / sum.w;
        return Color{mean.r, mean.g, mean.b};
    });
    return small;
}

Result<Grid<Color>> drawContactSheet(std::span<const SheetEntry> entries) {
    std::vector<Grid<Color>> pictures;
    int tallest = 0;
    for (const SheetEntry& entry : entries) {
        TALUS_ASSIGN(pictures.emplace_back(), readThumbnail(entry.thumbnail));
        tallest = std::max(tallest, pictures.back().rows());
    }
    const auto count = static_cast<int>(entries.size());
    const auto columns = static_cast<int>(std::ceil(std::sqrt(count)));
    const glm::ivec2 card(
        kThumbnailSide,
        tallest + kLineHeight * static_cast<int>(entries[0].lines.size()) + kSheetGap / 2);
    const glm::ivec2 size =
        (card + kSheetGap) * glm::ivec2(columns, (count + columns - 1) / columns) + kSheetGap;
    Grid<Color> sheet(size.x, size.y, kPaper);
    for (int i = 0; i < count; ++i) {
        // Drawn apart, so that a long line stays out of the next card.
        Grid<Color> one(card.x, card.y, kPaper);
        paste(pictures[i], {0, 0}, one);
        glm::ivec2 pen(0, tallest + kLineHeight);
        writeText(one, entries[i].title, pen, kLineHeight - 2, Color::hex(0xffffff));
        pen.x += 2 * kLineHeight;
        for (const std::string& line : entries[i].lines) {
            writeText(one, excerpt(line), pen, kLineHeight - 2, Color::hex(0xb8bec8));
            pen.y += kLineHeight;
        }
        paste(one, (card + kSheetGap) * glm::ivec2(i % columns, i / columns) + kSheetGap, sheet);
    }
    return sheet;
}

}  // namespace talus
