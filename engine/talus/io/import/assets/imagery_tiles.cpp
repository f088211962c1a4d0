#include "talus/io/import/assets/imagery_tiles.hpp"

#include <glm/geometric.hpp>
#include <glm/gtc/color_space.hpp>

#include "talus/io/geo/coordinates.hpp"
#include "talus/io/import/assets/imagery_bands.hpp"
#include "talus/io/import/assets/picture.hpp"
#include "talus/io/import/infer/companions.hpp"
#include "talus/io/import/infer/ground_scale.hpp"
#include "talus/io/import/raster/tile_names.hpp"

namespace talus {
namespace {

/// The affine transform that best fits a picture's control points, if it has enough.
Result<std::optional<Georeference>> placeByControlPoints(GDALDatasetH dataset,
                                                         const std::string& mapSystem,
                                                         std::vector<std::string>& notes) {
    const int count = GDALGetGCPCount(dataset);
    if (count == 0) return std::nullopt;
    std::vector<GDAL_GCP> points(GDALGetGCPs(dataset), GDALGetGCPs(dataset) + count);
    Georeference place = Georeference::identity(mapSystem);
    TALUS_ASSIGN(const PixelMapping toMap,
                 PixelMapping::between({place.transform, GDALGetGCPProjection(dataset)}, place));
    for (GDAL_GCP& point : points) {
        const glm::dvec2 at = toMap({point.dfGCPX, point.dfGCPY});
        std::tie(point.dfGCPX, point.dfGCPY) = std::pair(at.x, at.y);
    }
    if (GDALGCPsToGeoTransform(count, points.data(), place.transform.data(), TRUE) == 0 ||
        !checkPlace(place))
        return fail(
            "its {} control points do not fix its place; it needs three that are not in a line",
            count);
    double worst = 0;
    for (const GDAL_GCP& point : points)
        worst = std::max(worst, glm::distance(place.pixelAt({point.dfGCPX, point.dfGCPY}),
                                              glm::dvec2(point.dfGCPPixel, point.dfGCPLine)));
    noteOnce(notes, worst < 1
                        ? "It was placed by its control points."
                        : fmt::format("It was placed by its control points, without bending it, so "
                                      "some are {:.0f} pixels off; gdalwarp -tps fits them all.",
                                      worst));
    return place;
}

Result<ImageryTile> decodeTile(const MapFile& file) {
    TALUS_ASSIGN(const Picture picture, decodePicture(file.path.string()));
    const glm::ivec2 size(picture.pixels.columns(), picture.pixels.rows());
    Grid<glm::u8vec4> pixels(size.x, size.y);
    forEachIndex(pixels, [&](std::size_t i) {
        const glm::vec4 pixel = glm::min(picture.pixels[i], 1.0F);
        pixels[i] = (picture.highRange ? glm::convertLinearToSRGB(pixel) : pixel) * 255.0F + 0.5F;
    });
    // A world file does not suit a picture that has been reduced.
    const std::optional<Georeference> place = placeBeside(file.path);
    Outline outline{.samples = size, .picture = true};
    if (place && checkPlace(*place) && std::max(size.x, size.y) < kLongestPicture)
        outline.place = place;
    const auto shared = std::make_shared<const Grid<glm::u8vec4>>(std::move(pixels));
    return ImageryTile{{file.path}, file.name, std::move(outline), shared};
}

/// Its outline is a `picture` unless it has one band of values.
Result<ImageryTile> surveyTile(const MapFile& file, const std::string& mapSystem,
                               std::vector<std::string>& notes) {
    TALUS_ASSIGN(const InputFile start, InputFile::open(file.path, kEnoughToTell));
    if (gdalFormatOf(start, Drivers::Pictures).empty()) return decodeTile(file);
    TALUS_ASSIGN(const OpenedDataset opened, openDataset(start, Drivers::Pictures, {}, VrtPart{}));
    GDALDatasetH dataset = opened.dataset.get();
    Outline outline{.samples = {GDALGetRasterXSize(dataset), GDALGetRasterYSize(dataset)},
                    .picture = GDALGetRasterCount(dataset) > 1 ||
                               GDALGetRasterColorTable(GDALGetRasterBand(dataset, 1)) != nullptr};
    Georeference place{.wkt = GDALGetProjectionRef(dataset)};
    if (place.wkt.empty()) place.wkt = projectionBeside(file.path);
    if (GDALGetGeoTransform(dataset, place.transform.data()) == CE_None) {
        TALUS_TRY(checkPlace(place));
        outline.place = std::move(place);
    } else {
        TALUS_ASSIGN(outline.place, placeByControlPoints(dataset, mapSystem, notes));
    }
    return ImageryTile{{file.path}, file.name, std::move(outline)};
}

/// Makes one tile of the files that hold a band each on the same grid, as a satellite's do.
void stackBandFiles(std::vector<ImageryTile>& tiles) {
    std::vector<ImageryTile> stacked;
    for (ImageryTile& tile : tiles) {
        const Outline& own = tile.outline;
        const auto stack = own.picture || !own.place
                               ? stacked.end()
                               : std::ranges::find_if(stacked, [&](const ImageryTile& each) {
                                     const Outline& other = each.outline;
                                     return !other.picture && other.place &&
                                            other.samples == own.samples &&
                                            other.place->transform == own.place->transform;
                                 });
        if (stack == stacked.end()) {
            stacked.push_back(std::move(tile));
        } else {
            stack->files.push_back(tile.files[0]);
        }
    }
    for (ImageryTile& tile : stacked) {
        std::vector<std::string> names;
        for (const std::filesystem::path& file : tile.files) names.push_back(file.stem().string());
        tile.outline.picture |= coloursByName(names).has_value();
    }
    tiles = std::move(stacked);
}

/// False unless all are named as the tiles of a web map. It keeps the deepest zoom.
bool placeWebTiles(std::vector<ImageryTile>& tiles, std::vector<std::string>& notes) {
    const auto zoomOf = [](const ImageryTile& tile) {
        return webTileOf(tile.files[0]).value_or(WebTile{-1}).zoom;
    };
    if (zoomOf(*std::ranges::min_element(tiles, {}, zoomOf)) < 0) return false;
    const int zoom = zoomOf(*std::ranges::max_element(tiles, {}, zoomOf));
    std::erase_if(tiles, [&](const ImageryTile& tile) { return zoomOf(tile) != zoom; });
    const std::string wkt = wktOfEpsg(kWebMercator);
    for (ImageryTile& tile : tiles)
        tile.outline.place =
            Georeference{webTileOf(tile.files[0])->place(tile.outline.samples).transform, wkt};
    notes.push_back(
        fmt::format("The tiles of zoom {} were placed by the x and y in their paths; world files "
                    "would place them otherwise.",
                    zoom));
    return true;
}

/// Gives each tile a unit square.
Result<> placeNumberedTiles(std::vector<ImageryTile>& tiles) {
    for (ImageryTile& tile : tiles) {
        const std::optional<SetTile> name =
            tiles.size() == 1 ? SetTile{} : numberedTileOf(tile.files[0]);
        if (!name)
            return fail(
                "{} does not say where it lies; name one picture, or give each a world file",
                tile.files[0].filename().string());
        const glm::dvec2 size = tile.outline.samples;
        const double north = name->usuallyFromSouth ? name->at.y : -name->at.y;
        tile.outline.place = Georeference{{1.0 * name->at.x, 1 / size.x, 0, north, 0, -1 / size.y}};
    }
    return {};
}

}  // namespace

Result<ImageryTiles> placeImageryTiles(std::span<const MapFile> files, const std::string& mapSystem,
                                       std::vector<std::string>& notes) {
    std::vector<ImageryTile> tiles;
    for (const MapFile& file : files) {
        Result<ImageryTile> tile = surveyTile(file, mapSystem, notes);
        TALUS_ASSIGN(tiles.emplace_back(), withContext(file.name, std::move(tile)));
    }
    stackBandFiles(tiles);
    const auto noteDropped = [&](const std::optional<ImageryTile>& tile, std::string_view lack) {
        if (tile)
            notes.push_back(fmt::format("Files such as {} have no {}, and were left out.",
                                        tile->files[0].filename().string(), lack));
    };
    noteDropped(
        prefer(tiles, [](const ImageryTile& tile) { return tile.outline.place.has_value(); }),
        "place");
    noteDropped(prefer(tiles, [](const ImageryTile& tile) { return tile.outline.picture; }),
                "colours");
    const bool georeferenced =
        tiles[0].outline.place || (files.size() > 1 && placeWebTiles(tiles, notes));
    if (!georeferenced) TALUS_TRY(placeNumberedTiles(tiles));
    return ImageryTiles{std::move(tiles), georeferenced};
}

}  // namespace talus
