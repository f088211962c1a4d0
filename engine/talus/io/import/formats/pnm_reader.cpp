// PGM and PPM, text and binary. stb_image refuses the text forms and swaps 16-bit bytes.

#include <charconv>

#include "talus/io/import/formats/readers.hpp"

namespace talus {
namespace {

/// Takes the next number off `text`, passing over white space and comments.
Result<std::uint32_t> takeNumber(std::string_view& text) {
    while (!text.empty() && (text[0] == '#' || static_cast<unsigned char>(text[0]) <= ' ')) {
        text.remove_prefix(text[0] == '#' ? std::min(text.find_first_of("\r\n"), text.size()) : 1);
    }
    if (text.empty()) return truncated();
    std::uint32_t value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc()) return fail("damaged PGM or PPM: a number is missing or too large");
    text.remove_prefix(end - text.data());
    return value;
}

}  // namespace

Result<Raster> readPnm(const ReadRequest& request) {
    const char kind = request.file.bytes()[1];
    const bool binary = kind >= '5';
    const int channels = kind == '3' || kind == '6' ? 3 : 1;
    std::string_view rest = request.file.bytes().substr(2);
    TALUS_ASSIGN(const std::size_t columns, takeNumber(rest));
    TALUS_ASSIGN(const std::size_t rows, takeNumber(rest));
    TALUS_ASSIGN(const std::uint32_t largest, takeNumber(rest));
    TALUS_TRY(checkSize(std::int64_t(columns), std::int64_t(rows)));
    TALUS_TRY(checkChannel(request.options.channel, false));
    if (largest < 1 || largest > 65535)
        return fail("damaged PGM or PPM: its maximum is {}", largest);

    const int sampleBytes = binary && largest < 256 ? 1 : 2;
    const std::size_t needed = columns * rows * channels * sampleBytes;
    if (rest.size() < needed + (binary ? 1 : 0)) return truncated();
    if (binary) rest.remove_prefix(rest.starts_with("\r\n") && rest.size() == needed + 2 ? 2 : 1);

    TALUS_ASSIGN(Raster raster, Raster::create(channels == 1 ? "PGM" : "PPM", std::int64_t(columns),
                                               std::int64_t(rows)));
    std::vector<std::uint16_t> pixels(columns * channels);
    for (int row = 0; row < raster.values.rows(); ++row) {
        for (std::uint16_t& sample : pixels) {
            if (binary) {
                sample = readInteger(rest, 0, sampleBytes, true);
                rest.remove_prefix(sampleBytes);
            } else {
                TALUS_ASSIGN(const std::uint32_t value, takeNumber(rest));
                if (value > largest) return fail("row {}: {} exceeds the maximum", row + 1, value);
                sample = value;
            }
        }
        raster.storeRow(row, pixels.data(), channels, request.options.channel);
        TALUS_TRY(request.progress.reach(1.0 * row / raster.values.rows()));
    }
    raster.fullScale = largest;
    raster.step = 1;
    return raster;
}

}  // namespace talus
