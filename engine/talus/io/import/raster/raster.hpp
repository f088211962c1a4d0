#pragma once

#include <optional>
#include <vector>

#include "talus/core/parallel.hpp"
#include "talus/io/geo/georeference.hpp"
#include "talus/io/import/raster/import_rules.hpp"
#include "talus/platform/input_file.hpp"
#include "talus/terrain/field/window.hpp"
#include "talus/terrain/map_source.hpp"

namespace talus {

/// The bytes at the start of a file that show its format.
constexpr std::size_t kEnoughToTell = 4096;

constexpr float kVoid = std::numeric_limits<float>::quiet_NaN();

/// Stored value to metres, or to 0..1.
struct Conversion {
    bool metres = false;
    double gain = 1;
    double offset = 0;

    bool operator==(const Conversion&) const = default;
};

/// What was seen of a picture's other channels while its heights were stored.
struct ChannelSurvey {
    std::array<HeightRange, 3> ranges{};  ///< Of red, green and blue, if they were mixed.
    std::vector<bool> transparent{};      ///< For each sample; empty if none is.
    std::size_t translucent = 0;
    HeightRange opacity{};  ///< Of the pixels that are not opaque.
};

/// A file of a mosaic that cannot be read, and why.
using LeftOut = std::pair<std::filesystem::path, Error>;

/// A file's samples as it stores them, and whatever it says about their meaning.
struct Raster {
    /// Checks the size against the limits, then allocates. `values` starts uninitialised.
    static Result<Raster> create(std::string format, std::int64_t columns, std::int64_t rows);

    /// Stores a row of interleaved grey, grey + alpha, RGB or RGBA pixels.
    template <class T>
    void storeRow(int row, const T* pixels, int count, Channel channel, int firstColumn = 0,
                  int columnStep = 1);

    glm::ivec2 samples() const { return {values.columns(), values.rows()}; }
    void markTransparent(int column, int row);

    std::string format;
    Grid<float> values{};  ///< kVoid where there is no data.

    /// The stored value that means "highest" in a picture, such as 65535; 0 for measurements.
    double fullScale = 0;
    /// Values are R * 65536 + G * 256 + B, kept whole until their encoding is known.
    bool packedRgb = false;
    bool lossy = false;
    bool eightBit = false;  ///< Of measurements: they were stored as bytes.
    bool headerless = false;
    double step = 0;                        ///< The gap between storable values; 0 for floats.
    std::optional<double> metresPerUnit{};  ///< If the file says.
    std::optional<Conversion> stated{};     ///< By a sidecar.
    std::optional<Conversion>
        converted{};         ///< Set once the values have been, which leaves nothing to choose.
    bool ownExport = false;  ///< Talus wrote it, so every value is ground.
    Conversion unpacked{};   ///< The file's own scale and offset, which the reader has applied.
    ChannelSurvey channels{};
    std::optional<double> metresPerMapUnit{};  ///< If the file says, but has no coordinate system.
    std::optional<glm::dvec2> cellMetres{};
    /// The world x and z of its north-west sample, if a sidecar gives that with the cells.
    std::optional<glm::dvec2> cornerMetres{};
    std::optional<Georeference> georeference{};
    std::vector<std::string> notes{};  ///< What was assumed, for the user.
    std::vector<LeftOut> leftOut{};    ///< Of a VRT that is streamed.
};

/// The samples of a file, and the fewer that are laid evenly over the same ground to be read in
/// their place.
struct PartOf {
    glm::ivec2 stored{};
    glm::ivec2 reduced{};
    bool withHoles =
        true;  ///< A source of a VRT that cannot be read leaves a hole, and is no error.
};

/// What every reader is given.
struct ReadRequest {
    const InputFile& file;
    const ImportOptions& options;
    const Progress& progress;
    /// Of its Outline. Only the readers that can give one are asked for a part.
    std::optional<Window> part{};
    /// Makes `part` one of a reduced grid. The raster's place is then not that grid's. Streaming
    /// reads so, and accepts holes in a VRT.
    std::optional<PartOf> partOf{};
};

template <class Change>
void changeValues(Grid<float>& values, Change change) {
    parallelFor(values.rows(), [&](int row) {
        for (float& value : values.row(row)) value = change(value);
    });
}

/// Adds a note unless it is there already.
void noteOnce(std::vector<std::string>& notes, std::string note);

/// Drops the items that fail `test`, unless all do. Returns the first that it dropped.
template <class Item, class Test>
std::optional<Item> prefer(std::vector<Item>& items, Test test) {
    const auto other = std::ranges::find_if_not(items, test);
    if (other == items.end() || std::ranges::none_of(items, test)) return std::nullopt;
    std::optional<Item> dropped = *other;
    std::erase_if(items, std::not_fn(test));
    return dropped;
}

Result<> checkSize(std::int64_t columns, std::int64_t rows);

/// Fails if alpha is asked of a picture without it.
Result<> checkChannel(Channel channel, bool hasAlpha);

inline tl::unexpected<Error> truncated() {
    return fail("the file is truncated: it ends before all its samples");
}

/// With the ITU-R BT.601 weights, which JPEG and most image tools use. Grey stays exact.
inline float luminance(float red, float green, float blue) {
    return green + 0.299F * (red - green) + 0.114F * (blue - green);
}

template <class T>
void Raster::storeRow(int row, const T* pixels, int count, Channel channel, int firstColumn,
                      int columnStep) {
    const bool mixed = count >= 3 && channel == Channel::Luminance;
    const int chosen = channel == Channel::Alpha ? count - 1
                       : count < 3               ? 0
                                                 : static_cast<int>(channel) - 1;
    const bool hasOpacity = std::is_integral_v<T> && count % 2 == 0 && channel != Channel::Alpha;
    packedRgb = mixed && sizeof(T) == 1;
    float* out = &values(0, row);
    std::array<HeightRange, 3> ranges = channels.ranges;
    for (std::ptrdiff_t x = firstColumn; x < values.columns(); x += columnStep) {
        const auto part = [&](int i) { return static_cast<float>(pixels[x * count + i]); };
        out[x] = !mixed      ? part(chosen)
                 : packedRgb ? part(0) * 65536 + part(1) * 256 + part(2)
                             : luminance(part(0), part(1), part(2));
        for (int i = 0; mixed && i < 3; ++i) ranges[i].include(part(i));
        if (!hasOpacity || pixels[x * count + count - 1] == std::numeric_limits<T>::max()) continue;
        if (part(count - 1) == 0) markTransparent(static_cast<int>(x), row);
        channels.opacity.include(part(count - 1));
        channels.translucent += part(count - 1) == 0 ? 0 : 1;
    }
    channels.ranges = ranges;
}

}  // namespace talus
