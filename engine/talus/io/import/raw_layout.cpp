#include "talus/io/import/raw_layout.hpp"

#include <bit>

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
        absurd += (size > 1e6 && size < 1e38) || (size > 0 && size < 1e-20) ? 1 : 0;
        if (!(std::max(std::abs(twist), size) < 1e6)) continue;  // voids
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
    if (bytes.size() % layout.sampleBytes() != 0) return readings;
    const std::size_t count = bytes.size() / layout.sampleBytes();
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

std::vector<RawLayout> sampleTypes(std::string_view bytes, const ImportOptions& options,
                                   int likelyBytes) {
    std::vector<RawLayout> layouts;
    // Earlier ones win ties.
    for (const RawType type : {RawType::Uint16, RawType::Int16, RawType::Float32, RawType::Uint8}) {
        if (options.rawType != RawType::Auto && options.rawType != type) continue;
        if (type == RawType::Uint8) {
            if (options.rawType == type || likelyBytes == 1 || !bytesComeInPairs(bytes))
                layouts.push_back({type});
            continue;
        }
        if (options.rawByteOrder != ByteOrder::Big) layouts.push_back({type, false});
        if (options.rawByteOrder != ByteOrder::Little) layouts.push_back({type, true});
    }
    return layouts;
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

float RawLayout::sample(std::string_view bytes, std::size_t index) const {
    const std::uint32_t bits = readInteger(bytes, index * sampleBytes(), sampleBytes(), bigEndian);
    if (type == RawType::Float32) return std::bit_cast<float>(bits);
    if (type != RawType::Int16) return static_cast<float>(bits);
    return bits == 0x8000 ? kVoid : static_cast<std::int16_t>(bits);
}

std::string RawLayout::description() const {
    return fmt::format("{}x{} {}{}", columns, rows, kRawTypeNames[static_cast<int>(type)],
                       sampleBytes() == 1 ? ""
                       : bigEndian        ? ", big-endian"
                                          : ", little-endian");
}

Result<RawInference> inferRawLayout(std::string_view bytes, const ImportOptions& options,
                                    int likelyBytes) {
    std::optional<RawInference> best;
    double lowest = std::numeric_limits<double>::infinity();
    for (const RawLayout& type : sampleTypes(bytes, options, likelyBytes)) {
        const std::vector<Reading> readings = readingsOf(bytes, type, options.rawColumns);
        if (readings.empty()) continue;
        const Reading& reading = readings[0];
        const double roughness = (reading.texture.across + reading.texture.down) / 2;
        const double cost = roughness * (reading.square() ? 0.85 : 1) *
                            (type.bigEndian ? 1.05 : 1) *
                            (type.sampleBytes() == likelyBytes ? 0.5 : 1);
        if (cost >= 0.98 * lowest) continue;
        lowest = cost;
        best = RawInference{
            reading.layout, std::max(reading.texture.across, reading.texture.down), {}};
        constexpr double kClearMargin = 1.15;
        if (readings.size() > 1 && readings[1].cost < kClearMargin * reading.cost)
            best->rival = readings[1].layout;
    }
    if (best && options.rawType == RawType::Auto && best->layout.sampleBytes() == 2)
        settleSign(bytes, best->layout);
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
