#include "talus/io/export/maps/image_writer.hpp"

#include <spng.h>
#include <stb_image_write.h>

#include <array>
#include <bit>
#include <vector>

#include "talus/core/parallel.hpp"

namespace talus {
namespace {

static_assert(std::endian::native == std::endian::little, "files are written from memory as it is");

template <class T>
std::span<const T> quantise(std::span<const float> values, std::vector<T>& codes) {
    codes.resize(std::max(codes.size(), values.size()));
    for (std::size_t i = 0; i < values.size(); ++i) {
        const float scaled = std::clamp(values[i], 0.0F, 1.0F) * std::numeric_limits<T>::max();
        codes[i] =
            static_cast<T>(scaled + 0.5F);  // NOLINT(bugprone-incorrect-roundings): never negative
    }
    return codes;
}

}  // namespace

Result<> forEachRow(const Image& image, const Progress& progress,
                    const std::function<Result<>(int, std::span<const float>)>& consume) {
    constexpr int kBatchRows = 32;
    Grid<float> batch(image.size.x * image.channels, kBatchRows);
    for (int first = 0; first < image.size.y; first += kBatchRows) {
        TALUS_TRY(progress.reach(static_cast<double>(first) / image.size.y));
        const int rows = std::min(kBatchRows, image.size.y - first);
        parallelFor(rows, [&](int i) { image.fillRow(first + i, batch.row(i)); });
        for (int i = 0; i < rows; ++i) TALUS_TRY(consume(first + i, batch.row(i)));
    }
    return {};
}

Result<> encodePng(const Image& image, const ByteSink& sink, const Progress& progress) {
    struct Stream {
        const ByteSink& sink;
        Result<> status{};
    } stream{sink};
    const std::unique_ptr<spng_ctx, decltype(&spng_ctx_free)> png(spng_ctx_new(SPNG_CTX_ENCODER),
                                                                  spng_ctx_free);
    spng_set_png_stream(
        png.get(),
        [](spng_ctx*, void* user, void* bytes, std::size_t size) -> int {
            Stream& to = *static_cast<Stream*>(user);
            to.status = to.sink({static_cast<const char*>(bytes), size});
            return to.status ? SPNG_OK : SPNG_IO_ERROR;
        },
        &stream);
    const auto check = [&](int code) -> Result<> {
        if (code == SPNG_OK || code == SPNG_EOI || !stream.status) return stream.status;
        return fail("the PNG encoder failed: {}", spng_strerror(code));
    };

    spng_ihdr header{};
    header.width = image.size.x;
    header.height = image.size.y;
    header.bit_depth = image.pngBits;
    header.color_type = image.channels == 1   ? SPNG_COLOR_TYPE_GRAYSCALE
                        : image.channels == 3 ? SPNG_COLOR_TYPE_TRUECOLOR
                                              : SPNG_COLOR_TYPE_TRUECOLOR_ALPHA;
    TALUS_TRY(check(spng_set_ihdr(png.get(), &header)));
    // Terrain has few repeats to search for: run-length matching is several times faster, and as
    // small.
    constexpr int kZlibRunLength = 3;
    spng_set_option(png.get(), SPNG_IMG_COMPRESSION_STRATEGY, kZlibRunLength);
    spng_set_option(png.get(), SPNG_FILTER_CHOICE, SPNG_FILTER_CHOICE_PAETH);
    TALUS_TRY(check(spng_encode_image(png.get(), nullptr, 0, SPNG_FMT_PNG,
                                      SPNG_ENCODE_PROGRESSIVE | SPNG_ENCODE_FINALIZE)));
    std::vector<std::uint8_t> narrow;
    std::vector<std::uint16_t> wide;
    return forEachRow(image, progress, [&](int, std::span<const float> values) {
        const auto bytes = image.pngBits == 16 ? std::as_bytes(quantise(values, wide))
                                               : std::as_bytes(quantise(values, narrow));
        return check(spng_encode_row(png.get(), bytes.data(), bytes.size()));
    });
}

Result<std::string> pngOf(const Image& image, const Progress& progress) {
    std::string png;
    const auto append = [&](std::string_view bytes) -> Result<> {
        png += bytes;
        return {};
    };
    TALUS_TRY(encodePng(image, append, progress));
    return png;
}

void appendToString(void* context, void* bytes, int count) {
    static_cast<std::string*>(context)->append(static_cast<const char*>(bytes), count);
}

std::string jpegOf(const Grid<Color>& pixels) {
    constexpr int kQuality = 92;  // above 90, stb keeps colour at full resolution
    std::string jpeg;
    stbi_write_jpg_to_func(appendToString, &jpeg, pixels.columns(), pixels.rows(), 3,
                           pixels.begin(), kQuality);
    return jpeg;
}

Result<> writeBmp(const Image& image, StagedFile& file, const Progress& progress) {
    assert(image.channels == 1);
    constexpr std::uint32_t kPixelsAt = 14 + 40 + 256 * 4;
    constexpr std::uint32_t kOnePlaneOf8Bits = 1 | 8 << 16;
    const glm::uvec2 size = image.size;
    const std::uint32_t stride = (size.x + 3) / 4 * 4;
    std::vector<std::uint32_t> header{kPixelsAt + stride * size.y,
                                      0,
                                      kPixelsAt,
                                      40,
                                      size.x,
                                      size.y,
                                      kOnePlaneOf8Bits,
                                      0,
                                      stride * size.y,
                                      0,
                                      0,
                                      256,
                                      0};
    for (std::uint32_t grey = 0; grey < 256; ++grey) header.push_back(grey * 0x010101);
    TALUS_TRY(file.write("BM"));
    TALUS_TRY(file.writeValues(std::span(header)));

    Image bottomUp = image;
    bottomUp.fillRow = [&](int row, std::span<float> out) {
        image.fillRow(image.size.y - 1 - row, out);
    };
    std::vector<std::uint8_t> codes(stride);
    return forEachRow(bottomUp, progress, [&](int, std::span<const float> values) {
        return file.writeValues(quantise(values, codes));
    });
}

Result<> writeRaw(const Image& image, bool floats, StagedFile& file, const Progress& progress) {
    std::vector<std::uint16_t> codes;
    return forEachRow(image, progress, [&](int, std::span<const float> values) {
        return floats ? file.writeValues(values) : file.writeValues(quantise(values, codes));
    });
}

Image imageOf(const Grid<Color>& pixels) {
    return {{pixels.columns(), pixels.rows()}, 3, 8, [&pixels](int row, std::span<float> out) {
                const auto* bytes = reinterpret_cast<const std::uint8_t*>(&pixels(0, row));
                for (float& value : out) value = static_cast<float>(*bytes++) / 255;
            }};
}

Result<> writePicture(const Grid<Color>& pixels, StagedFile& file) {
    return encodePng(imageOf(pixels), [&](std::string_view bytes) { return file.write(bytes); });
}

Result<> savePicture(const Grid<Color>& pixels, const std::filesystem::path& path) {
    FileSet files;
    TALUS_ASSIGN(StagedFile * file, files.add(path));
    TALUS_TRY(writePicture(pixels, *file));
    return files.commit();
}

}  // namespace talus
