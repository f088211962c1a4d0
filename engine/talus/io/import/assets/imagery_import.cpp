// Lays the tiles of a picture on a map's own axes.

#include "talus/io/import/assets/imagery_import.hpp"

#include <glm/geometric.hpp>
#include <glm/vector_relational.hpp>

#include "talus/core/problem_log.hpp"
#include "talus/io/import/assets/imagery_bands.hpp"
#include "talus/io/import/assets/imagery_tiles.hpp"
#include "talus/io/import/mosaic/mosaic.hpp"
#include "talus/terrain/field/resample.hpp"

namespace talus {
namespace {

/// Pixels of a picture, with their place among those of the whole.
struct Swatch {
    std::shared_ptr<const Grid<glm::u8vec4>> pixels;
    Georeference place;
};

/// The grid of `texels` from one share of the way across a map to another.
Outline texelGrid(const Outline& map, glm::dvec2 first, glm::dvec2 last, glm::ivec2 texels) {
    const glm::dvec2 cells = glm::max(map.samples - 1, 1);
    return {texels,
            map.place->resampled(first * cells, (last - first) * cells / glm::dvec2(texels - 1))};
}

/// The place of a grid of `samples` whose outer edges are those of a window of `whole`.
Georeference spreadOver(const Outline& whole, Window window, glm::ivec2 samples) {
    const glm::dvec2 step = glm::dvec2(window.samples) / glm::dvec2(samples);
    return whole.place->resampled(glm::dvec2(window.first) + step / 2.0 - 0.5, step);
}

/// The parts of `under` that `above` covers.
Result<std::vector<Window>> partsUnder(const Outline& above, const Outline& under) {
    TALUS_ASSIGN(const PixelMapping mapping, PixelMapping::between(*above.place, *under.place));
    return mapping.windowsUnder({{0, 0}, above.samples}, under.samples);
}

/// Where swatches overlap, the more opaque or else the earlier one wins.
Result<> paintSwatch(const Swatch& swatch, const Georeference& canvas, Window window,
                     Imagery& texels) {
    TALUS_ASSIGN(const PixelMapping toSwatch, PixelMapping::between(canvas, swatch.place));
    const double turn = canvas.wkt.empty() ? 0 : columnsPerTurn(swatch.place);
    const SampleMapping mapping(toSwatch, window, toSwatch.reprojects() ? turn : 0);
    const glm::dvec2 half = glm::dvec2(swatch.pixels->columns(), swatch.pixels->rows()) / 2.0;
    parallelFor(window.samples.y, [&](int row) {
        for (glm::ivec2 texel = window.first + glm::ivec2(0, row); texel.x <= window.last().x;
             ++texel.x) {
            glm::dvec2 at = mapping(texel);
            if (!std::isfinite(at.x + at.y)) continue;
            if (turn > 0) at.x -= turn * std::round((at.x + 0.5 - half.x) / turn);
            glm::u8vec4 colour = bilinear<glm::dvec4>(*swatch.pixels, at) + 0.5;
            // Beyond the edge its colour runs on, so that filtering brings in no black.
            if (glm::any(glm::greaterThan(glm::abs(at + 0.5 - half), half + 1e-6))) colour.a = 0;
            glm::u8vec4& under = texels(texel.x, texel.y);
            if (colour.a > under.a || under == glm::u8vec4(0)) under = colour;
        }
    });
    return {};
}

/// The tiles of a picture that lie on a map, with all that is decided about them once.
class ImageryMosaic {
public:
    /// A `streamed` one is read in regions, skips pixels in place of averaging, and may have holes.
    static Result<ImageryMosaic> open(const std::string& path, const ImageryReading& reading,
                                      const ImportedMap* onto, bool streamed,
                                      std::vector<std::string>& notes, const Progress& progress) {
        TALUS_ASSIGN(MapSet set, gatherFiles({path}, progress));
        const std::optional<Georeference> place =
            onto != nullptr ? onto->georeference : std::nullopt;
        TALUS_ASSIGN(ImageryTiles tiles,
                     placeImageryTiles(set.files, place ? place->wkt : "", notes));
        ImageryMosaic mosaic(std::move(set), streamed);
        if (place && tiles.georeferenced) {
            mosaic.map_ = {onto->info.samples, place};
        } else {
            TALUS_TRY(mosaic.stretchOver(tiles.all, onto));
            if (place)
                notes.emplace_back(
                    "It has no place, so it is stretched over the map; a world file would place "
                    "it.");
        }
        TALUS_TRY(mosaic.takeTiles(std::move(tiles.all), reading, notes, progress));
        return mosaic;
    }

