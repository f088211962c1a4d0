// Pictures go through the same readers and checks as heightmaps, which give one channel at a time.

#include "talus/io/import/assets/picture.hpp"

#include <mutex>

#include "talus/io/import/formats/readers.hpp"
#include "talus/terrain/field/resample.hpp"

namespace talus {
namespace {

using ChannelVisitor = std::function<void(const PictureChannel&)>;

bool isEightBitPngOrJpeg(std::string_view bytes) {
    constexpr std::size_t kPngBitDepthAt = 24;
    const bool png = bytes.starts_with("\x89PNG") && bytes.size() > kPngBitDepthAt &&
                     bytes.substr(12, 4) == "IHDR";
    return png ? readInteger(bytes, kPngBitDepthAt, 1, true) <= 8
               : bytes.starts_with("\xff\xd8\xff");
}

Result<> decodeOneChannel(const InputFile& file, int index, const ChannelVisitor& visit,
                          const Progress& progress) {
    const Result<Raster> raster =
        readRaster({file, {file.path().string(), static_cast<Channel>(index + 1)}, progress});
    if (index == PictureChannel::kAlpha && (!raster || raster->headerless)) return progress.check();
    if (!raster) return tl::unexpected(raster.error());
    visit({index, raster->values, raster->fullScale, raster->headerless});
    return {};
}

/// The readers pack 8-bit red, green and blue into one value, so one decoding gives all three.
/// Returns whether alpha is wanted too and has anything to say.
Result<bool> decodePackedColor(const InputFile& file, std::span<const int> indices,
                               const ChannelVisitor& visit, const Progress& progress) {
    TALUS_ASSIGN(const Raster raster, readRaster({file, {file.path().string()}, progress}));
    Grid<float> unpacked;
    if (raster.packedRgb) unpacked = {raster.values.columns(), raster.values.rows()};
    for (const int index : indices) {
        if (index == PictureChannel::kAlpha) continue;
        forEachIndex(unpacked, [&](std::size_t i) {
            const int packed = static_cast<int>(raster.values[i]);
            unpacked[i] = static_cast<float>((packed >> (16 - 8 * index)) & 255);
        });
        visit({index, raster.packedRgb ? unpacked : raster.values, raster.fullScale,
               raster.headerless});
    }
    return std::ranges::count(indices, PictureChannel::kAlpha) > 0 &&
           raster.channels.opacity.span() >= 0;
}

}  // namespace

Result<> decodeChannels(const std::string& path, std::span<const int> indices,
                        const ChannelVisitor& visit, const Progress& progress) {
    TALUS_ASSIGN(const InputFile file, openRaster(path));
    if (indices.size() > 1 && isEightBitPngOrJpeg(file.bytes())) {
        TALUS_ASSIGN(const bool needsAlpha, decodePackedColor(file, indices, visit, progress));
        if (!needsAlpha) return {};
        return decodeOneChannel(file, PictureChannel::kAlpha, visit, progress.aside());
    }
    std::vector<Result<>> results(indices.size());
    const auto decode = [&](int i) {
        results[i] =
            decodeOneChannel(file, indices[i], visit, i == 0 ? progress : progress.aside());
    };
    // GDAL keeps state for each thread, which a task stolen during its reading would share.
    if (const int count = static_cast<int>(indices.size()); isForGdal(file, {})) {
        for (int i = 0; i < count; ++i) decode(i);
    } else {
        parallelFor(count, decode);
    }
    for (const Result<>& result : results) TALUS_TRY(result);
    return {};
}

Result<Picture> decodePicture(const std::string& path) {
    constexpr float kBrightest = 1e4F;
    Picture picture;
    std::mutex storing;
    const auto store = [&](const PictureChannel& channel) {
        const glm::ivec2 stored(channel.values.columns(), channel.values.rows());
        const glm::ivec2 size = fitWithin(stored, kLongestPicture);
        const Grid<float> reduced = size == stored ? Grid<float>() : resample(channel.values, size);
        const Grid<float>& values = size == stored ? channel.values : reduced;
        const bool varies = channel.index == PictureChannel::kAlpha && rangeOf(values).span() > 0;

        const std::scoped_lock lock(storing);
        if (picture.pixels.empty()) picture.pixels = Grid<glm::vec4>(size.x, size.y, glm::vec4(1));
        if (values.size() != picture.pixels.size()) return;  // rewritten between two channels
        picture.highRange = channel.fullScale == 0;
        picture.hasAlpha |= varies;
        const auto scale = static_cast<float>(picture.highRange ? 1 : 1 / channel.fullScale);
        for (std::size_t i = 0; i < values.size(); ++i) {
            picture.pixels[i][channel.index] =
                values[i] > 0 ? std::min(values[i] * scale, kBrightest) : 0;
        }
    };
    TALUS_TRY(decodeChannels(path, std::array{0, 1, 2, PictureChannel::kAlpha}, store));
    return picture;
}

Result<Picture> readPicture(const std::string& path) {
    return withContext(path, decodePicture(path));
}

}  // namespace talus
