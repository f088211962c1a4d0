#include "talus/io/import/readers.hpp"

#include <algorithm>

namespace talus {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t kEnoughToTell = 4096;

bool isPnm(std::string_view bytes) {
    return bytes.size() > 3 && bytes[0] == 'P' && "2356"sv.find(bytes[1]) != std::string::npos &&
           " \t\r\n#"sv.find(bytes[2]) != std::string::npos;
}

bool isBmp(std::string_view bytes) {
    const std::uint32_t header = readInteger(bytes, 14, 4, false);
    return bytes.starts_with("BM") && header >= 12 && header <= 124;
}

bool isText(std::string_view start) {
    return std::none_of(start.begin(), start.end(), [](unsigned char c) { return c < '\t'; }) &&
           start.find_first_of("\r\n") != std::string::npos;
}

}  // namespace

Result<InputFile> openRaster(const std::filesystem::path& path) {
    // GDAL reads a TIFF by itself, a block at a time.
    TALUS_ASSIGN(InputFile start, InputFile::open(path, kEnoughToTell));
    const bool tiff = start.bytes().starts_with("II") || start.bytes().starts_with("MM");
    return tiff && gdalRecognises(start) ? start : InputFile::open(path);
}

Result<Raster> readRaster(const ReadRequest& request) {
    const InputFile& file = request.file;
    const std::string_view bytes = file.bytes();
    if (bytes.starts_with("\x89PNG")) return readPng(request);
    if (bytes.starts_with("\xff\xd8\xff") && bytes.size() > 3 && bytes[3] != '\xff' &&
        static_cast<unsigned char>(bytes[3]) >= 0xc0 && bytes[3] != '\xd8') {
        return readJpeg(request);
    }
    if (bytes.starts_with("8BPS")) return readPsd(request);
    if (bytes.starts_with("v/1\x01")) return readExr(request);
    if (bytes.starts_with("RIFF") && bytes.size() > 12 && bytes.substr(8, 4) == "WEBP") {
        return readWebp(request);
    }
    if (bytes.starts_with("GIF8")) return readWithStb(request, "GIF");
    if (bytes.starts_with("#?RADIANCE") || bytes.starts_with("#?RGBE")) {
        return readWithStb(request, "Radiance HDR");
    }
    if (bytes.starts_with("S\x80\xf6\x34")) return readWithStb(request, "Softimage PIC");
    if (isBmp(bytes)) return readBmp(request);
    if (isPnm(bytes)) return readPnm(request);
    if (bytes.starts_with("PK\x03\x04") || bytes.starts_with("\x1f\x8b\x08")) {
        return fail("is a compressed archive; unpack it first");
    }

    std::string storage;
    const std::string_view start = decodeText(bytes.substr(0, kEnoughToTell), storage);
    if (isText(start) && looksLikeEsriGrid(start)) return readEsriGrid(request);
    if (gdalRecognises(file)) return readWithGdal(request);
    if (isText(start) && looksLikeXyz(start)) return readXyz(request);
    if (looksLikeTga(file)) return readWithStb(request, "TGA");
    return readRaw(request);
}

}  // namespace talus
