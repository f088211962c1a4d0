#include "talus/io/import/models/model_pictures.hpp"

#include <stb_image.h>
#include <webp/decode.h>
#include <glm/glm.hpp>
#include <glm/gtc/color_space.hpp>

#include <cstring>

#include "talus/core/parallel.hpp"
#include "talus/core/text.hpp"
#include "talus/io/import/assets/picture.hpp"
#include "talus/platform/input_file.hpp"

namespace talus::model_import {
namespace {

constexpr int kHalfOpaque = 128;

Result<std::string> bytesOfPicture(const SourcePicture& picture) {
    if (picture.embedded) return picture.embedded();
    TALUS_ASSIGN(const InputFile file, InputFile::open(picture.path, kMaxFileBytes));
    return std::string(file.bytes());
}

const std::uint8_t* unsignedBytes(std::string_view bytes) {
    return reinterpret_cast<const std::uint8_t*>(bytes.data());
}

bool isWebp(std::string_view bytes) {
    return bytes.starts_with("RIFF");
}

/// Zero if neither stb_image nor libwebp knows the format.
Result<glm::ivec2> storedSizeOf(std::string_view bytes) {
    glm::ivec2 size(0);
    const int known =
        isWebp(bytes) ? WebPGetInfo(unsignedBytes(bytes), bytes.size(), &size.x, &size.y)
                      : stbi_info_from_memory(unsignedBytes(bytes), static_cast<int>(bytes.size()),
                                              &size.x, &size.y, nullptr);
    if (bytes.starts_with("\x89PNG")) {  // stb_image calls a very large one unknown
        const auto side = [&](std::size_t at) {
            return readInteger(bytes, at, 4, true) & INT32_MAX;
        };
        size = {side(16), side(20)};
    } else if (known == 0) {
        return glm::ivec2(0);
    }
    const glm::i64vec2 sides = glm::abs(glm::i64vec2(size));
    TALUS_TRY(checkLimit(sides.x * sides.y, kMaxPicturePixels, "pixels in one picture"));
    return glm::ivec2(sides);
}

/// How many stored pixels, along each side, make one of ours.
int reductionOf(glm::ivec2 size) {
    return std::max(std::max(size.x, size.y) - 1, 0) / kLongestPicture + 1;
}

glm::ivec2 reducedSize(glm::ivec2 size, int factor) {
    return (size - 1) / factor + 1;
}

/// A box filter in which hidden texels count for little.
Texels reduced(const Texels& from, int factor) {
    const glm::ivec2 size = reducedSize({from.columns(), from.rows()}, factor);
    Texels to(size.x, size.y);
    forEachSample(to, [&](int column, int row) {
        const glm::ivec2 first = glm::ivec2(column, row) * factor;
        const glm::ivec2 end = glm::min(first + factor, {from.columns(), from.rows()});
        glm::dvec4 sum(0);
        for (int y = first.y; y < end.y; ++y) {
            for (int x = first.x; x < end.x; ++x)
                sum += glm::dvec4(glm::dvec3(from(x, y)), 1) * (from(x, y).a + 1.0);
        }
        const double alpha = sum.a / ((end.x - first.x) * (end.y - first.y)) - 1;
        to(column, row) = glm::dvec4(glm::dvec3(sum) / sum.a, alpha) + 0.5;
    });
    return to;
}

/// The formats of heightmaps take four times as long, but have their own checks.
Result<Texels> decodeAsRaster(const std::filesystem::path& path) {
    TALUS_ASSIGN(const Picture picture, decodePicture(path.string()));
    Texels texels(picture.pixels.columns(), picture.pixels.rows());
    forEachIndex(texels, [&](std::size_t i) {
        texels[i] = glm::min(picture.pixels[i], 1.0F) * 255.0F + 0.5F;
    });
    // Floats are linear light, unless they are normals.
    if (picture.highRange && !looksLikeNormals(texels)) {
        forEachIndex(texels, [&](std::size_t i) {
            texels[i] = glm::convertLinearToSRGB(glm::min(picture.pixels[i], 1.0F)) * 255.0F + 0.5F;
        });
    }
    return texels;
}

Result<Texels> decodeInMemory(std::string_view bytes, glm::ivec2 size) {
    Texels texels(size.x, size.y);
    const std::size_t length = texels.size() * sizeof(glm::u8vec4);
    if (isWebp(bytes)) {
        if (WebPDecodeRGBAInto(unsignedBytes(bytes), bytes.size(), &texels[0].x, length,
                               4 * size.x) == nullptr)
            return fail("damaged WebP");
        return texels;
    }
    glm::ivec2 decoded(0);
    const std::unique_ptr<stbi_uc, decltype(&stbi_image_free)> pixels(
        stbi_load_from_memory(unsignedBytes(bytes), static_cast<int>(bytes.size()), &decoded.x,
                              &decoded.y, nullptr, 4),
        stbi_image_free);
    if (!pixels || decoded != size) return fail("it is damaged or cut short");
    std::memcpy(&texels[0].x, pixels.get(), length);
    return texels;
}

}  // namespace

Result<std::size_t> measureTexels(const SourcePicture& picture) {
    const Result<std::string> bytes = bytesOfPicture(picture);
    if (!bytes) return 0;
    TALUS_ASSIGN(const glm::ivec2 stored, storedSizeOf(*bytes));
    const glm::ivec2 size = reducedSize(stored, reductionOf(stored));
    return std::size_t{1} * size.x * size.y;
}

Result<Texels> decodeTexels(const SourcePicture& picture, Notes& notes) {
    TALUS_ASSIGN(const std::string bytes, bytesOfPicture(picture));
    TALUS_ASSIGN(const glm::ivec2 size, storedSizeOf(bytes));
    const bool known = size.x > 0 && size.y > 0;
    const bool common =
        bytes.starts_with("\x89PNG") || bytes.starts_with("\xff\xd8") || isWebp(bytes);
    const bool tiffOrExr =
        bytes.starts_with("II") || bytes.starts_with("MM") || bytes.starts_with("v/1");
    const bool asRaster = !picture.embedded && !common && (known || tiffOrExr);
    // stb_image loops for ever on a Radiance file that is cut short.
    if (!asRaster && (!known || bytes.starts_with("#?")))
        return fail("it is damaged, or not in a format such as PNG, JPEG or WebP");

    TALUS_ASSIGN(Texels texels,
                 asRaster ? decodeAsRaster(picture.path) : decodeInMemory(bytes, size));
    if (const int factor = reductionOf({texels.columns(), texels.rows()}); factor > 1)
        texels = reduced(texels, factor);
    if (reductionOf(size) > 1)
        notes.push_back(fmt::format("The picture {} is reduced from {} x {} to {} x {} pixels.",
                                    excerpt(picture.name), size.x, size.y, texels.columns(),
                                    texels.rows()));
    else if (!known && std::max(texels.columns(), texels.rows()) == kLongestPicture)
        notes.push_back(fmt::format("The picture {} is read at no more than {} pixels a side.",
                                    excerpt(picture.name), kLongestPicture));
    return texels;
}

bool hasGaps(const Texels& texels) {
    constexpr double kLeastHiddenShare = 0.005;
    const std::size_t hidden =
        std::ranges::count_if(texels, [](glm::u8vec4 texel) { return texel.a < kHalfOpaque; });
    return hidden > kLeastHiddenShare * texels.size() && hidden < texels.size();
}

bool looksLikeNormals(const Texels& texels) {
    constexpr double kLeastBlueExcess = 40;
    constexpr double kMostTilt = 48;
    glm::dvec4 mean(0);
    for (const glm::u8vec4 texel : texels) mean += texel;
    mean /= static_cast<double>(texels.size());
    return mean.b > std::max(mean.r, mean.g) + kLeastBlueExcess &&
           glm::distance(glm::dvec2(mean), glm::dvec2(128)) < kMostTilt;
}

void applyOpacityMap(Texels& texels, const Texels& opacity) {
    const int channel = hasGaps(opacity) ? 3 : 1;
    forEachSample(texels, [&](int column, int row) {
        texels(column, row).a = opacity(column * opacity.columns() / texels.columns(),
                                        row * opacity.rows() / texels.rows())[channel];
    });
}

std::optional<Texels> keyOutBackground(const Texels& texels) {
    constexpr int kTolerance = 16;  // above the noise of JPEG
    constexpr double kLeastPlainBorder = 0.9;
    constexpr double kLeastBackground = 0.2;
    constexpr double kMostBackground = 0.98;
    const glm::ivec3 background(texels[0]);
    Texels opacity(texels.columns(), texels.rows());
    double hidden = 0;
    double border = 0;
    double hiddenBorder = 0;
    for (int row = 0; row < texels.rows(); ++row) {
        for (int column = 0; column < texels.columns(); ++column) {
            const glm::ivec3 apart = glm::abs(glm::ivec3(texels(column, row)) - background);
            const bool plain = std::max({apart.r, apart.g, apart.b}) <= kTolerance;
            opacity(column, row) = glm::u8vec4(plain ? 0 : 255);
            hidden += plain ? 1 : 0;
            if (row > 0 && column > 0 && row + 1 < texels.rows() && column + 1 < texels.columns())
                continue;
            ++border;
            hiddenBorder += plain ? 1 : 0;
        }
    }
    hidden /= static_cast<double>(texels.size());
    if (hiddenBorder < kLeastPlainBorder * border || hidden < kLeastBackground ||
        hidden > kMostBackground)
        return std::nullopt;
    return opacity;
}

// Pull-push: each hidden texel takes its colour from a picture of half the size, filled likewise.
void bleedColor(Texels& texels, float cutoff) {
    if (texels.size() <= 1) return;
    const auto visible = [&](glm::u8vec4 texel) { return texel.a >= 255 * cutoff; };
    Texels half((texels.columns() + 1) / 2, (texels.rows() + 1) / 2);
    forEachSample(half, [&](int column, int row) {
        glm::ivec4 sum(0);
        for (int i = 0; i < 4; ++i) {
            const glm::u8vec4 texel = texels.clamped(2 * column + i % 2, 2 * row + i / 2);
            if (visible(texel)) sum += glm::ivec4(glm::ivec3(texel), 1);
        }
        half(column, row) = sum.a > 0 ? glm::ivec4(glm::ivec3(sum) / sum.a, 255) : glm::ivec4(0);
    });
    bleedColor(half, cutoff);
    forEachSample(texels, [&](int column, int row) {
        glm::u8vec4& texel = texels(column, row);
        if (!visible(texel)) texel = {glm::u8vec3(half(column / 2, row / 2)), texel.a};
    });
}

}  // namespace talus::model_import
