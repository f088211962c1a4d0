#pragma once

#include <optional>
#include <vector>

#include "talus/io/georeference.hpp"
#include "talus/platform/input_file.hpp"
#include "talus/terrain/map_source.hpp"

namespace talus {

constexpr float kVoid = std::numeric_limits<float>::quiet_NaN();

/// A file's samples as it stores them, and whatever it says about their meaning.
struct Raster {
    /// Checks the size against the limits, then allocates. `values` starts uninitialised.
    static Result<Raster> create(std::string format, std::int64_t columns, std::int64_t rows);

    /// Stores a row of interleaved grey, grey + alpha, RGB or RGBA pixels.
    template <class T>
    void storeRow(int row, const T* pixels, int channels, Channel channel, int firstColumn = 0,
                  int columnStep = 1);

    std::string format;
    Grid<float> values{};  ///< kVoid where there is no data.

    /// The stored value that means "highest" in a picture, such as 65535; 0 for measurements.
    double fullScale = 0;
    /// Values are R * 65536 + G * 256 + B, kept whole until their encoding is known.
    bool packedRgb = false;
    bool lossy = false;
    bool headerless = false;
    double step = 0;                        ///< The gap between storable values; 0 for floats.
    std::optional<double> metresPerUnit{};  ///< If the file says.
    std::optional<glm::dvec2> cellMetres{};
    std::optional<Georeference> georeference{};
    std::vector<std::string> notes{};  ///< What was assumed, for the user.
};

/// What every reader is given.
struct ReadRequest {
    const InputFile& file;
    const ImportOptions& options;
    const Progress& progress;
};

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
void Raster::storeRow(int row, const T* pixels, int channels, Channel channel, int firstColumn,
                      int columnStep) {
    const bool mixed = channels >= 3 && channel == Channel::Luminance;
    const int chosen = channel == Channel::Alpha ? channels - 1
                       : channels < 3            ? 0
                                                 : static_cast<int>(channel) - 1;
    packedRgb = mixed && sizeof(T) == 1;
    float* out = &values(0, row);
    for (std::ptrdiff_t x = firstColumn; x < values.columns(); x += columnStep) {
        const auto part = [&](int i) { return static_cast<float>(pixels[x * channels + i]); };
        out[x] = !mixed      ? part(chosen)
                 : packedRgb ? part(0) * 65536 + part(1) * 256 + part(2)
                             : luminance(part(0), part(1), part(2));
    }
}

}  // namespace talus