    /// The texels over the map that keep the detail of the finest tile.
    Result<glm::dvec2> finestTexels() const {
        // Off the middle, where a pole may be.
        const glm::dvec2 probe = glm::dvec2(map_.samples) * 0.3;
        glm::dvec2 density(1);
        for (const Tile& tile : tiles_) {
            TALUS_ASSIGN(const PixelMapping toTile,
                         PixelMapping::between(*map_.place, *tile.outline.place));
            const double turn = columnsPerTurn(*tile.outline.place);
            for (int axis = 0; axis < 2; ++axis) {
                glm::dvec2 step = toTile(probe + glm::dvec2(1 - axis, axis)) - toTile(probe);
                if (turn > 0) step.x = std::remainder(step.x, turn);
                if (glm::length(step) > density[axis]) density[axis] = glm::length(step);
            }
        }
        return glm::round(glm::dvec2(glm::max(map_.samples - 1, 1)) * density) + 1.0;
    }

    /// From one share of the way across the map to another. If it streams, a file that cannot be
    /// read is added to `leftOut`, and is no error.
    Result<Imagery> paint(glm::dvec2 first, glm::dvec2 last, glm::ivec2 size,
                          std::vector<LeftOut>& leftOut, const Progress& progress) const {
        const Outline canvas = texelGrid(map_, first, last, size);
        const glm::dvec2 cells = map_.samples - 1;
        const Window region{glm::floor(first * cells), glm::ceil((last - first) * cells) + 2.0};
        Imagery texels(size.x, size.y, glm::u8vec4(0));
        double done = 0;
        for (const Tile& tile : tiles_) {
            TALUS_TRY(progress.reach(done++ / static_cast<double>(tiles_.size())));
            if (const glm::ivec2 shared = overlapOf(tile.onMap, region).samples;
                shared.x == 0 || shared.y == 0)
                continue;
            const Result<> painted = paintTile(tile, canvas, texels, leftOut);
            if (!painted && !streamed_)
                return tl::unexpected(withContext(tile.name, painted).error());
            if (!painted) leftOut.emplace_back(tile.files[0], painted.error());
        }
        return texels;
    }

private:
    struct Tile : ImageryTile {
        Window onMap{};  ///< The samples that it covers.
        BandChoice bands{};
        bool toned = false;  ///< It takes `tone_`, and not that of plain bytes.
    };

    ImageryMosaic(MapSet set, bool streamed) : set_(std::move(set)), streamed_(streamed) {}

    Result<> stretchOver(std::span<const ImageryTile> tiles, const ImportedMap* onto) {
        std::vector<Piece> pieces;
        for (const ImageryTile& tile : tiles) {
            const MapFile file{tile.files[0], tile.name};
            pieces.push_back({file, tile.outline});
        }
        TALUS_ASSIGN(const Outline whole, gridOver(pieces));
        const glm::ivec2 samples = onto != nullptr
                                       ? onto->info.samples
                                       : glm::max(fitWithin(whole.samples, kLongestImagery), 2);
        map_ = {samples, spreadOver(whole, {{0, 0}, whole.samples}, samples)};
        return {};
    }

