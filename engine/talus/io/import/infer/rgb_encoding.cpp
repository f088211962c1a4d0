#include "talus/io/import/infer/rgb_encoding.hpp"

#include "talus/core/text.hpp"
#include "talus/io/import/raster/tile_names.hpp"

namespace talus {
namespace {

constexpr float kLowestTerrainRgb = 20;  // the codes of -10000 m and -9999 m are voids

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

/// Codes up to `highestVoid` are left out.
Evidence gather(const Grid<float>& packed, float highestVoid) {
    Evidence seen;
    const auto compare = [&](Color a, Color b) {
        if (std::abs(a.red - b.red) != 1) return;
        ++seen.redSteps;
        constexpr int kLeap = 24;
        seen.carries += (a.red - b.red) * (b.green - a.green) > kLeap ? 1 : 0;
    };
    for (int row = 0; row < packed.rows(); row += packed.rows() / 512 + 1) {
        for (int column = 0; column < packed.columns(); ++column) {
            if (!(packed(column, row) > highestVoid)) continue;
            const Color pixel = unpack(packed(column, row));
            ++seen.pixels;
            seen.grey += pixel.red == pixel.green && pixel.green == pixel.blue ? 1 : 0;
            seen.redZero += pixel.red == 0 ? 1 : 0;
            seen.red.include(pixel.red);
            seen.packed.include(packed(column, row));
            for (const float next :
                 {packed.clamped(column + 1, row), packed.clamped(column, row + 1)}) {
                if (highestVoid == 0 ? next >= 0 : next > highestVoid) compare(pixel, unpack(next));
            }
        }
    }
    return seen;
}

Encoding detectByRed(const Grid<float>& packed, const ImportOptions& options) {
    const Evidence seen =
        gather(packed, !applies(ImportRule::MoreColourCodes, options) ? 0 : kLowestTerrainRgb);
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

constexpr float kGsiVoid = 0x800000;

/// What the lower bytes show, without the codes that tiles use for voids.
struct Digits {
    std::int64_t pixels = 0;
    std::int64_t grey = 0;
    std::int64_t gsiVoids = 0;
    HeightRange codes;  ///< As signed 24-bit numbers.
    HeightRange blue;
    std::int64_t greenWraps = 0;  ///< Leaps between neighbours over half the byte.
    std::int64_t blueWraps = 0;
    double steps = 0;  ///< Between neighbours.
    double mean = 0;
    double spread = 0;  ///< From the mean so far.
};

Digits countDigits(const Grid<float>& packed) {
    const auto usable = [](float code) {
        return code > kLowestTerrainRgb && code != kGsiVoid && code != 0xffffff;
    };
    const auto withSign = [](float code) { return code > kGsiVoid ? code - 0x1000000 : code; };
    Digits seen;
    for (int row = 0; row < packed.rows(); row += packed.rows() / 512 + 1) {
        for (int column = 0; column < packed.columns(); ++column) {
            const float code = packed(column, row);
            seen.gsiVoids += code == kGsiVoid ? 1 : 0;
            if (!usable(code)) continue;
            const Color pixel = unpack(code);
            ++seen.pixels;
            seen.grey +=
                std::abs(pixel.red - pixel.green) + std::abs(pixel.green - pixel.blue) < 12 ? 1 : 0;
            seen.codes.include(withSign(code));
            seen.blue.include(pixel.blue);

            seen.spread += seen.pixels > 1 ? std::abs(code - seen.mean) : 0;
            seen.mean += (code - seen.mean) / static_cast<double>(seen.pixels);
            for (const float next :
                 {packed.clamped(column + 1, row), packed.clamped(column, row + 1)}) {
                if (!usable(next)) continue;
                seen.steps +=
                    std::min(std::abs(next - code), std::abs(withSign(next) - withSign(code))) / 2;
                seen.greenWraps += std::abs(unpack(next).green - pixel.green) > 128 ? 1 : 0;
                seen.blueWraps += std::abs(unpack(next).blue - pixel.blue) > 128 ? 1 : 0;
            }
        }
    }
    return seen;
}

/// The two differ only in scale and offset, so it takes a name, a place or implausible heights to
/// tell them apart.
bool isGsi(const Digits& seen, const std::filesystem::path& path) {
    if (seen.gsiVoids > 0 || seen.codes.min < 0) return true;
    constexpr std::size_t kEndOfPath = 48;
    const std::string name = lowerCase(path.generic_string());
    const std::string_view end =
        std::string_view(name).substr(name.size() - std::min(name.size(), kEndOfPath));
    for (const char* hint :
         {"dem_png", "dem5a", "dem5b", "dem5c", "dem1a", "demgm", "cyberjapan"}) {
        if (end.find(hint) != std::string::npos) return true;
    }
    if (const auto tile = webTileOf(path); tile && tile->zoom > 3) {
        const glm::dvec2 at = tile->middle();
        if (at.x < 120 || at.x > 156 || at.y < 18 || at.y > 48) return false;
    }
    const HeightRange asTerrainRgb{seen.codes.min / 10 - 10000, seen.codes.max / 10 - 10000};
    return asTerrainRgb.max > 9000 || asTerrainRgb.span() > 9500 || asTerrainRgb.min < -9000 ||
           (asTerrainRgb.min < -6500 && asTerrainRgb.span() > 3000);
}

/// In such a picture a low byte runs up and starts again, while the whole number changes smoothly.
Encoding detectByDigits(const Digits& seen, Encoding byRed, const std::filesystem::path& path) {
    constexpr std::int64_t kTooSmallToTell = 1024;
    constexpr float kHighestGsi = 400000;  // centimetres
    const bool smooth = seen.pixels > kTooSmallToTell && 2 * seen.grey < seen.pixels &&
                        seen.steps < 0.3 * seen.spread;
    const auto often = [&](std::int64_t wraps) { return smooth && 200 * wraps > seen.pixels; };
    const bool low = seen.codes.min > -kHighestGsi / 10 && seen.codes.max < kHighestGsi;
    if (byRed == Encoding::TerrainRgb ||
        (low && (often(seen.blueWraps) || (seen.gsiVoids > 0 && seen.blueWraps > 0))))
        return isGsi(seen, path) ? Encoding::Gsi : Encoding::TerrainRgb;
    if (byRed != Encoding::Normalized) return byRed;
    if (often(seen.greenWraps) && seen.blue.span() == 0) return Encoding::RedGreen;
    constexpr std::int64_t kFewestToTellAll = 2500;  // an icon with many colours wraps as often
    return seen.pixels >= kFewestToTellAll && often(seen.greenWraps) && often(seen.blueWraps)
               ? Encoding::Rgb24
               : Encoding::Normalized;
}

/// How a code becomes a value.
struct ColourCode {
    Encoding encoding;
    std::string_view name;
    double step;
    double zero;
    bool metres;
};

constexpr std::array<ColourCode, 5> kColourCodes{
    {{Encoding::TerrainRgb, "Terrain-RGB", 0.1, -10000, true},
     {Encoding::Terrarium, "Terrarium", 1.0 / 256, -32768, true},
     {Encoding::Gsi, "GSI", 0.01, 0, true},
     {Encoding::RedGreen, "16 bits in red and green", 1, 0, false},
     {Encoding::Rgb24, "24 bits in red, green and blue", 65535.0 / 0xffffff, 0, false}}};

float decodeColour(float packed, const ColourCode& code) {
    if (code.encoding == Encoding::RedGreen) return std::floor(packed / 256);
    if (code.encoding == Encoding::Gsi && packed >= kGsiVoid)
        return packed == kGsiVoid ? kVoid : static_cast<float>(code.step * (packed - 0x1000000));
    if (packed == 0 && code.zero != 0) return kVoid;
    return static_cast<float>(code.zero + code.step * packed);
}

void takeLuminance(Raster& raster, bool guessed) {
    if (const Digits seen = guessed ? countDigits(raster.values) : Digits();
        2 * seen.grey < seen.pixels) {
        raster.notes.emplace_back(
            "It is a colour picture, and its brightness was taken as height. The colours of a "
            "tinted map or a photograph are not heights: look for the elevation data behind it. "
            "source.channel and source.encoding read it otherwise.");
    }
    changeValues(raster.values, [](float value) {
        if (std::isnan(value)) return value;
        const Color pixel = unpack(value);
        return luminance(pixel.red, pixel.green, pixel.blue);
    });
}

}  // namespace

Encoding detectRgbEncoding(const Raster& raster, const std::filesystem::path& path,
                           const ImportOptions& options) {
    if (!raster.packedRgb || raster.lossy) return Encoding::Normalized;
    const Encoding byRed = detectByRed(raster.values, options);
    return !applies(ImportRule::MoreColourCodes, options)
               ? byRed
               : detectByDigits(countDigits(raster.values), byRed, path);
}

Result<> unpackRgb(Raster& raster, Encoding encoding, bool guessed) {
    const auto code = std::ranges::find(kColourCodes, encoding, &ColourCode::encoding);
    if (!std::exchange(raster.packedRgb, false)) {
        if (code == kColourCodes.end() || guessed) return {};
        return fail(
            ErrorCode::NeedsImportSetting,
            "that source.encoding needs an 8-bit RGB picture, with source.channel on luminance");
    }
    if (code == kColourCodes.end()) {
        takeLuminance(raster, guessed);
        return {};
    }
    changeValues(raster.values, [&](float value) { return decodeColour(value, *code); });
    raster.format += fmt::format(", {}", code->name);
    raster.fullScale = code->metres ? 0 : 65535;
    if (code->metres) raster.metresPerUnit = 1;
    raster.step = code->step;
    if (guessed)
        raster.notes.push_back(fmt::format(
            "Its colours were taken as {}; source.encoding overrides that.",
            encoding == Encoding::Gsi
                ? "those of a Japanese GSI tile, though deep sea in Terrain-RGB looks alike"
                : code->name));
    return {};
}

std::optional<Channel> onlyVaryingChannel(const Raster& raster) {
    constexpr float kDominant = 20;
    const std::array<HeightRange, 3>& ranges = raster.channels.ranges;
    for (int i = 0; i < 3; ++i) {
        const float others = std::max(ranges[(i + 1) % 3].span(), ranges[(i + 2) % 3].span());
        if (others >= 0 && ranges[i].span() > kDominant * others)
            return static_cast<Channel>(i + 1);
    }
    if (!(raster.channels.opacity.span() > 0)) return std::nullopt;
    const HeightRange colours = rangeOf(raster.values);
    const bool blank =
        colours.max == 0 || colours.min == (raster.packedRgb ? 0xffffff : raster.fullScale);
    return blank ? std::optional(Channel::Alpha) : std::nullopt;
}

}  // namespace talus
