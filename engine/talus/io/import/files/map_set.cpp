#include "talus/io/import/files/map_set.hpp"

#include <glm/common.hpp>

#include <set>

#include "talus/core/text.hpp"
#include "talus/io/import/files/map_file.hpp"
#include "talus/io/import/files/scene_heights.hpp"
#include "talus/io/import/infer/companions.hpp"
#include "talus/io/import/raster/gdal_dataset.hpp"
#include "talus/io/import/raster/tile_names.hpp"
#include "talus/io/import/raster/vrt.hpp"
#include "talus/io/records/sidecar.hpp"

namespace talus {
namespace {

namespace fs = std::filesystem;

bool hasExtension(const fs::path& path, std::string_view extensions) {
    return std::ranges::count(split(extensions, ' '), lowerCase(path.extension().string())) > 0;
}

/// A download holds previews, masks and maps made from the heights too.
bool isNamedAsOther(const fs::path& path) {
    constexpr auto kNotHeights = choices(
        "num", "msk", "stk", "err", "edm", "flm", "hem", "wbm", "mask", "hillshade", "thumb",
        "thumbnail", "browse", "preview", "ql", "readme", "licence", "license", "metadata");
    constexpr auto kDerived =
        choices("slope", "aspect", "hs", "shade", "shaded", "curvature", "roughness", "intensity",
                "ndvi", "landcover", "normals", "occlusion", "flow", "wear", "sediment");
    const std::vector<std::string> words = wordsOf(path.stem().string());
    // In north_slope_dem, the slope is a place.
    const auto derived = std::ranges::find_first_of(words, kDerived);
    return std::ranges::find_first_of(words, kNotHeights) != words.end() ||
           (derived != words.end() &&
            std::none_of(derived, words.end(),
                         [](const std::string& word) { return heightLikelihood(word) > 1; }));
}

constexpr int kElevationRank = 5;

/// Of the files in a folder, only those of the highest rank are read, and none of rank 0.
int rankOf(const fs::path& path) {
    if (hasExtension(path,
                     ".tif .tiff .hgt .asc .xyz .bil .bip .bsq .flt .sdat .img .lbl .cub .jp2 .grd "
                     ".gpkg .nc .nc4 .dem .dt0 .dt1 .dt2 .bt .ter .zip .gz .tgz .tar") ||
        (hasExtension(path, ".dat .bin .raw ") && !headerBeside(path).empty()))
        return kElevationRank;
    if (hasExtension(path,
                     ".png .pngraw .webp .exr .r8 .r16 .r32 .r64 .f16 .f32 .f64 .raw .npy .pgm"))
        return 4;
    if (hasExtension(path, ".csv .bmp .tga .psd .ppm .bin")) return 3;
    if (hasExtension(path, ".txt .jpg .jpeg .gif .vrt .dat")) return 2;
    return hasExtension(path,
                        ".prj .xml .json .aux .ovr .tfw .pgw .jgw .wld .pdf .htm .html .md .talus")
               ? 0
               : 1;
}

Result<std::vector<fs::path>> filesUnder(const fs::path& folder) {
    constexpr int kDeepest = 6;
    std::vector<fs::path> files;
    std::error_code error;
    std::size_t seen = 0;
    for (fs::recursive_directory_iterator entry(folder, error); !error && entry != fs::end(entry);
         entry.increment(error)) {
        if (++seen > 2 * Unpacker::kMostFiles)
            return fail(ErrorCode::TooLarge, "it holds more than {} files",
                        2 * Unpacker::kMostFiles);
        const std::string name = entry->path().filename().string();
        const bool hidden = name.starts_with('.') || name == "__MACOSX";
        if (hidden || entry.depth() == kDeepest) entry.disable_recursion_pending();
        if (std::error_code broken; !hidden && entry->is_regular_file(broken))
            files.push_back(entry->path());
    }
    if (error) return fail("cannot be read: {}", error.message());
    std::ranges::sort(files);
    return files;
}

/// Adds a note if it passes over files of the same kind.
Result<std::vector<fs::path>> heightmapsIn(const fs::path& folder, const ImportOptions& options,
                                           std::vector<std::string>& notes) {
    TALUS_ASSIGN(std::vector<fs::path> files, filesUnder(folder));
    std::erase_if(files, [](const fs::path& path) { return hasExtension(path, ".bak"); });
    if (files.size() == 1) return files;
    const std::string& layer = options.layer;
    if (layer.empty() && applies(ImportRule::SceneManifests, options)) {
        const std::vector<SceneHeightmap> ofScene = sceneHeightmapsIn(folder);
        prefer(files, [&](const fs::path& path) {
            return std::ranges::count(ofScene, path, &SceneHeightmap::path) > 0;
        });
    }
    if (!layer.empty())
        prefer(files, [&](const fs::path& path) {
            return lowerCase(path.filename().string()) == lowerCase(layer) ||
                   lowerCase(path.stem().string()) == lowerCase(layer);
        });
    const std::vector<fs::path> all = files;
    prefer(files, [](const fs::path& path) { return rankOf(path) > 0 && !isNamedAsOther(path); });
    int best = 1;
    for (const fs::path& path : files) best = std::max(best, rankOf(path));
    std::erase_if(files, [&](const fs::path& path) { return rankOf(path) < best; });
    if (files.empty()) return fail("it holds no heightmap or elevation model");
    // What Talus has exported into the folder is no tile, unless it is one of a set.
    prefer(files, [](const fs::path& path) {
        return !stampOf(sidecarPath(path)).exists || setTileOf(path);
    });
    // The bare ground comes before the same place with its trees and roofs.
    const auto called = [](const char* word) {
        return [=](const fs::path& path) {
            return std::ranges::count(wordsOf(path.stem().string()), word) > 0;
        };
    };
    if (std::ranges::any_of(files, called("dtm"))) prefer(files, std::not_fn(called("dsm")));
    if (best < kElevationRank) {
        prefer(files, [](const fs::path& path) {
            return setTileOf(path) || webTileOf(path) || placeBeside(path);
        });
        prefer(files, [](const fs::path& path) {
            return heightLikelihood(path.stem().string()) > 1 || stampOf(sidecarPath(path)).exists;
        });
        const auto isNumbered = [](const fs::path& path) {
            return numberedTileOf(path).has_value();
        };
        if (applies(ImportRule::NumberedTiles, options) &&
            std::ranges::count_if(files, isNumbered) > 1 && !placeBeside(files[0]))
            prefer(files, isNumbered);
    }
    const auto other = std::ranges::find_if(all, [&](const fs::path& path) {
        return rankOf(path) == best && !std::ranges::binary_search(files, path);
    });
    if (other != all.end() && notes.empty())
        notes.push_back(
            fmt::format("Files such as {} did not look like tiles of the map, and were left out; "
                        "name one to have it read.",
                        other->filename().string()));
    return files;
}

/// Adds a file, or what a folder or an archive holds.
Result<> gather(const MapFile& file, const ImportOptions& options, int depth, MapSet& set,
                const Progress& progress) {
    constexpr int kDeepestArchive = 4;
    std::error_code error;
    const bool folder = is_directory(file.path, error);
    const bool headerless =
        options.rawColumns != 0 && hasExtension(file.path, ".raw .r8 .r16 .r32 .bin");
    if (!folder && (headerless || !isArchive(file.path))) {
        const fs::path path =
            !applies(ImportRule::FollowsCompanions, options) ? file.path : fileToRead(file.path);
        if (set.files.empty() || set.files.back().path != path)
            set.files.push_back({path, file.name, file.asked});
        return {};
    }
    const auto named = [&](auto result) { return withContext(file.name, result); };
    if (depth > kDeepestArchive)
        return named(Result<>(fail("archives are nested more than {} deep", kDeepestArchive)));
    TALUS_ASSIGN(const fs::path root,
                 folder ? file.path : named(set.unpacked.unpack(file.path, progress)));
    const Result<std::vector<fs::path>> listed = named(heightmapsIn(root, options, set.notes));
    // Among the tiles may be an archive of documents.
    if (!file.asked && (!listed || (listed->size() == 1 && isNamedAsOther(listed->front()))))
        return {};
    TALUS_ASSIGN(const std::vector<fs::path> found, listed);
    for (const fs::path& path : found) {
        const std::string name =
            (fs::path(file.name) / path.lexically_relative(root)).generic_string();
        TALUS_TRY(gather({path, name, file.asked && found.size() == 1}, options, depth + 1, set,
                         progress));
    }
    // A gzip file holds only the grid, and leaves its companions outside.
    if (!folder && found.size() == 1 && found[0].filename() == file.path.stem()) {
        for (const fs::path& companion : companionsOf(fs::path(file.path).replace_extension()))
            fs::copy_file(companion, root / companion.filename(), fs::copy_options::skip_existing,
                          error);
    }
    return {};
}

std::vector<fs::path> namedBy(const ImportOptions& options) {
    std::vector<fs::path> paths{options.path};
    for (const std::string& path : options.more) {
        if (!path.empty()) paths.emplace_back(path);
    }
    return paths;
}

/// The corners of a tile, in a unit that its whole set shares.
using TileBox = std::pair<glm::dvec2, glm::dvec2>;

std::optional<TileBox> boxOf(const fs::path& path) {
    if (const auto corner = hasExtension(path, ".hgt .zip .gz") ? srtmCorner(path) : std::nullopt)
        return TileBox(*corner, *corner + 1);
    const std::optional<Outline> outline =
        hasExtension(path, ".tif .tiff .img .bil .flt .jp2 .dt0 .dt1 .dt2")
            ? outlineOf(path, {}).value_or(std::nullopt)
            : std::nullopt;
    if (!outline) return std::nullopt;
    const glm::dvec2 a = outline->place->mapPosition({0, 0});
    const glm::dvec2 b = outline->place->mapPosition(outline->samples);
    return TileBox(glm::min(a, b), glm::max(a, b));
}

bool adjoin(const TileBox& a, const TileBox& b) {
    const glm::dvec2 overlap = (glm::min(a.second, b.second) - glm::max(a.first, b.first)) /
                               glm::min(a.second - a.first, b.second - b.first);
    return std::min(overlap.x, overlap.y) > -1e-3 && std::min(overlap.x, overlap.y) < 0.1;
}

/// Those that `first` reaches from neighbour to neighbour.
std::vector<fs::path> adjoining(const fs::path& first, const std::vector<fs::path>& candidates) {
    constexpr std::size_t kMostOpened = 100;
    const std::optional<TileBox> own = candidates.empty() ? std::nullopt : boxOf(first);
    if (!own) return {};
    std::vector<std::pair<fs::path, TileBox>> rest;
    std::size_t opened = 0;
    for (const fs::path& path : candidates) {
        const bool alike = srtmCorner(first) ? srtmCorner(path).has_value()
                                             : path.extension() == first.extension();
        if (!alike || isNamedAsOther(path) || ++opened > kMostOpened) continue;
        if (const auto box = boxOf(path); box && box != own) rest.emplace_back(path, *box);
    }
    std::vector<fs::path> found;
    for (std::vector open{*own}; !open.empty();) {
        const TileBox box = open.back();
        open.pop_back();
        std::erase_if(rest, [&](const auto& each) {
            if (!adjoin(box, each.second)) return false;
            found.push_back(each.first);
            open.push_back(each.second);
            return true;
        });
    }
    return found;
}

}  // namespace

Result<MapSet> gatherFiles(const ImportOptions& options, const Progress& progress) {
    MapSet set;
    std::set<fs::path> seen;
    for (const fs::path& path : namedBy(options)) {
        const std::string name = seen.empty() ? "" : path.string();
        if (seen.insert(realPath(path)).second)
            TALUS_TRY(gather({path, name}, options, 0, set, progress));
    }
    if (set.files.empty()) return fail("it holds no heightmap or elevation model");
    if (applies(ImportRule::SceneManifests, options)) findSceneSidecars(set.files);
    return set;
}

std::vector<fs::path> filesReadFor(const ImportOptions& options) {
    const GdalScope gdal;
    std::vector<fs::path> files;
    std::vector<std::string> notes;
    for (const fs::path& named : namedBy(options)) {
        std::error_code error;
        for (const fs::path& path :
             is_directory(named, error)
                 ? heightmapsIn(named, options, notes).value_or(std::vector<fs::path>())
                 : std::vector{named}) {
            std::vector<fs::path> rasters = vrtSources(path);
            rasters.push_back(path);
            for (const fs::path& raster : rasters) {
                files.push_back(raster);
                std::ranges::copy(
                    companionsOf(hasExtension(raster, ".gz") ? fs::path(raster).replace_extension()
                                                             : raster),
                    std::back_inserter(files));
            }
        }
    }
    return files;
}

std::vector<std::string> otherTilesOf(const ImportOptions& options) {
    const fs::path path = absolutePath(options.path);
    std::error_code error;
    if (!options.more.empty() || !is_regular_file(path, error)) return {};
    const auto web = hasExtension(path, ".png .pngraw .webp") ? webTileOf(path) : std::nullopt;
    // A file with a place of its own may have any numbers in its name.
    const auto set = web || boxOf(path) ? setTileOf(path) : numberedTileOf(path);
    std::vector<fs::path> others;
    if (web &&
        wordsOf(path.stem().string()).size() <= (path.stem().string().ends_with("@2x") ? 2 : 1)) {
        others = filesUnder(path.parent_path().parent_path()).value_or(others);
    } else {
        for (fs::directory_iterator entry(path.parent_path(), error);
             !error && entry != fs::end(entry); entry.increment(error))
            others.push_back(entry->path());
        std::ranges::sort(others);
    }
    std::erase(others, path);
    if (web || set) {
        std::erase_if(others, [&](const fs::path& other) {
            if (other.extension() != path.extension()) return true;
            return set ? numberedTileOf(other).value_or(SetTile{"/"}).set != set->set
                       : webTileOf(other).value_or(WebTile{-1}).zoom != web->zoom;
        });
    } else {
        others = adjoining(path, others);
    }
    std::vector<std::string> names;
    names.reserve(others.size());
    for (const fs::path& other : others) names.push_back(other.string());
    return names.size() <= kMaxNamedTiles ? names : std::vector<std::string>();
}

}  // namespace talus
