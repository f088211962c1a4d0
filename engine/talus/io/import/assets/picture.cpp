#include "talus/io/import/assets/picture.hpp"

#include "talus/io/import/formats/readers.hpp"
#include "talus/terrain/field/resample.hpp"

namespace talus {

// One channel at a time, through the same readers and checks as heightmaps.
Result<Picture> decodePicture(const std::string& path) {
    TALUS_ASSIGN(const InputFile file, openRaster(path));
    Picture picture;
    for (int part = 0; part < 4; ++part) {
        const Result<Raster> raster =
            readRaster({file, {path, static_cast<Channel>(part + 1)}, {}});
        if (part == 3 && (!raster || raster->headerless)) break;
        if (!raster) return tl::unexpected(raster.error());
        const glm::ivec2 size =
            fitWithin({raster->values.columns(), raster->values.rows()}, kLongestPicture);
        const Grid<float> values = resample(raster->values, size);
        if (part == 0) picture.pixels = Grid<glm::vec4>(size.x, size.y, glm::vec4(1));
        picture.highRange = raster->fullScale == 0;
        const auto scale = static_cast<float>(picture.highRange ? 1 : 1 / raster->fullScale);
        for (std::size_t i = 0; i < values.size(); ++i)
            picture.pixels[i][part] = values[i] > 0 ? std::min(values[i] * scale, 1e4F) : 0;
        picture.hasAlpha = part == 3 && rangeOf(values).span() > 0;
    }
    return picture;
}

Result<Picture> readPicture(const std::string& path) {
    return withContext(path, decodePicture(path));
}

}  // namespace talus
