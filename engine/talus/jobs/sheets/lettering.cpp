#include "talus/jobs/sheets/lettering.hpp"

#include <stb_truetype.h>

#include <bit>
#include <numeric>

namespace talus {
namespace {

std::vector<int> lettersOf(std::string_view utf8) {
    std::vector<int> letters;
    for (const unsigned char byte : utf8) {
        // The leading ones mark a first byte, or with just one a byte of six further bits.
        const int ones = std::countl_one(byte);
        const int bits = byte & (0xff >> (ones + 1));
        if (ones == 1 && !letters.empty()) {
            letters.back() = (letters.back() & 0x7fff) << 6 | bits;
        } else {
            letters.push_back(bits);
        }
    }
    return letters;
}

void blend(Grid<Color>& pixels, int x, int y, Color ink, int alpha) {
    if (x < 0 || y < 0 || x >= pixels.columns() || y >= pixels.rows()) return;
    Color& pixel = pixels(x, y);
    const auto mix = [&](int under, int over) {
        return static_cast<std::uint8_t>(under + (over - under) * alpha / 255);
    };
    pixel = {mix(pixel.red, ink.red), mix(pixel.green, ink.green), mix(pixel.blue, ink.blue)};
}

}  // namespace

void fillBox(Grid<Color>& pixels, Window box, Color ink, int alpha) {
    for (int y = box.first.y; y <= box.last().y; ++y) {
        for (int x = box.first.x; x <= box.last().x; ++x) blend(pixels, x, y, ink, alpha);
    }
}

void writeText(Grid<Color>& pixels, std::string_view text, glm::ivec2 pen, int height, Color ink,
               double anchor) {
    stbtt_fontinfo font{};
    stbtt_InitFont(&font, reinterpret_cast<const unsigned char*>(fontFiles()[0].bytes.data()), 0);
    const float scale = stbtt_ScaleForPixelHeight(&font, static_cast<float>(height));
    const auto advanceOf = [&](int letter) {
        int advance = 0;
        stbtt_GetCodepointHMetrics(&font, letter, &advance, nullptr);
        return static_cast<int>(std::lround(scale * static_cast<float>(advance)));
    };
    const std::vector<int> letters = lettersOf(text);
    pen.x -= static_cast<int>(
        anchor * std::transform_reduce(letters.begin(), letters.end(), 0, std::plus(), advanceOf));
    for (const int letter : letters) {
        Window glyph;
        unsigned char* coverage =
            stbtt_GetCodepointBitmap(&font, scale, scale, letter, &glyph.samples.x,
                                     &glyph.samples.y, &glyph.first.x, &glyph.first.y);
        for (int i = 0; i < glyph.samples.x * glyph.samples.y; ++i) {
            blend(pixels, pen.x + glyph.first.x + i % glyph.samples.x,
                  pen.y + glyph.first.y + i / glyph.samples.x, ink, coverage[i]);
        }
        stbtt_FreeBitmap(coverage, nullptr);
        pen.x += advanceOf(letter);
    }
}

void drawLegend(Grid<Color>& pixels, std::span<const LegendEntry> legend) {
    const int line = std::max(pixels.rows() / 32, 16);
    const Window panel{glm::ivec2(line / 2),
                       {6 * line, line * static_cast<int>(legend.size()) + line / 2}};
    if (legend.empty() || 2 * panel.last().x > pixels.columns() ||
        3 * panel.last().y > 2 * pixels.rows())
        return;
    fillBox(pixels, panel, Color::hex(0x16181c), 220);
    glm::ivec2 corner = panel.first + line * 2 / 5;
    for (const LegendEntry& entry : legend) {
        fillBox(pixels, {corner, glm::ivec2(line * 2 / 3)}, entry.color, 255);
        writeText(pixels, entry.name, corner + glm::ivec2(line, line * 3 / 5), line * 5 / 6,
                  Color::hex(0xffffff));
        corner.y += line;
    }
}

}  // namespace talus
