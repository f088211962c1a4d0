// The flattened picture in a Photoshop file. stb_image reads only RGB ones, and cuts most of those
// to 8 bits, while heightmaps are usually saved as 16-bit grey.

#include <bit>

#include "talus/io/import/formats/readers.hpp"

namespace talus {
namespace {

constexpr std::uint32_t kGreyMode = 1;
constexpr std::uint32_t kRgbMode = 3;

/// Expands PackBits into `row`; false if it does not fill it exactly.
bool unpack(std::string_view packed, std::size_t size, std::string& row) {
    row.clear();
    while (packed.size() >= 2 && row.size() < size) {
        const int count = static_cast<unsigned char>(packed[0]);
        std::size_t used = 1;
        if (count < 128) {
            row.append(packed.substr(1, count + 1));
            used += count + 1;
        } else if (count > 128) {
            row.append(257 - count, packed[1]);
            used += 1;
        }
        packed.remove_prefix(std::min(used, packed.size()));
    }
    return row.size() == size;
}

struct Layout {
    std::size_t channels = 0;
    std::size_t rows = 0;
    std::size_t rowBytes = 0;
    bool packed = false;
    std::vector<std::size_t> starts{};  ///< Of every row of every channel, and then their end.
};

Result<> findRows(std::string_view bytes, Layout& layout) {
    const bool large = readInteger(bytes, 4, 2, true) == 2;
    std::size_t at = 26;
    for (int section = 0; section < 3; ++section) {  // palette, resources and layers
        if (large && section == 2) at += 4;
        at += std::size_t{4} + readInteger(bytes, at, 4, true);
    }
    const std::uint32_t compression = readInteger(bytes, at, 2, true);
    if (compression > 1) return fail("this PSD is ZIP-compressed; save it as TIFF or PNG");
    layout.packed = compression == 1;
    at += 2;
    const int countBytes = large ? 4 : 2;
    const std::size_t rows = layout.channels * layout.rows;
    layout.starts.push_back(at + (layout.packed ? rows * countBytes : 0));
    for (std::size_t i = 0; i < rows; ++i) {
        const std::size_t length = layout.packed
                                       ? readInteger(bytes, at + i * countBytes, countBytes, true)
                                       : layout.rowBytes;
        constexpr std::size_t kBestRatio = 64;
        layout.starts.push_back(layout.starts.back() + length);
        if (layout.starts.back() > bytes.size() || length * kBestRatio < layout.rowBytes) {
            return truncated();
        }
    }
    return {};
}

}  // namespace

Result<Raster> readPsd(const ReadRequest& request) {
    const std::string_view bytes = request.file.bytes();
    if (bytes.size() < 26) return truncated();
    const std::uint32_t rows = readInteger(bytes, 14, 4, true);
    const std::uint32_t columns = readInteger(bytes, 18, 4, true);
    const int depth = static_cast<int>(readInteger(bytes, 22, 2, true));
    const std::uint32_t mode = readInteger(bytes, 24, 2, true);
    const int colours = mode == kRgbMode ? 3 : 1;
    const int stored = static_cast<int>(readInteger(bytes, 12, 2, true));
    TALUS_TRY(checkSize(columns, rows));
    if ((mode != kGreyMode && mode != kRgbMode) || (depth != 8 && depth != 16 && depth != 32) ||
        stored < colours || stored > 56) {
        return fail("only grey and RGB PSD files of 8, 16 or 32 bits can be read");
    }
    TALUS_TRY(checkChannel(request.options.channel, stored > colours));
    const int sampleBytes = depth / 8;
    Layout layout{static_cast<std::size_t>(stored), rows, std::size_t{columns} * sampleBytes};
    TALUS_TRY(findRows(bytes, layout));

    TALUS_ASSIGN(Raster raster, Raster::create(fmt::format("PSD, {}-bit", depth), columns, rows));
    const int channels = std::min(stored, colours + 1);
    std::vector<float> pixels(std::size_t{columns} * channels);
    std::string unpacked;
    for (std::size_t row = 0; row < rows; ++row) {
        for (std::size_t channel = 0; channel < std::size_t(channels); ++channel) {
            const std::size_t* start = &layout.starts[channel * rows + row];
            std::string_view line = bytes.substr(start[0], start[1] - start[0]);
            if (layout.packed) {
                if (!unpack(line, layout.rowBytes, unpacked))
                    return fail("damaged PSD: row {}", row + 1);
                line = unpacked;
            }
            for (std::size_t x = 0; x < columns; ++x) {
                const std::uint32_t bits = readInteger(line, x * sampleBytes, sampleBytes, true);
                pixels[x * channels + channel] = depth == 32 ? std::bit_cast<float>(bits) : bits;
            }
        }
        raster.storeRow(static_cast<int>(row), pixels.data(), channels, request.options.channel);
        TALUS_TRY(request.progress.reach(static_cast<double>(row) / rows));
    }
    raster.fullScale = depth == 32 ? 0 : (1 << depth) - 1;
    raster.step = depth == 32 ? 0 : 1;
    return raster;
}

}  // namespace talus
