// stb_image decodes JPEG; this adds the checks and the EXIF orientation that it leaves out.

#include "talus/io/import/formats/readers.hpp"

namespace talus {
namespace {

/// 1 to 8, from the first directory of an EXIF block's TIFF structure.
int orientationIn(std::string_view tiff) {
    constexpr std::uint32_t kOrientationTag = 0x0112;
    const bool big = tiff.starts_with("MM");
    const std::size_t directory = readInteger(tiff, 4, 4, big);
    const std::size_t entries = readInteger(tiff, directory, 2, big);
    for (std::size_t at = directory + 2; at < directory + 2 + 12 * entries; at += 12) {
        if (readInteger(tiff, at, 2, big) != kOrientationTag) continue;
        const std::uint32_t orientation = readInteger(tiff, at + 8, 2, big);
        return orientation >= 1 && orientation <= 8 ? static_cast<int>(orientation) : 1;
    }
    return 1;
}

/// Walks the segments up to the picture data, and returns the orientation.
Result<int> inspect(std::string_view bytes) {
    constexpr std::uint32_t kExif = 0xffe1;
    constexpr std::uint32_t kStartOfScan = 0xffda;
    int orientation = 1;
    for (std::size_t at = 2; at + 4 <= bytes.size();) {
        const std::uint32_t marker = readInteger(bytes, at, 2, true);
        if (marker == 0xffff || marker < 0xff00) {  // padding
            ++at;
            continue;
        }
        const std::size_t length = readInteger(bytes, at + 2, 2, true);
        const std::string_view body = bytes.substr(at + 4, length);
        if (marker >= 0xffc0 && marker <= 0xffc2) {
            TALUS_TRY(checkSize(readInteger(body, 3, 2, true), readInteger(body, 1, 2, true)));
        }
        if (marker == kExif && body.starts_with("Exif") && body.size() > 6) {
            orientation = orientationIn(body.substr(6));
        }
        if (marker == kStartOfScan) {
            if (bytes.find("\xff\xd9", at) != std::string_view::npos) return orientation;
            break;
        }
        at += 2 + length;
    }
    return truncated();
}

Grid<float> transposed(const Grid<float>& grid) {
    Grid<float> result(grid.rows(), grid.columns());
    for (int row = 0; row < grid.rows(); ++row) {
        for (int column = 0; column < grid.columns(); ++column)
            result(row, column) = grid(column, row);
    }
    return result;
}

}  // namespace

Result<Raster> readJpeg(const ReadRequest& request) {
    TALUS_ASSIGN(const int orientation, inspect(request.file.bytes()));
    TALUS_ASSIGN(Raster raster, readWithStb(request, "JPEG"));
    raster.lossy = true;
    if (orientation >= 5) raster.values = transposed(raster.values);
    if (orientation % 4 >= 2) raster.values.flipColumns();
    if (orientation % 4 == 3 || orientation % 4 == 0) raster.values.flipRows();
    if (orientation != 1) raster.notes.emplace_back("Turned as its EXIF orientation asks.");
    return raster;
}

}  // namespace talus
