#include <webp/decode.h>

#include "talus/io/import/formats/readers.hpp"

namespace talus {

Result<Raster> readWebp(const ReadRequest& request) {
    const std::string_view bytes = request.file.bytes();
    if (std::size_t{8} + readInteger(bytes, 4, 4, false) > bytes.size()) return truncated();
    const auto* data = reinterpret_cast<const std::uint8_t*>(bytes.data());
    WebPBitstreamFeatures features{};
    if (WebPGetFeatures(data, bytes.size(), &features) != VP8_STATUS_OK) {
        return fail("damaged WebP: its header cannot be read");
    }
    if (features.has_animation != 0) return fail("is an animated WebP; save one frame of it");
    TALUS_TRY(checkSize(features.width, features.height));
    TALUS_TRY(checkChannel(request.options.channel, features.has_alpha != 0));

    const std::unique_ptr<std::uint8_t, decltype(&WebPFree)> pixels(
        WebPDecodeRGBA(data, bytes.size(), nullptr, nullptr), WebPFree);
    if (!pixels) return fail("damaged WebP: its pixels cannot be decoded");
    TALUS_ASSIGN(Raster raster, Raster::create("WebP", features.width, features.height));
    for (int row = 0; row < features.height; ++row) {
        raster.storeRow(row, pixels.get() + std::ptrdiff_t{4} * row * features.width, 4,
                        request.options.channel);
    }
    constexpr int kLossless = 2;
    raster.lossy = features.format != kLossless;
    raster.fullScale = 255;
    raster.step = 1;
    return raster;
}

}  // namespace talus