    Result<> takeTiles(std::vector<ImageryTile> tiles, const ImageryReading& reading,
                       std::vector<std::string>& notes, const Progress& progress) {
        constexpr std::size_t kMostSurveyed = 32;
        std::vector<Window> windows;
        for (ImageryTile& tile : tiles) {
            TALUS_ASSIGN(const std::vector<Window> parts, partsUnder(map_, tile.outline));
            if (parts.empty()) continue;
            windows.push_back(
                std::ranges::max(parts, {}, [](Window part) { return part.samples.x; }));
            TALUS_ASSIGN(const std::vector<Window> covered,
                         coveredBy(tile, spanning(parts.front(), parts.back()), map_));
            tiles_.push_back({std::move(tile), covered.empty()
                                                   ? Window{}
                                                   : spanning(covered.front(), covered.back())});
        }
        if (tiles_.empty()) return fail("it shows another place than the map does");
        ToneSurvey survey(reading.encoding);
        for (std::size_t i = 0; i < tiles_.size(); ++i) {
            TALUS_TRY(progress.check());
            const bool surveyed = i % (tiles_.size() / kMostSurveyed + 1) == 0;
            TALUS_TRY(withContext(
                tiles_[i].name, inspect(tiles_[i], windows[i], reading, survey, surveyed, notes)));
        }
        tone_ = survey.tone(notes);
        return {};
    }

    Result<> inspect(Tile& tile, Window window, const ImageryReading& reading, ToneSurvey& survey,
                     bool surveyed, std::vector<std::string>& notes) const {
        if (tile.decoded && (streamed_ || reading != ImageryReading{}))
            return fail("{} must be a TIFF, PNG, JPEG, JPEG 2000 or VRT",
                        streamed_ ? "the imagery of a streamed map"
                                  : "for imagery.bands and imagery.encoding, it");
        if (tile.decoded) return {};
        TALUS_ASSIGN(OpenedPicture picture, OpenedPicture::open(tile.files, {}));
        tile.toned = survey.concerns(picture);
        // Of a VRT, that has opened no source.
        if (picture.files[0].format == "VRT" && (tile.toned || picture.bands.size() != 3)) {
            TALUS_ASSIGN(picture, OpenedPicture::open(tile.files, {window, streamed_}));
        }
        if (!picture.files[0].note.empty()) noteOnce(notes, picture.files[0].note);
        TALUS_ASSIGN(tile.bands, chooseBands(picture, window, reading.bands, notes));
        return tile.toned && surveyed ? survey.add(picture, tile.bands, window) : Result<>();
    }

    Result<Swatch> readSwatch(const Tile& tile, Window window, int longest,
                              std::vector<LeftOut>& leftOut) const {
        if (tile.decoded) return Swatch{tile.decoded, *tile.outline.place};
        TALUS_ASSIGN(const OpenedPicture picture,
                     OpenedPicture::open(tile.files, {window, streamed_}));
        std::ranges::copy(picture.files[0].leftOut, std::back_inserter(leftOut));
        // A slight reduction would only blur it.
        const bool reduce = std::max(window.samples.x, window.samples.y) > 1.5 * longest;
        const glm::ivec2 size =
            glm::min(fitWithin(window.samples, reduce ? std::max(longest, 2) : kLongestImagery),
                     window.samples);
        TALUS_ASSIGN(Grid<glm::u8vec4> pixels,
                     readColours(picture, tile.bands, tile.toned ? tone_ : Tone{}, window, size,
                                 !streamed_));
        return Swatch{std::make_shared<const Grid<glm::u8vec4>>(std::move(pixels)),
                      spreadOver(tile.outline, window, size)};
    }

    /// The parts of `grid` under a part of a tile. A lone picture may be wider than the grid's
    /// projection holds, so it is taken to cover all.
    Result<std::vector<Window>> coveredBy(const ImageryTile& tile, Window part,
                                          const Outline& grid) const {
        if (set_.files.size() == tile.files.size())
            return std::vector<Window>{{{0, 0}, grid.samples}};
        return partsUnder({part.samples, tile.outline.place->from(part.first)}, grid);
    }

