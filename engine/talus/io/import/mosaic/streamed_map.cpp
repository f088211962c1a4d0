// Each level is cut into fixed tiles, so that a sample has one value however it is asked for. A
// tile is joined from the files that it touches, each read reduced to the level: from its own
// overviews if it has any, and otherwise from every so many rows and columns.

#include "talus/io/import/mosaic/streamed_map.hpp"

#include <glm/vector_relational.hpp>

#include <list>
#include <mutex>

#include "talus/core/problem_log.hpp"
#include "talus/io/geo/gdal_support.hpp"
#include "talus/io/import/files/map_file.hpp"
#include "talus/io/import/infer/voids.hpp"
#include "talus/io/import/mosaic/overview_cache.hpp"

namespace talus {
namespace {

constexpr int kStreamedTileSide = 512;
constexpr std::size_t kTilesInMemory = 160;
/// Finer levels are as quick to read from the files.
constexpr int kFinestCachedLevel = 2;

/// Voids up to the area of this square are gaps in the ground, and are filled. A larger one is a
/// stretch that was not surveyed, or the sea.
constexpr double kWidestGap = 256;  // samples of the file
constexpr double kAlwaysAGap = 4;   // samples as read

/// Whether there is ground, and a void on the edge.
bool cutsThroughVoid(const Grid<float>& values) {
    const auto isVoid = [](float value) { return std::isnan(value); };
    bool found = std::ranges::any_of(values.row(0), isVoid) ||
                 std::ranges::any_of(values.row(values.rows() - 1), isVoid);
    for (int row = 0; row < values.rows() && !found; ++row)
        found = isVoid(values.row(row).front()) || isVoid(values.row(row).back());
    return found && !std::ranges::all_of(values, isVoid);
}

/// Changes when a file does, or a companion, or any that it names.
std::string identityOf(const std::filesystem::path& path) {
    std::string text;
    for (const std::filesystem::path& file : filesReadFor({path.string()})) {
        const FileStamp stamp = stampOf(file);
        text += fmt::format("{} {} {}\n", realPath(file).string(), stamp.bytes,
                            stamp.modified.time_since_epoch().count());
    }
    return text;
}

std::string placeText(const Georeference& place) {
    const std::array<double, 6>& t = place.transform;
    return fmt::format("{} {} {} {} {} {} {}", t[0], t[1], t[2], t[3], t[4], t[5], place.wkt);
}

class TiledFiles : public WindowedMap {
public:
    struct File {
        MapFile name;
        Outline outline;
        std::pair<glm::dvec2, glm::dvec2> box;  ///< In the map's pixels.
        std::string identity;
    };

    TiledFiles(MapSet set, std::vector<File> files, Outline grid, ImportOptions options,
               double metresPerUnit)
        : WindowedMap(grid.samples),
          set_(std::move(set)),
          files_(std::move(files)),
          grid_(std::move(grid)),
          options_(std::move(options)),
          metresPerUnit_(metresPerUnit) {
        SourceOptions reading{options_};
        reading.file.more.clear();
        reading.file.extent = {};
        // Of how a tile is made, so that a change leaves old ones unused.
        constexpr int kVersion = 3;
        key_ = fmt::format("{} {} {} {} {} {}\n", kVersion, grid_.samples.x, grid_.samples.y,
                           placeText(*grid_.place), metresPerUnit, valuesText(settingsIn(reading)));
    }

    Result<Grid<float>> read(int level, Window window, const Progress& progress) const override {
        assert(overlapOf(window, {{0, 0}, samples(level)}) == window);
        const glm::ivec2 first = window.first / kStreamedTileSide;
        const glm::ivec2 count = window.last() / kStreamedTileSide - first + 1;
        Grid<float> values(window.samples.x, window.samples.y);
        constexpr int kRowsEach = 8;  // for how often it reports
        TALUS_TRY(forEachRowOf(
            count.x * count.y, progress,
            [&](int i) {
                const glm::ivec2 corner =
                    (first + glm::ivec2(i % count.x, i / count.x)) * kStreamedTileSide;
                const Window covered =
                    overlapOf({corner, glm::ivec2(kStreamedTileSide)}, {{0, 0}, samples(level)});
                const Tile tile = tileAt(level, covered, progress.aside());
                const Window part = overlapOf(covered, window);
                for (int y = part.first.y; tile && y <= part.last().y; ++y)
                    std::copy_n(&(*tile)(part.first.x - corner.x, y - corner.y), part.samples.x,
                                &values(part.first.x - window.first.x, y - window.first.y));
            },
            kRowsEach));
        return values;
    }

