#include "talus/io/import/rgb_encoding.hpp"

#include "talus/core/parallel.hpp"

namespace talus {
namespace {

Color unpack(float packed) {
    return Color::hex(static_cast<std::uint32_t>(packed));
}

struct Evidence {
    std::int64_t pixels = 0;  ///< Not counting black ones, which tiles use for voids.
    std::int64_t grey = 0;
    std::int64_t redZero = 0;
    HeightRange red;
    HeightRange packed;
    std::int64_t redSteps = 0;
    std::int64_t carries = 0;  ///< Steps of red where green leaps the other way, as a digit does.
};

Evidence gather(const Grid<float>& packed) {
    Evidence seen;
    const auto compare = [&](Color a, Color b) {
        if (std::abs(a.red - b.red) != 1) return;
        ++seen.redSteps;
        constexpr int kLeap = 24;
        seen.carries += (a.red - b.red) * (b.green - a.green) > kLeap ? 1 : 0;
    };
    for (int row = 0; row < packed.rows(); row += packed.rows() / 512 + 1) {
        for (int column = 0; column < packed.columns(); ++column) {
            if (packed(column, row) == 0) continue;
            const Color pixel = unpack(packed(column, row));
            ++seen.pixels;
            seen.grey += pixel.red == pixel.green && pixel.green == pixel.blue ? 1 : 0;
            seen.redZero += pixel.red == 0 ? 1 : 0;
            seen.red.include(pixel.red);
            seen.packed.include(packed(column, row));
            compare(pixel, unpack(packed.clamped(column + 1, row)));
            compare(pixel, unpack(packed.clamped(column, row + 1)));
        }
    }
    return seen;
}

}  // namespace

Encoding detectRgbEncoding(const Grid<float>& packed) {
    const Evidence seen = gather(packed);
    if (seen.pixels == 0 || seen.grey > seen.pixels / 2) return Encoding::Normalized;
    // In both encodings red is the leading digit, which all of Earth's heights keep in a narrow
    // band.
    const bool redIsDigit = 2 * seen.carries >= seen.redSteps;
    if (redIsDigit && seen.red.max <= 2 && seen.redZero < seen.pixels * 9 / 10)
        return Encoding::TerrainRgb;
    constexpr float kTerrariumSeaLevel = 0x800000;
    const bool plainColour = seen.packed.span() == 0 && seen.packed.min != kTerrariumSeaLevel;
    const bool stepsSeen = seen.redSteps > 0 || seen.red.span() == 0;
    if (redIsDigit && stepsSeen && seen.red.min >= 85 && seen.red.max <= 162 && !plainColour) {
        return Encoding::Terrarium;
    }
    return Encoding::Normalized;
}

void unpackRgb(Raster& raster, Encoding encoding) {
    const bool tile = encoding == Encoding::TerrainRgb || encoding == Encoding::Terrarium;
    const double step = encoding == Encoding::TerrainRgb ? 0.1 : 1.0 / 256;
    const double zero = encoding == Encoding::TerrainRgb ? -10000 : -32768;
    parallelFor(raster.values.rows(), [&](int row) {
        for (float& value : raster.values.row(row)) {
            const Color pixel = unpack(value);
            value = !tile        ? luminance(pixel.red, pixel.green, pixel.blue)
                    : value == 0 ? kVoid
                                 : static_cast<float>(zero + step * value);
        }
    });
    raster.packedRgb = false;
    if (!tile) return;
    raster.format += encoding == Encoding::TerrainRgb ? ", Terrain-RGB" : ", Terrarium";
    raster.fullScale = 0;
    raster.metresPerUnit = 1;
    raster.step = step;
}

}  // namespace talus