    Result<> paintTile(const Tile& tile, const Outline& canvas, Imagery& texels,
                       std::vector<LeftOut>& leftOut) const {
        TALUS_ASSIGN(const std::vector<Window> parts, partsUnder(canvas, tile.outline));
        for (const Window part : parts) {
            TALUS_ASSIGN(const std::vector<Window> covered, coveredBy(tile, part, canvas));
            if (covered.empty()) continue;
            const glm::ivec2 extent = spanning(covered.front(), covered.back()).samples;
            TALUS_ASSIGN(const Swatch swatch,
                         readSwatch(tile, part, std::max(extent.x, extent.y), leftOut));
            for (const Window window : covered)
                TALUS_TRY(paintSwatch(swatch, *canvas.place, window, texels));
        }
        return {};
    }

    MapSet set_;  ///< Holds the files that came out of archives.
    bool streamed_;
    std::vector<Tile> tiles_;
    Tone tone_;
    Outline map_;  ///< If the picture is stretched, this has the picture's place.
};

class FileDrape : public Drape {
public:
    explicit FileDrape(ImageryMosaic mosaic) : mosaic_(std::move(mosaic)) {}

    Result<ColorMap> over(glm::dvec2 first, glm::dvec2 last, glm::ivec2 texels,
                          const Progress& progress) const override {
        const GdalScope gdal;
        std::vector<LeftOut> leftOut;
        Result<Imagery> imagery = mosaic_.paint(first, last, texels, leftOut, progress);
        for (const auto& [file, cause] : leftOut)
            problems_.add(file.string(), fmt::format("Some of the imagery in {} is left out: {}.",
                                                     file.filename().string(), cause.message));
        return imagery;
    }

    std::vector<std::string> problems() const override { return problems_.all(); }

private:
    ImageryMosaic mosaic_;
    mutable ProblemLog problems_;
};

Result<StreamedImagery> openDrape(const std::string& path, const ImageryReading& reading,
                                  const ImportedMap& onto, std::vector<std::string>& notes,
                                  const Progress& progress) {
    const GdalScope gdal;
    TALUS_ASSIGN(ImageryMosaic mosaic,
                 ImageryMosaic::open(path, reading, &onto, true, notes, progress));
    const auto drape = std::make_shared<const FileDrape>(std::move(mosaic));
    TALUS_ASSIGN(
        Imagery overview,
        drape->over({0, 0}, {1, 1}, fitWithin(onto.info.samples, WindowedMap::kLongestOverview),
                    progress));
    return StreamedImagery{drape, std::make_shared<const Imagery>(std::move(overview))};
}

Result<Imagery> decodeImagery(const std::string& path, const ImageryReading& reading,
                              const ImportedMap* onto, std::vector<std::string>& notes,
                              const Progress& progress) {
    const GdalScope gdal;
    TALUS_ASSIGN(const ImageryMosaic mosaic,
                 ImageryMosaic::open(path, reading, onto, false, notes, progress));
    TALUS_ASSIGN(const glm::dvec2 finest, mosaic.finestTexels());
    const glm::ivec2 texels = glm::min(finest, double{kLongestImagery});
    if (finest != glm::dvec2(texels))
        notes.push_back(
            fmt::format("It is reduced to {} x {} pixels; a smaller source.crop keeps more detail.",
                        texels.x, texels.y));
    std::vector<LeftOut> none;
    return mosaic.paint({0, 0}, {1, 1}, texels, none, progress);
}

}  // namespace

Result<Imagery> importImagery(const std::string& path, const ImageryReading& reading,
                              const ImportedMap* onto, std::vector<std::string>& notes,
                              const Progress& progress) {
    return withContext(path, decodeImagery(path, reading, onto, notes, progress));
}

Result<StreamedImagery> streamImagery(const std::string& path, const ImageryReading& reading,
                                      const ImportedMap& onto, std::vector<std::string>& notes,
                                      const Progress& progress) {
    return withContext(path, openDrape(path, reading, onto, notes, progress));
}

}  // namespace talus