    std::vector<std::string> problems() const override { return problems_.all(); }

    std::size_t bytesHeld() const override {
        const std::scoped_lock lock(mutex_);
        return recent_.size() * sizeof(float) * kStreamedTileSide * kStreamedTileSide;
    }

private:
    using Tile = std::shared_ptr<const Grid<float>>;

    /// Null if it was cancelled.
    Tile tileAt(int level, Window covered, const Progress& progress) const {
        const glm::ivec3 place(covered.first, level);
        {
            const std::scoped_lock lock(mutex_);
            if (const auto found =
                    std::ranges::find(recent_, place, &std::pair<glm::ivec3, Tile>::first);
                found != recent_.end()) {
                recent_.splice(recent_.begin(), recent_, found);
                return found->second;
            }
        }
        Tile tile = std::make_shared<const Grid<float>>(load(level, covered, progress));
        if (progress.cancelled()) return nullptr;
        const std::scoped_lock lock(mutex_);
        recent_.emplace_front(place, tile);
        if (recent_.size() > kTilesInMemory) recent_.pop_back();
        return tile;
    }

    Grid<float> load(int level, Window covered, const Progress& progress) const {
        const double stride = 1 << level;
        const glm::dvec2 low = stride * glm::dvec2(covered.first - 1);
        const glm::dvec2 high = stride * glm::dvec2(covered.last() + 2);
        std::string key =
            fmt::format("{}{} {} {}\n", key_, level, covered.first.x, covered.first.y);
        std::vector<const File*> touched;
        for (const File& file : files_) {
            if (glm::any(glm::greaterThan(file.box.first, high) ||
                         glm::lessThan(file.box.second, low)))
                continue;
            touched.push_back(&file);
            key += file.identity;
        }
        const bool cached =
            !touched.empty() && level >= std::min(kFinestCachedLevel, coarsestLevel());
        if (auto values =
                cached ? cache_.find(key, covered.samples.x, covered.samples.y) : std::nullopt)
            return std::move(*values);

        const Outline grid{samples(level), grid_.place->resampled({0, 0}, glm::dvec2(stride))};
        std::vector<Piece> pieces;
        bool sound = true;
        for (const File* file : touched) {
            Result<Piece> piece = readPiece(*file, grid, covered, progress);
            std::vector<LeftOut> leftOut;
            if (!piece) {
                leftOut.emplace_back(file->name.path, piece.error());
            } else if (piece->raster) {
                leftOut = piece->raster->leftOut;
                pieces.push_back(std::move(*piece));
            }
            sound &= leftOut.empty();
            for (const auto& [path, cause] : leftOut) {
                if (!progress.cancelled()) problems_.add(path.string(), holeNotice(path, cause));
            }
        }
        Result<Joined> joined = join(pieces, grid, covered, options_, progress);
        if (!joined) {
            if (!progress.cancelled())
                problems_.add("", fmt::format("The map has a hole: {}.", joined.error().message));
            return {covered.samples.x, covered.samples.y, kVoid};
        }
        if (cached && sound) cache_.keep(key, joined->values);
        return std::move(joined->values);
    }

