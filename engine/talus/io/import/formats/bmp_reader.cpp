// Run-length coded BMP. stb_image refuses it, and GDAL refuses the headers and row padding that
// ImageMagick writes.

#include <glm/ext/vector_int2_sized.hpp>

#include "talus/io/import/formats/readers.hpp"

namespace talus {
namespace {

/// Palette indices, bottom row first. Pixels that the runs skip are index 0.
Result<Grid<std::uint8_t>> expandRuns(std::string_view data, glm::ivec2 size, bool nibbles) {
    Grid<std::uint8_t> indices(size.x, size.y, 0);
    glm::i64vec2 at(0);
    const auto byte = [&](std::size_t i) {
        return static_cast<int>(readInteger(data, i, 1, false));
    };
    const auto put = [&](int pair, int i) {
        if (at.x < size.x)
            indices(static_cast<int>(at.x), static_cast<int>(at.y)) = !nibbles     ? pair
                                                                      : i % 2 == 0 ? pair >> 4
                                                                                   : pair & 15;
        ++at.x;
    };
    for (std::size_t next = 0; at.y < size.y;) {
        if (next + 2 > data.size()) return truncated();
        const int count = byte(next);
        const int code = byte(next + 1);
        next += 2;
        for (int i = 0; i < count; ++i) put(code, i);
        if (count > 0) continue;
        if (code == 1) break;
        if (code == 0) at = {0, at.y + 1};
        if (code == 2) at += glm::i64vec2(byte(next), byte(next + 1));
        for (int i = 0; code > 2 && i < code; ++i) put(byte(next + (nibbles ? i / 2 : i)), i);
        const int used = code == 2 || !nibbles ? code : (code + 1) / 2;
        next += used + used % 2;
    }
    return indices;
}

}  // namespace

Result<Raster> readBmp(const ReadRequest& request) {
    const std::string_view bytes = request.file.bytes();
    const auto field = [&](std::size_t offset) -> std::size_t {
        return readInteger(bytes, offset, 4, false);
    };
    const std::size_t compression = field(30);
    if (field(14) < 40 || (compression != 1 && compression != 2))
        return readWithStb(request, "BMP");

    const glm::ivec2 size(static_cast<std::int32_t>(field(18)),
                          static_cast<std::int32_t>(field(22)));
    TALUS_TRY(checkSize(size.x, size.y));
    TALUS_TRY(checkChannel(request.options.channel, false));
    constexpr double kLongestRunPerByte = 128;
    if (field(10) + field(34) > bytes.size() ||
        1.0 * size.x * size.y > kLongestRunPerByte * static_cast<double>(bytes.size()) + 1e6)
        return truncated();
    TALUS_ASSIGN(const auto indices, expandRuns(bytes.substr(field(10)), size, compression == 2));

    TALUS_ASSIGN(Raster raster, Raster::create("BMP, run-length", size.x, size.y));
    std::vector<Color> colors(size.x);
    for (int row = 0; row < size.y; ++row) {
        std::ranges::transform(indices.row(row), colors.begin(), [&](std::size_t index) {
            return Color::hex(field(14 + field(14) + 4 * index));
        });
        raster.storeRow(size.y - 1 - row, reinterpret_cast<const std::uint8_t*>(colors.data()), 3,
                        request.options.channel);
    }
    raster.fullScale = 255;
    raster.step = 1;
    return raster;
}

}  // namespace talus
