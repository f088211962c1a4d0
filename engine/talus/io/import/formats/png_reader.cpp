// PNG through libspng, a row at a time: stb_image would hold the whole picture twice over.

#include <spng.h>

#include <array>

#include "talus/io/import/formats/readers.hpp"

namespace talus {
namespace {

Result<> check(int status) {
    if (status == SPNG_OK) return {};
    if (status == SPNG_IO_EOF) return truncated();
    return fail("damaged PNG: {}", spng_strerror(status));
}

/// Walks the chunks, to see that the file is whole and could hold `rawBytes` of pixels.
Result<> checkComplete(std::string_view bytes, double rawBytes) {
    constexpr double kBestDeflateRatio = 1032;
    double compressed = 0;
    for (std::size_t at = 8; at + 8 <= bytes.size();) {
        const std::size_t length = readInteger(bytes, at, 4, true);
        const std::string_view type = bytes.substr(at + 4, 4);
        if (type == "IDAT") compressed += static_cast<double>(length);
        if (type == "IEND" && compressed * kBestDeflateRatio >= rawBytes) return {};
        at += length + 12;
    }
    return truncated();
}

template <class T>
Result<> decodeRows(spng_ctx* png, const ReadRequest& request, const spng_ihdr& header,
                    Raster& raster) {
    constexpr std::array kAdam7FirstColumn{0, 4, 0, 2, 0, 1, 0};
    constexpr std::array kAdam7ColumnStep{8, 8, 4, 4, 2, 2, 1};
    const bool interlaced = header.interlace_method != 0;
    // Plain grey, as most heightmaps are, is not spread into four channels first.
    spng_trns transparency{};
    const bool plain = header.color_type == SPNG_COLOR_TYPE_GRAYSCALE && header.bit_depth >= 8 &&
                       spng_get_trns(png, &transparency) != SPNG_OK;
    const int format = plain ? SPNG_FMT_PNG : sizeof(T) == 1 ? SPNG_FMT_RGBA8 : SPNG_FMT_RGBA16;
    TALUS_TRY(check(spng_decode_image(png, nullptr, 0, format,
                                      SPNG_DECODE_PROGRESSIVE | (plain ? 0 : SPNG_DECODE_TRNS))));
    std::vector<T> pixels(std::size_t{4} * raster.values.columns());
    for (int status = SPNG_OK; status != SPNG_EOI;) {
        spng_row_info row{};
        if (spng_get_row_info(png, &row) == SPNG_EOI) break;
        status = spng_decode_row(png, pixels.data(), pixels.size() * sizeof(T));
        if (status != SPNG_EOI) TALUS_TRY(check(status));
        raster.storeRow(static_cast<int>(row.row_num), pixels.data(), plain ? 1 : 4,
                        request.options.channel, interlaced ? kAdam7FirstColumn[row.pass] : 0,
                        interlaced ? kAdam7ColumnStep[row.pass] : 1);
        TALUS_TRY(request.progress.reach(static_cast<double>(row.row_num) / raster.values.rows()));
    }
    raster.fullScale = std::numeric_limits<T>::max();
    raster.step = 1;
    return {};
}

}  // namespace

Result<Raster> readPng(const ReadRequest& request) {
    const std::string_view bytes = request.file.bytes();
    if (bytes.size() > 16 && bytes.substr(12, 4) == "CgBI")
        return readWithStb(request, "Apple PNG");
    if (bytes.size() >= 24) {
        TALUS_TRY(checkSize(readInteger(bytes, 16, 4, true), readInteger(bytes, 20, 4, true)));
    }
    const std::unique_ptr<spng_ctx, decltype(&spng_ctx_free)> png(spng_ctx_new(0), spng_ctx_free);
    constexpr std::size_t kMaxMetadataBytes = std::size_t{64} << 20;
    spng_set_chunk_limits(png.get(), kMaxMetadataBytes, kMaxMetadataBytes);
    spng_set_png_buffer(png.get(), bytes.data(), bytes.size());
    spng_ihdr header{};
    TALUS_TRY(check(spng_get_ihdr(png.get(), &header)));
    TALUS_TRY(checkComplete(bytes, 1.0 * header.width * header.height * header.bit_depth / 8));
    spng_trns transparency{};
    TALUS_TRY(checkChannel(request.options.channel,
                           header.color_type >= SPNG_COLOR_TYPE_GRAYSCALE_ALPHA ||
                               spng_get_trns(png.get(), &transparency) == SPNG_OK));

    TALUS_ASSIGN(Raster raster, Raster::create(fmt::format("PNG, {}-bit", header.bit_depth),
                                               header.width, header.height));
    const auto decode =
        header.bit_depth == 16 ? decodeRows<std::uint16_t> : decodeRows<std::uint8_t>;
    TALUS_TRY(decode(png.get(), request, header, raster));
    return raster;
}

}  // namespace talus
