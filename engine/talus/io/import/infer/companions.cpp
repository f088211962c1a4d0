#include "talus/io/import/infer/companions.hpp"

#include <cpl_minixml.h>
#include <ogr_spatialref.h>
#include <nlohmann/json.hpp>

#include "talus/io/geo/coordinates.hpp"
#include "talus/io/geo/gdal_support.hpp"
#include "talus/io/import/raster/text_lines.hpp"
#include "talus/io/import/raster/tile_names.hpp"
#include "talus/io/records/sidecar.hpp"
#include "talus/platform/disk.hpp"

namespace talus {
namespace {

namespace fs = std::filesystem;

std::string companionText(const fs::path& path) {
    constexpr std::size_t kMaxBytes = 1 << 20;
    return path.empty() ? "" : readText(path, kMaxBytes).value_or("");
}

/// Such as .pgw, .pngw and .wld for a PNG.
fs::path worldFileOf(const fs::path& picture) {
    const std::string extension = lowerCase(picture.extension().string());
    const std::string brief =
        extension.size() < 3 ? ".wld" : extension.substr(0, 2) + extension.back() + 'w';
    for (const std::string& each : {brief, extension + 'w', std::string(".wld")}) {
        if (fs::path found = fileBeside(picture, each); !found.empty()) return found;
    }
    return {};
}

std::optional<std::array<double, 6>> sixNumbers(std::string_view text) {
    std::vector<double> numbers;
    std::vector<std::string_view> fields;
    for (TextLines lines(text); lines.next();) {
        splitFields(lines.line(), false, fields);
        for (const std::string_view field : fields)
            numbers.push_back(gridNumber(field).value_or(NAN));
    }
    if (numbers.size() != 6 ||
        !std::ranges::all_of(numbers, [](double each) { return std::isfinite(each); }))
        return std::nullopt;
    std::array<double, 6> six{};
    std::ranges::copy(numbers, six.begin());
    return six;
}

std::optional<Georeference> placeInAuxiliary(const fs::path& picture) {
    const std::string text = companionText(picture.string() + ".aux.xml");
    if (text.empty()) return std::nullopt;
    const GdalScope gdal;
    const CPLXMLTreeCloser tree(CPLParseXMLString(text.c_str()));
    const auto transform = sixNumbers(CPLGetXMLValue(tree.get(), "=PAMDataset.GeoTransform", ""));
    if (!transform) return std::nullopt;
    return Georeference{*transform, CPLGetXMLValue(tree.get(), "=PAMDataset.SRS", "")};
}

bool isGridHeader(const fs::path& path) {
    const std::string text = lowerCase(companionText(path));
    return text.starts_with("envi") || text.find("ncols") != std::string::npos ||
           text.find("cellcount_x") != std::string::npos ||
           text.find("idrisi") != std::string::npos || text.starts_with("datasetheader");
}

}  // namespace

fs::path fileBeside(const fs::path& path, std::string_view extension) {
    std::string upper(extension);
    for (char& letter : upper)
        letter = static_cast<char>(std::toupper(static_cast<unsigned char>(letter)));
    for (const std::string& each : {std::string(extension), upper}) {
        fs::path beside = fs::path(path).replace_extension(each);
        if (std::error_code error; beside != path && is_regular_file(beside, error)) return beside;
    }
    return {};
}

std::string projectionBeside(const fs::path& grid) {
    const std::string text = companionText(fileBeside(grid, ".prj"));
    if (text.empty()) return {};
    const GdalScope gdal;
    CPLStringList lines(CSLTokenizeString2(text.c_str(), "\r\n", 0));
    OGRSpatialReference system;
    if (system.importFromESRI(lines.List()) != OGRERR_NONE &&
        system.importFromWkt(text.c_str()) != OGRERR_NONE)
        return {};
    return wktOf(system);
}

std::optional<double> heightUnitBeside(const fs::path& grid) {
    const std::vector<std::string> words = wordsOf(companionText(fileBeside(grid, ".prj")));
    const auto key = std::ranges::find(words, "zunits");
    return words.end() - key > 1 ? metresIn(key[1]) : std::nullopt;
}

std::optional<Georeference> placeBeside(const fs::path& picture) {
    std::optional<Georeference> place = placeInAuxiliary(picture);
    if (const auto world = sixNumbers(companionText(worldFileOf(picture))); world && !place) {
        // It gives the middle of the first pixel.
        const auto [a, d, b, e, x, y] = *world;
        place = Georeference{{x - (a + b) / 2, a, b, y - (d + e) / 2, d, e}};
    }
    if (place && place->wkt.empty()) place->wkt = projectionBeside(picture);
    return place;
}

Result<bool> takeUnrealLayout(const InputFile& file, ImportOptions& options) {
    for (const fs::path& path : {fileBeside(file.path(), ".json"), sidecarPath(file.path())}) {
        const auto root =
            nlohmann::json::parse(companionText(path), nullptr, /*allow_exceptions=*/false);
        const auto whole = [&](const char* key, int most) {
            const auto found = root.find(key);
            return found != root.end() && found->is_number() && *found >= 1 && *found <= most
                       ? found->get<int>()
                       : 0;
        };
        const glm::ivec2 samples(whole("width", kMaxSide), whole("height", kMaxSide));
        const int bits = std::max(whole("bbp", 32), whole("bpp", 32));
        if (samples.x == 0 || samples.y == 0 || (bits != 8 && bits != 16 && bits != 32)) continue;
        if (file.size() != std::size_t{1} * samples.x * samples.y * bits / 8) {
            return fail(ErrorCode::NeedsImportSetting,
                        "{} says {}x{} samples of {} bits, but it has {} bytes: it is truncated, "
                        "or needs source.raw_columns",
                        path.filename().string(), samples.x, samples.y, bits, file.size());
        }
        options.rawColumns = samples.x;
        options.rawChannels = 1;
        options.rawType = bits == 8    ? RawType::Uint8
                          : bits == 16 ? RawType::Uint16
                                       : RawType::Float32;
        if (options.rawByteOrder == ByteOrder::Auto) options.rawByteOrder = ByteOrder::Little;
        return true;
    }
    return false;
}

fs::path headerBeside(const fs::path& path) {
    for (const fs::path& header :
         {fileBeside(path, ".hdr"), fileBeside(path, ".sgrd"), fileBeside(path, ".rdc"),
          fileBeside(path, ".ers"), fs::path(path.string() + ".hdr")}) {
        if (isGridHeader(header)) return header;
    }
    return {};
}

fs::path fileToRead(const fs::path& path) {
    const std::string extension = lowerCase(path.extension().string());
    if (extension == ".img" && headerBeside(path).empty()) {
        if (fs::path label = fileBeside(path, ".lbl"); !label.empty()) return label;
        if (fs::path label = fileBeside(path, ".xml");
            companionText(label).find("Product_Observational") != std::string::npos)
            return label;
    }
    if ((extension != ".hdr" && extension != ".sgrd") || !isGridHeader(path)) return path;
    for (const char* each : {".sdat", ".bil", ".flt", ".bip", ".bsq", ".dem", ".dat", ".img",
                             ".raw", ".bin", ".r16", ".r32", ""}) {
        if (fs::path data = fileBeside(path, each); !data.empty()) return data;
    }
    return path;
}

std::vector<fs::path> companionsOf(const fs::path& path) {
    std::vector<fs::path> found{sidecarPath(path), headerBeside(path), worldFileOf(path),
                                fileBeside(path, ".prj"), fileToRead(path)};
    if (const fs::path notes = path.string() + ".aux.xml"; stampOf(notes).exists)
        found.push_back(notes);
    if (lowerCase(path.extension().string()) == ".lbl") found.push_back(fileBeside(path, ".img"));
    if (const fs::path manifest = path.parent_path() / kManifestName;
        mayBeSceneHeightmap(path) && stampOf(manifest).exists)
        found.push_back(manifest);
    std::erase(found, fs::path());
    return found;
}

}  // namespace talus
