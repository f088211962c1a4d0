#pragma once

#include <functional>
#include <optional>

#include "talus/core/color.hpp"
#include "talus/core/grid.hpp"
#include "talus/core/progress.hpp"
#include "talus/io/geo/georeference.hpp"
#include "talus/platform/staged_file.hpp"
#include "talus/terrain/field/heightfield.hpp"

namespace talus {

enum class FileFormat : std::uint8_t {
    Png,
    Bmp,
    Raw16,
    Raw32,
    Exr,
    GeoTiff,
    Glb,
    Obj,
    Stl,
    Csv,
    EsriGrid,
    Xyz,
    GeoJson
};

/// A picture that is computed as it is written, so that it never has to fit in memory.
struct Image {
    glm::ivec2 size{};
    int channels = 1;  ///< 1 or 3; a PNG may have 4.
    int pngBits = 8;
    /// Fills one row, from any thread. Integer formats take values from 0 to 1.
    std::function<void(int row, std::span<float> values)> fillRow{};
};

/// The picture whose texels are the first `Channels` parts of `texelAt(column, row)`.
template <int Channels, class TexelAt>
Image imageOf(glm::ivec2 size, TexelAt texelAt) {
    return {size, Channels, 8, [size, texelAt](int row, std::span<float> values) {
                for (int column = 0; column < size.x; ++column) {
                    const auto texel = texelAt(column, row);
                    for (int i = 0; i < Channels; ++i)
                        values[column * Channels + i] = static_cast<float>(texel[i]);
                }
            }};
}

/// It refers to `pixels`.
Image imageOf(const Grid<Color>& pixels);

/// Where a GeoTIFF lies, and whether its values are heights.
struct GeoTiffTags {
    Georeference where;
    bool metres = false;
    /// Makes it hold 16-bit codes, of which the lowest and highest stand for these values.
    std::optional<glm::dvec2> codeRange{};
};

using ByteSink = std::function<Result<>(std::string_view)>;

/// Calls `consume` on every row in order, having computed them in parallel.
Result<> forEachRow(const Image& image, const Progress& progress,
                    const std::function<Result<>(int row, std::span<const float>)>& consume);

Result<> encodePng(const Image& image, const ByteSink& sink, const Progress& progress = {});
Result<std::string> pngOf(const Image& image, const Progress& progress = {});
Result<std::string> exrOf(const Image& image, const Progress& progress);
std::string jpegOf(const Grid<Color>& pixels);
/// A callback for stb's writers, whose `context` is a std::string.
void appendToString(void* context, void* bytes, int count);

Result<> writeBmp(const Image& image, StagedFile& file, const Progress& progress);
Result<> writeRaw(const Image& image, bool floats, StagedFile& file, const Progress& progress);
Result<> writeExr(const Image& image, StagedFile& file, const Progress& progress);
Result<> writeGeoTiff(const Image& image, const GeoTiffTags& tags, StagedFile& file,
                      const Progress& progress);

/// These two hold heights, and need a place that is north up.
Result<> writeEsriGrid(const Image& image, const Georeference& where, StagedFile& file,
                       const Progress& progress);
Result<> writeXyz(const Image& image, const Georeference& where, StagedFile& file,
                  const Progress& progress);
/// What the `.prj` beside them holds.
std::string projectionText(const Georeference& where);

/// Writes a rendered frame as a PNG.
Result<> writePicture(const Grid<Color>& pixels, StagedFile& file);

/// The same as a file of its own, whole or not at all.
Result<> savePicture(const Grid<Color>& pixels, const std::filesystem::path& path);

/// The heights of the lowest and highest code of a heightmap, which differ even if the land is
/// flat.
inline glm::dvec2 codeRangeOf(HeightRange heights) {
    return {heights.min, heights.span() > 0 ? heights.max : heights.min + 1};
}

}  // namespace talus
