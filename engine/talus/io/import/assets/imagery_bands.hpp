#pragma once

#include <glm/gtc/type_precision.hpp>

#include "talus/io/import/raster/gdal_dataset.hpp"
#include "talus/look/look.hpp"

/// Turns the bands of satellite and aerial pictures into sRGB colours. Call these within a
/// GdalScope.
namespace talus {

/// One file, or several of one band each on the same grid.
struct OpenedPicture {
    static Result<OpenedPicture> open(std::span<const std::filesystem::path> paths,
                                      const VrtPart& part);

    std::vector<OpenedDataset> files{};
    std::vector<GDALRasterBandH> bands{};
    std::vector<std::string> names{};  ///< Of the bands, or of their files.

    bool isByte() const { return GDALGetRasterDataType(bands[0]) == GDT_Byte; }
    bool isPng() const { return files[0].format == "PNG"; }
    /// The band that is labelled so; -1 if none is.
    int labelled(GDALColorInterp meaning) const;
};

struct BandChoice {
    std::array<int, 3> colours{};
    int alpha = -1;
    float opaque = 255;        ///< The alpha band's value for that.
    bool blackIsVoid = false;  ///< In place of a band that is wrongly labelled alpha.
};

/// Red, green and blue, if the names say which they are.
std::optional<std::array<int, 3>> coloursByName(std::span<const std::string> names);

/// Follows `wanted`, the text of `imagery.bands`. It reads from `window` only if there is alpha.
Result<BandChoice> chooseBands(const OpenedPicture& picture, Window window, std::string_view wanted,
                               std::vector<std::string>& notes);

/// How values become brightness.
struct Tone {
    float white = 255;
    bool linear = false;  ///< Otherwise they are sRGB already.
};

/// Gathers values from the tiles of a picture, so that all get one tone.
class ToneSurvey {
public:
    explicit ToneSurvey(ImageryEncoding encoding) : encoding_(encoding) {}

    /// Whether the picture's tone depends on its values. If not, it is the default one.
    bool concerns(const OpenedPicture& picture) const {
        return !picture.isByte() || encoding_ == ImageryEncoding::Linear;
    }
    Result<> add(const OpenedPicture& picture, const BandChoice& choice, Window window);
    Tone tone(std::vector<std::string>& notes);

private:
    bool looksLikePhotograph(float fullScale) const;

    ImageryEncoding encoding_;
    std::vector<float> values_;
    bool scaled_ = false;  ///< A band declares a scale or an offset.
    bool labelled_ = false;
    bool png_ = false;
};

/// A window of the picture, reduced to `size` by averaging or else by skipping pixels.
Result<Grid<glm::u8vec4>> readColours(const OpenedPicture& picture, const BandChoice& choice,
                                      Tone tone, Window window, glm::ivec2 size, bool average);

}  // namespace talus
