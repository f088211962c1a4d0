#include "talus/io/import/formats/readers.hpp"

#include <algorithm>
#include <functional>

#include "talus/io/import/infer/companions.hpp"

namespace talus {
namespace {

using namespace std::string_view_literals;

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

using Reader = std::function<Result<Raster>(const ReadRequest&)>;

/// Null for a file without the signature of one of our own readers.
Reader readerBySignature(std::string_view bytes) {
    const auto withStb = [](const char* format) {
        return [=](const ReadRequest& request) { return readWithStb(request, format); };
    };
    if (bytes.starts_with("\x89PNG")) return readPng;
    if (bytes.starts_with("\xff\xd8\xff") && bytes.size() > 3 && bytes[3] != '\xff' &&
        static_cast<unsigned char>(bytes[3]) >= 0xc0 && bytes[3] != '\xd8') {
        return readJpeg;
    }
    if (bytes.starts_with("8BPS")) return readPsd;
    if (bytes.starts_with("v/1\x01")) return readExr;
    if (bytes.starts_with("RIFF") && bytes.size() > 12 && bytes.substr(8, 4) == "WEBP")
        return readWebp;
    if (bytes.starts_with("GIF8")) return withStb("GIF");
    if (bytes.starts_with("#?RADIANCE") || bytes.starts_with("#?RGBE"))
        return withStb("Radiance HDR");
    if (bytes.starts_with("S\x80\xf6\x34")) return withStb("Softimage PIC");
    if (isBmp(bytes)) return readBmp;
    if (isPnm(bytes)) return readPnm;
    std::string storage;
    const std::string_view start = decodeText(bytes.substr(0, kEnoughToTell), storage);
    if (isText(start) && looksLikeEsriGrid(start)) return readEsriGrid;
    return nullptr;
}

/// With the readers and refusals that the first import rules lack.
Result<Raster> readByContent(const ReadRequest& request, std::string_view start) {
    const InputFile& file = request.file;
    const ImportOptions& options = request.options;
    if (file.bytes().starts_with("\x93NUMPY")) return readNpy(request);
    const bool prose = isProse(file.bytes());
    if (std::string storage; prose && looksLikeMatrix(decodeText(file.bytes(), storage)))
        return readMatrix(request);
    const bool toldRaw = options.rawColumns != 0 || options.rawType != RawType::Auto;
    if (!toldRaw && !prose) TALUS_TRY(refuseKnownKinds(file));
    if (isText(start) && !start.starts_with("ply") && !start.starts_with("# .PCD") &&
        looksLikeXyz(start, options))
        return readXyz(request);
    if (!toldRaw) TALUS_TRY(refuseKnownKinds(file));
    if (const std::filesystem::path header = headerBeside(file.path());
        !toldRaw && !header.empty()) {
        return fail(ErrorCode::NeedsImportSetting,
                    "it cannot be read as {} describes it: one of them is damaged or truncated, or "
                    "it needs gdal_translate first. "
                    "source.raw_columns reads it without",
                    header.filename().string());
    }
    return looksLikeTga(file) ? readWithStb(request, "TGA") : readRaw(request);
}

}  // namespace

bool isForGdal(const InputFile& file, const ImportOptions& options) {
    return !readerBySignature(file.bytes()) && gdalRecognises(file, options);
}

Result<InputFile> openRaster(const std::filesystem::path& path, const ImportOptions& options) {
    // GDAL reads a file by itself, a block at a time.
    TALUS_ASSIGN(InputFile start, InputFile::open(path, kEnoughToTell));
    return start.size() <= kEnoughToTell || isForGdal(start, options) ? start
                                                                      : InputFile::open(path);
}

Result<Raster> readRaster(const ReadRequest& request) {
    const InputFile& file = request.file;
    if (const Reader reader = readerBySignature(file.bytes())) return reader(request);
    if (gdalRecognises(file, request.options)) return readWithGdal(request);
    std::string storage;
    const std::string_view start = decodeText(file.bytes().substr(0, kEnoughToTell), storage);
    if (applies(ImportRule::MoreFormats, request.options)) return readByContent(request, start);
    if (isText(start) && looksLikeXyz(start, request.options)) return readXyz(request);
    return looksLikeTga(file) ? readWithStb(request, "TGA") : readRaw(request);
}

}  // namespace talus
