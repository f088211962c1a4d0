#pragma once

#include <cstdint>
#include <string>

#include "talus/core/progress.hpp"
#include "talus/core/setting.hpp"
#include "talus/terrain/field/heightfield.hpp"
#include "talus/terrain/world_options.hpp"

namespace talus {

/// A decoded heightmap: at least 2x2 finite values, north up.
struct SourceMap {
    Grid<float> values;
    double depthOverWidth = 1;  ///< The shape of the ground it covers.
    double step = 0;            ///< The gap between neighbouring stored values; 0 for floats.
};

enum class Channel : std::uint8_t { Luminance, Red, Green, Blue, Alpha };
enum class Encoding : std::uint8_t { Auto, Normalized, Metres, Feet, TerrainRgb, Terrarium };
enum class RawType : std::uint8_t { Auto, Uint8, Uint16, Int16, Float32 };
inline constexpr auto kRawTypeNames = choices("auto", "uint8", "uint16", "int16", "float32");
enum class ByteOrder : std::uint8_t { Auto, Little, Big };
enum class RowOrder : std::uint8_t { Auto, NorthFirst, SouthFirst };

constexpr int sampleBytes(RawType type) {
    return type == RawType::Uint8 ? 1 : type == RawType::Float32 ? 4 : 2;
}

/// Which file to read, and corrections to what would be inferred about it.
struct ImportOptions {
    std::string path{};  ///< Empty for none.
    Channel channel = Channel::Luminance;
    Encoding encoding = Encoding::Auto;
    RowOrder rowOrder = RowOrder::Auto;
    int rawColumns = 0;  ///< 0 infers it.
    RawType rawType = RawType::Auto;
    ByteOrder rawByteOrder = ByteOrder::Auto;

    bool operator==(const ImportOptions&) const = default;
};

/// How a file's values become heights: `low` lands on `base`, and `high` on `base` plus the world's
/// height.
struct SourceOptions {
    ImportOptions file{};
    double low = 0;
    double high = 1;
    double base = 0;       ///< Metres.
    double smoothing = 0;  ///< Samples.

    bool operator==(const SourceOptions&) const = default;
};

void describe(const SettingScope& scope, SourceOptions& options);

/// Columns and rows of a world made from `map`.
glm::ivec2 samplesFor(const SourceMap& map, const WorldOptions& world);

/// The map smoothed, resampled and scaled to metres.
Result<Grid<float>> mapHeights(const SourceMap& map, const SourceOptions& options, double height,
                               glm::ivec2 samples, const Progress& progress = {});

}  // namespace talus
