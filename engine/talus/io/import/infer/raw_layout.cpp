#include "talus/io/import/infer/raw_layout.hpp"

#include <bit>

#include <glm/gtc/packing.hpp>

#include "talus/core/hash.hpp"

namespace talus {
namespace {

constexpr int kProbes = 6000;
constexpr int kMostElongated = 32;
constexpr double kSmooth = 1e-7;

/// Mean differences between neighbours, over the values' mean deviation.
struct Texture {
    double across = 1;
    double down = 1;
    double twist = 2;     ///< Zero on any plane, and wherever the land varies along one axis only.
    double absolute = 0;  ///< Across and down, in the values' own unit.
};

struct Reading {
    RawLayout layout;
    Texture texture;
    double cost = 0;

    bool square() const { return layout.columns == layout.rows; }
};

/// Nothing if the values cannot be heights.
std::optional<Texture> measure(std::string_view bytes, const RawLayout& layout) {
    Random random(1);
    std::vector<double> values;
    Texture sum{0, 0, 0};
    int absurd = 0;
    const double limit =
        layout.type == RawType::Int32 ? 1e7 : 1e6;  // whole numbers may be millimetres
    const auto probes =
        static_cast<int>(std::min(8.0 * layout.columns * layout.rows, 1.0 * kProbes));
    for (int i = 0; i < probes; ++i) {
        const auto column = static_cast<std::size_t>(random.next() * (layout.columns - 1.0));
        const auto row = static_cast<std::size_t>(random.next() * (layout.rows - 1.0));
        const std::size_t at = row * layout.columns + column;
        const double here = layout.sample(bytes, at);
        const double east = layout.sample(bytes, at + 1);
        const double south = layout.sample(bytes, at + layout.columns);
        const double twist = here - east - south + layout.sample(bytes, at + layout.columns + 1);
        const double size = std::abs(here);
        absurd += (size > limit && (size < 1e38 || layout.type == RawType::Int32)) ||
                          (size > 0 && size < 1e-20)
                      ? 1
                      : 0;
        if (!(std::max(std::abs(twist), size) < limit)) continue;  // voids
        values.push_back(here);
        sum = {sum.across + std::abs(east - here), sum.down + std::abs(south - here),
               sum.twist + std::abs(twist)};
    }
    if (std::ssize(values) <= probes / 20 || absurd > std::ssize(values) / 20) return std::nullopt;
    double spread = 1e-30;
    for (std::size_t i = 1; i < values.size(); ++i) spread += std::abs(values[i] - values[i - 1]);
    return Texture{sum.across / spread + kSmooth, sum.down / spread + kSmooth,
                   sum.twist / spread + kSmooth,
                   (sum.across + sum.down) / static_cast<double>(values.size())};
}

/// Every width that one sample type can have, the likeliest first.
std::vector<Reading> readingsOf(std::string_view bytes, RawLayout layout, int fixedColumns) {
    std::vector<Reading> readings;
    if (bytes.size() % layout.pixelBytes() != 0) return readings;
    const std::size_t count = bytes.size() / layout.pixelBytes();
    for (int columns = 2; columns <= static_cast<int>(std::min<std::size_t>(kMaxSide, count / 2));
         ++columns) {
        const std::size_t rows = count / columns;
        if (count % columns != 0 || rows < 2 || rows > kMaxSide) continue;
        layout.columns = columns;
        layout.rows = static_cast<int>(rows);
        const bool likely =
            columns <= kMostElongated * layout.rows && layout.rows <= kMostElongated * columns;
        if (fixedColumns != 0 ? columns != fixedColumns : !likely) continue;
        if (const std::optional<Texture> texture = measure(bytes, layout)) {
            readings.push_back({layout, *texture, texture->down});
        }
    }
    // Only at the right width does each row continue the one above. But rows of a ramp continue
    // each other at many widths, so a square that twists no more than the winner is taken instead.
    std::ranges::stable_sort(readings, {}, &Reading::cost);
    const auto square = std::ranges::find_if(readings, &Reading::square);
    if (square != readings.end() &&
        square->texture.twist <= 1.1 * readings[0].texture.twist + 1e-4) {
        return {*square};
    }
    return readings;
}

/// True if every 16-bit sample is one byte twice, as when 8-bit data has been widened.
bool bytesComeInPairs(std::string_view bytes) {
    const std::size_t stride = 2 * (bytes.size() / (std::size_t{2} * kProbes) + 1);
    bool varied = false;
    for (std::size_t i = 0; i + 1 < bytes.size(); i += stride) {
        if (bytes[i] != bytes[i + 1]) return false;
        varied |= bytes[i] != bytes[0];
    }
    return varied && bytes.size() % 2 == 0;
}

/// Whether pixels of this layout are grey, or have one channel that varies, with an opaque alpha if
/// any.
bool isInterleaved(std::string_view bytes, const RawLayout& layout) {
    using namespace std::string_view_literals;
    if (bytes.size() % layout.pixelBytes() != 0) return false;
    const std::size_t width = layout.sampleBytes();
    const std::size_t pixels = bytes.size() / layout.pixelBytes();
    const auto part = [&](std::size_t pixel, int channel) {
        return bytes.substr(pixel * layout.pixelBytes() + channel * width, width);
    };
    const bool alpha = layout.channels % 2 == 0;
    const std::string_view opaque = width == 4 ? "\0\0\x80\x3f"sv : "\xff\xff"sv.substr(0, width);
    bool grey = true;
    bool red = true;
    bool varied = false;
    for (std::size_t pixel = 0; pixel < pixels; pixel += pixels / kProbes + 1) {
        if (alpha && part(pixel, layout.channels - 1) != opaque) return false;
        for (int channel = 1; channel < layout.channels - (alpha ? 1 : 0); ++channel) {
            grey &= part(pixel, channel) == part(pixel, 0);
            red &= part(pixel, channel) == part(0, channel);
        }
        varied |= part(pixel, 0) != part(0, 0);
    }
    // A map that was enlarged three times has equal triples too, but three squares never make a
    // square.
    const double side = std::sqrt(static_cast<double>(pixels * layout.channels));
    return varied && (grey || red) && (alpha || side != std::floor(side));
}

/// Sets the channels in `options`, and their width in `likelyBytes`, if the file shows them.
void findChannels(std::string_view bytes, ImportOptions& options, int& likelyBytes) {
    if (options.rawChannels != 0 || !applies(ImportRule::RareRawLayouts, options)) return;
    for (const RawType type : {RawType::Float32, RawType::Uint8, RawType::Uint16}) {
        if (options.rawType != RawType::Auto && sampleBytes(options.rawType) != sampleBytes(type))
            continue;
        for (const int channels : {4, 3, 2}) {
            if (!isInterleaved(bytes, {.type = type, .channels = channels})) continue;
            options.rawChannels = channels;
            likelyBytes = sampleBytes(type);
            return;
        }
    }
}

/// The types that the first import rules lack. Each must be clearly smoother to win.
bool isRare(RawType type) {
    return type == RawType::Int32 || type == RawType::Uint32 || type == RawType::Float64 ||
           type == RawType::Float16;
}

std::vector<RawLayout> sampleTypes(std::string_view bytes, const ImportOptions& options,
                                   int likelyBytes) {
    std::vector<RawLayout> layouts;
    RawLayout layout{.channels = std::max(options.rawChannels, 1)};
    layout.channel = std::clamp(static_cast<int>(options.channel) - 1, 0, layout.channels - 1);
    // Earlier ones win ties.
    for (const RawType type :
         {RawType::Uint16, RawType::Int16, RawType::Float32, RawType::Uint8, RawType::Int32,
          RawType::Uint32, RawType::Float64, RawType::Float16}) {
        const bool guessable = !isRare(type) || (type != RawType::Float16 &&
                                                 applies(ImportRule::RareRawLayouts, options));
        if (options.rawType == RawType::Auto ? !guessable : options.rawType != type) continue;
        layout.type = type;
        layout.bigEndian = false;
        if (type == RawType::Uint8) {
            if (options.rawType == type || likelyBytes == 1 || !bytesComeInPairs(bytes))
                layouts.push_back(layout);
            continue;
        }
        if (options.rawByteOrder != ByteOrder::Big) layouts.push_back(layout);
        layout.bigEndian = true;
        if (options.rawByteOrder != ByteOrder::Little) layouts.push_back(layout);
    }
    return layouts;
}

/// Half floats read as integers look like land too, but its slope halves wherever the exponent
/// steps up. So the reading that bends less across those steps is the right one.
bool isHalfFloat(std::string_view bytes, RawLayout whole) {
    constexpr int kCodesPerExponent = 1024;
    constexpr int kRowsLookedAt = 256;
    whole.type = RawType::Uint16;
    RawLayout half = whole;
    half.type = RawType::Float16;
    const auto bend = [&](const RawLayout& layout, std::size_t at) {
        const float before = layout.sample(bytes, at - 1);
        const float after = layout.sample(bytes, at + 1);
        return std::abs(before - 2 * layout.sample(bytes, at) + after) / std::abs(after - before);
    };
    double votes = 0;
    double lead = 0;
    for (int row = 0; row < whole.rows; row += whole.rows / kRowsLookedAt + 1) {
        for (int column = 1; column + 1 < whole.columns; ++column) {
            const std::size_t at = std::size_t{1} * row * whole.columns + column;
            const auto before = static_cast<int>(whole.sample(bytes, at - 1));
            const auto after = static_cast<int>(whole.sample(bytes, at + 1));
            if (before / kCodesPerExponent == after / kCodesPerExponent ||
                std::abs(after - before) < 8)
                continue;
            ++votes;
            lead += bend(half, at) < bend(whole, at) ? 1 : -1;
        }
    }
    constexpr double kSignificance = 3;  // standard deviations
    return lead > std::max(0.08 * votes, kSignificance * std::sqrt(votes));
}

/// Read with the wrong sign, land has a cliff 65,536 high. That inflates its spread, and so can
/// pass for smoothness; only the differences themselves tell.
void settleSign(std::string_view bytes, RawLayout& layout) {
    const auto roughness = [&](RawType type) {
        layout.type = type;
        return measure(bytes, layout).value_or(Texture{.absolute = 1e9}).absolute;
    };
    const double asSigned = roughness(RawType::Int16);
    if (asSigned < 0.9 * roughness(RawType::Uint16)) layout.type = RawType::Int16;
}

}  // namespace

float SampleType::decode(const char* sample) const {
    std::uint64_t bits = 0;
    for (int i = 0; i < bytes; ++i)
        bits = bits << 8 | static_cast<unsigned char>(sample[bigEndian ? i : bytes - 1 - i]);
    const int spare = 64 - 8 * bytes;
    if (kind == Unsigned) return static_cast<float>(bits);
    if (kind == Signed)
        return static_cast<float>(static_cast<std::int64_t>(bits << spare) >> spare);
    if (bytes == 2) return glm::unpackHalf1x16(static_cast<std::uint16_t>(bits));
    if (bytes == 4) return std::bit_cast<float>(static_cast<std::uint32_t>(bits));
    // What a float cannot hold stays absurd, and does not become 0 or a void.
    const auto wide = std::bit_cast<double>(bits);
    const double size = std::abs(wide);
    return static_cast<float>(size > 0 && size < 1e-30      ? 1e-30
                              : size > 1e37 && size < 1e300 ? 1e37
                                                            : std::clamp(wide, -3e38, 3e38));
}

float RawLayout::sample(std::string_view bytes, std::size_t index) const {
    const bool isSigned = type == RawType::Int16 || type == RawType::Int32;
    const bool isFloat =
        type == RawType::Float16 || type == RawType::Float32 || type == RawType::Float64;
    const SampleType stored{isFloat    ? SampleType::Float
                            : isSigned ? SampleType::Signed
                                       : SampleType::Unsigned,
                            sampleBytes(), bigEndian};
    const float value =
        stored.decode(&bytes[index * pixelBytes() + std::size_t{1} * channel * stored.bytes]);
    if (type == RawType::Uint32) return value / 65537;
    const float lowest = type == RawType::Int16 ? -0x1p15F : -0x1p31F;
    return isSigned && value == lowest ? kVoid : value;
}

std::string RawLayout::description() const {
    return fmt::format("{}x{} {}{}{}", columns, rows, kRawTypeNames[static_cast<int>(type)],
                       sampleBytes() == 1 ? ""
                       : bigEndian        ? ", big-endian"
                                          : ", little-endian",
                       channels == 1 ? "" : fmt::format(", {} channels", channels));
}

Result<RawInference> inferRawLayout(std::string_view bytes, ImportOptions options,
                                    int likelyBytes) {
    findChannels(bytes, options, likelyBytes);
    std::optional<RawInference> best;
    double lowest = std::numeric_limits<double>::infinity();
    for (const RawLayout& type : sampleTypes(bytes, options, likelyBytes)) {
        // Wide samples read as narrower ones are never this smooth.
        constexpr double kSurelyRight = 0.1;
        if (isRare(type.type) && best && best->layout.columns == best->layout.rows &&
            best->roughness < kSurelyRight)
            continue;
        const std::vector<Reading> readings = readingsOf(bytes, type, options.rawColumns);
        if (readings.empty()) continue;
        // Floats read as integers are as smooth as they are themselves.
        const bool wideInteger = type.type == RawType::Int32 || type.type == RawType::Uint32;
        if (wideInteger && best && best->layout.type == RawType::Float32 &&
            best->layout.bigEndian == type.bigEndian)
            continue;
        const Reading& reading = readings[0];
        const double roughness = (reading.texture.across + reading.texture.down) / 2;
        const double cost = roughness * (reading.square() ? 0.85 : 1) *
                            (type.bigEndian ? 1.05 : 1) * (isRare(type.type) ? 1.4 : 1) *
                            (type.sampleBytes() == likelyBytes ? 0.5 : 1);
        if (cost >= 0.98 * lowest) continue;
        lowest = cost;
        best = RawInference{
            reading.layout, std::max(reading.texture.across, reading.texture.down), {}};
        constexpr double kClearMargin = 1.15;
        if (readings.size() > 1 && readings[1].cost < kClearMargin * reading.cost)
            best->rival = readings[1].layout;
    }
    if (best && options.rawType == RawType::Auto && best->layout.sampleBytes() == 2) {
        settleSign(bytes, best->layout);
        if (applies(ImportRule::RareRawLayouts, options) && isHalfFloat(bytes, best->layout))
            best->layout.type = RawType::Float16;
    }
    if (best) return *best;
    if (options.rawColumns != 0) {
        return fail(
            ErrorCode::NeedsImportSetting,
            "its {} bytes don't make whole rows of {} samples; check source.raw_columns and "
            "source.raw_type",
            bytes.size(), options.rawColumns);
    }
    return fail(ErrorCode::NeedsImportSetting,
                "its {} bytes fit no grid: it is truncated, or needs source.raw_columns and "
                "source.raw_type",
                bytes.size());
}

}  // namespace talus