    /// Twice as fine as `grid`, as it is then interpolated. It has no raster if `covered` needs
    /// none of the file.
    Result<Piece> readPiece(const File& file, const Outline& grid, Window covered,
                            const Progress& progress) const {
        const glm::dvec2 whole = file.outline.samples;
        const glm::dvec2 wanted = glm::ceil(2.0 * (file.box.second - file.box.first) *
                                            glm::dvec2(grid.samples) / glm::dvec2(grid_.samples));
        const glm::ivec2 reduced =
            grid.samples == grid_.samples ? whole : glm::min(glm::max(wanted, 2.0), whole);
        const glm::dvec2 step = whole / glm::dvec2(reduced);
        Piece piece{file.name, {reduced, file.outline.place->resampled((step - 1.0) / 2.0, step)}};
        TALUS_TRY(locateOn(grid, {&piece, 1}));
        TALUS_ASSIGN(const std::optional<Window> part, partNeeded(piece, grid, covered));
        if (!part) return piece;
        const auto readPart = [&]() -> Result<Raster> {
            TALUS_ASSIGN(Raster raster, readMapFile(file.name, options_, piece.part, progress,
                                                    PartOf{file.outline.samples, reduced}));
            if (raster.samples() != piece.part.samples || raster.fullScale > 0)
                return fail("it is not the elevation model that it was");
            TALUS_TRY(markVoids(raster, options_));
            return raster;
        };
        piece.part = *part;
        TALUS_ASSIGN(Raster raster, readPart());
        // A void that the part cuts may be a gap, or the rim of a hole. A margin shows which.
        const glm::ivec2 margin = glm::max(glm::ceil(kWidestGap / step), kAlwaysAGap);
        const Window wider =
            overlapOf({part->first - margin, part->samples + 2 * margin}, {{0, 0}, reduced});
        if (wider != *part && cutsThroughVoid(raster.values)) {
            piece.part = wider;
            TALUS_ASSIGN(raster, readPart());
        }
        if (const auto unit =
                static_cast<float>(raster.metresPerUnit.value_or(metresPerUnit_) / metresPerUnit_);
            unit != 1)
            changeValues(raster.values, [unit](float value) { return unit * value; });
        const double largestGap =
            std::max(kWidestGap * kWidestGap / (step.x * step.y), kAlwaysAGap * kAlwaysAGap);
        fillSmallVoids(raster.values, static_cast<std::size_t>(largestGap), options_);
        piece.raster = std::move(raster);
        return piece;
    }

    MapSet set_;
    std::vector<File> files_;
    Outline grid_;
    ImportOptions options_;
    double metresPerUnit_;
    std::string key_;
    OverviewCache cache_;
    mutable ProblemLog problems_;
    mutable std::mutex mutex_;
    mutable std::list<std::pair<glm::ivec3, Tile>> recent_;  ///< The newest first.
};

/// From the first piece that can be read.
Result<Raster> meaningOf(std::span<const Piece> pieces, const ImportOptions& options) {
    constexpr int kSide = 16;
    Result<Raster> raster = fail("it has no files");
    for (auto piece = pieces.begin(); piece != pieces.end() && !raster; ++piece) {
        // The corners, so that a file which only claims to be huge fails here and not after a long
        // search.
        const glm::ivec2 samples = glm::min(piece->outline.samples, kSide);
        const auto corner = [&](glm::ivec2 first) {
            return readMapFile(piece->file, options, Window{first, samples}, {},
                               PartOf{piece->outline.samples, piece->outline.samples});
        };
        raster = corner(piece->outline.samples - samples);
        if (raster) raster = corner({0, 0});
    }
    if (raster && raster->fullScale > 0)
        return fail(ErrorCode::NeedsImportSetting,
                    "it is a picture, and only elevation models stream; source.crop reads a part");
    return raster;
}

}  // namespace

std::string holeNotice(const std::filesystem::path& file, const Error& cause) {
    return fmt::format("{} leaves a hole in the map: {}.", file.filename().string(), cause.message);
}

Result<StreamedMap> streamPieces(MapSet set, std::span<const Piece> pieces, const Outline& grid,
                                 Window window, const ImportOptions& options) {
    const GdalScope gdal;
    GdalScope::limitBlockCache();
    const Outline cropped{window.samples, grid.place->from(window.first)};
    std::vector<TiledFiles::File> files;
    for (const Piece& piece : pieces) {
        const auto& [low, high] = piece.coverage.box;
        const glm::dvec2 corner = window.first;
        files.push_back({piece.file,
                         piece.outline,
                         {low - corner, high - corner},
                         identityOf(piece.file.path)});
    }
    TALUS_ASSIGN(Raster meaning, meaningOf(pieces, options));
    auto map = std::make_shared<const TiledFiles>(std::move(set), std::move(files), cropped,
                                                  options, meaning.metresPerUnit.value_or(1));
    return StreamedMap{std::move(map), std::move(meaning)};
}

}  // namespace talus
