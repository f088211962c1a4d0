// Files that people take for a heightmap, and what to tell them.

#include "talus/core/text.hpp"
#include "talus/io/import/formats/readers.hpp"
#include "talus/io/import/raster/text_lines.hpp"

namespace talus {
namespace {

using namespace std::string_view_literals;

struct Kind {
    std::string_view signature;
    std::string_view what;
    std::string_view advice;
    std::size_t offset = 0;
};

constexpr std::string_view kGridIt =
    "grid it first, for example with PDAL, or download the elevation model made from it";
constexpr std::string_view kUnpackIt = "unpack it first; Talus itself unpacks .zip, .gz and .tar";
constexpr std::string_view kTranslateIt = "make a GeoTIFF of it with gdal_translate";
constexpr std::string_view kSaveIt = "save it as a 16-bit PNG";
constexpr std::string_view kBakeIt = "bake it to a heightmap first, for example in Blender";
constexpr std::string_view kDownloadIt = "download it again";

constexpr auto kKinds = std::to_array<Kind>({
    {"LASF", "a LAS or LAZ point cloud, not a grid", kGridIt},
    {"ASTM-E57", "an E57 point cloud, not a grid", kGridIt},
    {"# .PCD", "a PCD point cloud, not a grid", kGridIt},
    {"ply\n", "a PLY point cloud or mesh, not a grid", kGridIt},
    {"ply\r", "a PLY point cloud or mesh, not a grid", kGridIt},
    {"\0\0\x27\x0a\0\0\0\0"sv, "a shapefile, which holds shapes and no grid",
     "grid its contours or points first, for example with gdal_grid"},
    {"version https://git-lfs", "a Git LFS pointer, not the file itself",
     "fetch that with `git lfs pull`"},
    {"/annex/objects/", "a git-annex pointer, not the file itself",
     "fetch that with `git annex get`"},
    {"%PDF-", "a PDF document", "download the elevation data that it was made from"},
    {"glTF\2\0\0\0"sv, "a glTF model, not a grid", kBakeIt},
    {"Kaydara FBX", "an FBX model, not a grid", kBakeIt},
    {"BLENDER", "a Blender scene, not a grid", kBakeIt},
    {"PK\3\4", "a zip archive", kUnpackIt},
    {"\x1f\x8b\x08", "a gzip archive", kUnpackIt},
    {"7z\xbc\xaf\x27\x1c", "a 7-Zip archive", kUnpackIt},
    {"Rar!\x1a\7", "a RAR archive", kUnpackIt},
    {"\xfd"
     "7zXZ",
     "an xz archive", kUnpackIt},
    {"1AY&SY", "a bzip2 archive", kUnpackIt, 4},
    {"\x28\xb5\x2f\xfd", "a Zstandard archive", kUnpackIt},
    {"SQLite format 3", "a database, such as MBTiles, but no GeoPackage", kTranslateIt},
    {"\x89HDF\r\n", "an HDF5 file that is not NetCDF", kTranslateIt},
    {"\x0e\3\x13\1", "an HDF4 file", kTranslateIt},
    {"GRIB", "a GRIB file", kTranslateIt},
    {"GRID1.2", "part of an ArcInfo grid", kTranslateIt},
    {"\0\0\x27\x0a\xff\xff"sv, "part of an ArcInfo grid", kTranslateIt},
    {"DatasetHeader", "an ER Mapper header", kTranslateIt},
    {"msid", "a MrSID picture", kTranslateIt},
    {"LBLSIZE=", "a VICAR image", kTranslateIt},
    {"DDS |", "a DDS texture", kSaveIt},
    {"\xabKTX ", "a KTX texture", kSaveIt},
    {"gimp xcf", "a GIMP document", kSaveIt},
    {"ftyp", "an AVIF or HEIC picture, or a video", kSaveIt, 4},
    {"JXL \r\n", "a JPEG XL picture", kSaveIt, 4},
    {"II*\0"sv, "a damaged TIFF", kDownloadIt},
    {"MM\0*"sv, "a damaged TIFF", kDownloadIt},
    {"CDF\1", "a damaged NetCDF file", kDownloadIt},
    {"CDF\2", "a damaged NetCDF file", kDownloadIt},
    {"CDF\5", "a NetCDF file of a kind that GDAL cannot read", "convert it with `nccopy -k nc4`"},
    {"DSBB", "a damaged Surfer grid", kDownloadIt},
    {"DSRB", "a damaged Surfer grid", kDownloadIt},
    {"EHFA_HEADER", "a damaged ERDAS image", kDownloadIt},
    {"PDS_VERSION_ID", "a PDS label whose image cannot be read", "keep both files in one folder"},
});

}  // namespace

bool isProse(std::string_view bytes) {
    constexpr std::size_t kBytesLookedAt = 4096;
    std::string storage;
    const std::string_view start = decodeText(bytes.substr(0, kBytesLookedAt), storage);
    // Low land in bytes can be printable too, but it changes little from one byte to the next.
    constexpr std::size_t kLeastMeanStep = 2;
    std::size_t steps = 0;
    std::size_t separators = 0;
    std::size_t foreign = 0;
    for (std::size_t i = 0; i < start.size(); ++i) {
        if (start[i] != ' ') i += thousandsSpaceAt(start, i);
        const auto code = static_cast<unsigned char>(start[i]);
        if (code < ' ' && "\t\n\r"sv.find(start[i]) == std::string::npos) return false;
        foreign += code > '~' ? 1 : 0;
        if (i == 0) continue;
        steps += std::abs(code - static_cast<unsigned char>(start[i - 1]));
        separators += " ,;\t\n\r<\""sv.find(start[i]) != std::string::npos &&
                              std::abs(code - start[i - 1]) > 3
                          ? 1
                          : 0;
    }
    return 4 * foreign < start.size() && steps >= kLeastMeanStep * start.size() &&
           (40 * separators >= start.size() || steps > 15 * start.size());
}

Result<> refuseKnownKinds(const InputFile& file) {
    constexpr std::size_t kBytesLookedAt = 1024;
    std::string storage;
    const std::string_view bytes = file.bytes().substr(0, kBytesLookedAt);
    const bool prose = isProse(file.bytes());
    const std::string_view start = prose ? trimmed(decodeText(bytes, storage)) : bytes;
    for (const Kind& kind : kKinds) {
        if (start.size() > kind.offset && start.substr(kind.offset).starts_with(kind.signature))
            return fail("is {}; {}", kind.what, kind.advice);
    }
    if (!prose) return {};
    const std::string lower = lowerCase(start);
    const auto has = [&](const char* part) { return lower.find(part) != std::string::npos; };
    if (has("<html") || has("<!doctype html"))
        return fail(
            "is the HTML text of a web page, saved under a map's name; the download probably "
            "needed a login, so fetch it again in a browser");
    if (has("featurecollection") || has("<kml") || has("<gpx"))
        return fail(
            "is text with shapes or tracks, and no grid; grid them first, for example with "
            "gdal_grid");
    if (start.starts_with('{') || start.starts_with('[') || start.starts_with('<'))
        return fail(
            "is {} text ({}), not a picture or elevation model; if a server sent this in place of "
            "the map, download it again",
            start.starts_with('<') ? "XML" : "JSON", excerpt(start));
    return fail(
        "is text ({}), not a picture or elevation model that Talus can read; if it was downloaded, "
        "try that again",
        excerpt(start));
}

}  // namespace talus
