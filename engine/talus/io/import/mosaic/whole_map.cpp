#include "talus/io/import/mosaic/whole_map.hpp"

#include <map>
#include <set>

#include <glm/trigonometric.hpp>

#include "talus/core/text.hpp"
#include "talus/io/import/infer/elevation_choice.hpp"
#include "talus/io/import/infer/height_unit.hpp"
#include "talus/io/import/infer/rgb_encoding.hpp"
#include "talus/io/import/infer/tile_names.hpp"
#include "talus/io/import/infer/voids.hpp"
#include "talus/io/import/map_file.hpp"
#include "talus/io/import/mosaic/crop.hpp"
#include "talus/io/import/mosaic/streamed_map.hpp"
#include "talus/io/import/mosaic/tile_set.hpp"

namespace talus {
namespace {

constexpr std::string_view kLevelNote =
    "Where one file is level at 0 m and another has the sea bed or the land, that shows; "
    "source.nodata=none keeps the level.";

template <class T>
Result<T> about(const Piece& piece, Result<T> result) {
    return piece.file.name.empty() ? std::move(result)
                                   : withContext(piece.file.name, std::move(result));
}

/// One import, step by step.
class Assembly {
public:
    Assembly(MapSet set, const ImportOptions& options, const Progress& progress)
        : set_(std::move(set)), options_(options), progress_(progress), notes_(set_.notes) {
        for (const MapFile& file : set_.files) pieces_.push_back({file});
    }

    Result<WholeMap> run() {
        const Result<> surveyed = survey().and_then([&] { return findWindow(); });
        if (surveyed && streams()) return stream();
        // Only a streamed map may have holes.
        if (!unreadable_.empty())
            return about(unreadable_[0].first,
                         Result<WholeMap>(tl::unexpected(unreadable_[0].second)));
        TALUS_TRY(surveyed);
        return readAndJoin();
    }

private:
    Outline uncropped() const { return {grid_.samples, placed_ ? grid_.place : std::nullopt}; }
    bool tooLarge() const { return !checkSize(window_.samples.x, window_.samples.y); }
    int filesFound() const { return filesInUse() + static_cast<int>(unreadable_.size()); }

    int filesInUse() const {
        std::set<std::filesystem::path> paths;
        for (const Piece& piece : pieces_) paths.insert(piece.file.path);
        return static_cast<int>(paths.size());
    }

    bool streams() const {
        const auto wasRead = [](const Piece& piece) { return piece.raster.has_value(); };
        return (tooLarge() || options_.streamed) && !webTiles_ &&
               std::ranges::none_of(pieces_, wasRead);
    }

    Result<> findWindow() {
        TALUS_ASSIGN(grid_, gridOver(pieces_));
        if (placed_ && !options_.extent.edges.empty()) TALUS_TRY(keepExtent());
        TALUS_ASSIGN(window_, cropWindow(options_, uncropped(), notes_));
        return placed_ && options_.afterSecondRules() ? repeatAroundGlobe() : Result<>();
    }

    /// Adds a piece again a whole turn of longitude away, where that lies in the window too.
    Result<> repeatAroundGlobe() {
        if (!grid_.place->inDegrees() || (pieces_.size() == 1 && options_.crop.empty())) return {};
        const double west = grid_.place->mapPosition(window_.first).x;
        const double east = grid_.place->mapPosition(window_.first + window_.samples).x;
        for (std::size_t i = 0, count = pieces_.size(); i < count; ++i) {
            for (const double turn : {-360.0, 360.0}) {
                Outline turned = pieces_[i].outline;
                Georeference& place = *turned.place;
                place.transform[0] += turn;
                const double shared = std::min(east, place.mapPosition(turned.samples).x) -
                                      std::max(west, place.transform[0]);
                if (!place.inDegrees() || shared < place.transform[1] / 2) continue;
                Piece again{pieces_[i].file};
                if (pieces_[i].raster) TALUS_TRY(readWhole(again));
                again.outline = turned;
                pieces_.push_back(std::move(again));
            }
        }
        return {};
    }

    Result<> keepExtent() {
        TALUS_ASSIGN(const Window kept, extentWindow(options_.extent.edges, grid_));
        if (const Window found{{0, 0}, grid_.samples}; overlapOf(kept, found) != found)
            notes_.emplace_back(
                "Some of its files reach beyond source.extent; emptying that takes them in.");
        if (const int missing = options_.extent.files - filesFound(); missing > 0)
            holes_.push_back(
                fmt::format("The map has holes, as it lacks {} of its {} files; emptying "
                            "source.extent accepts that.",
                            missing, options_.extent.files));
        grid_ = {kept.samples, grid_.place->from(kept.first)};
        return {};
    }

    Result<WholeMap> readAndJoin() {
        if (tooLarge()) {
            return fail(ErrorCode::NeedsImportSetting,
                        "it has {}x{} samples, and the limit is {} a side unless it is made of "
                        "placed elevation models such as GeoTIFFs; source.crop "
                        "reads a part of {}",
                        window_.samples.x, window_.samples.y, kMaxSide,
                        extentText({{0, 0}, grid_.samples}, uncropped()));
        }
        if (options_.streamed)
            notes_.emplace_back(
                "It was read whole, as only placed elevation models such as GeoTIFFs stream.");
        const bool alone = pieces_.size() == 1;
        TALUS_TRY(readParts());
        TALUS_TRY(decode());
        TALUS_TRY(agreeOnUnit());
        noteJoining();

        Grid<float> values;
        if (alone && pieces_[0].part == window_) {
            values = std::move(pieces_[0].raster->values);
        } else {
            TALUS_ASSIGN(Joined joined, join(pieces_, grid_, window_, options_, progress_));
            values = std::move(joined.values);
            if (joined.levelGaveWay) notes_.emplace_back(kLevelNote);
        }
        WholeMap whole{std::move(*pieces_[0].raster),
                       uncropped(),
                       window_,
                       filesInUse(),
                       options_.extent,
                       std::move(holes_)};
        whole.raster.values = std::move(values);
        whole.raster.notes = std::move(notes_);
        if (placed_)
            whole.raster.georeference = window_ == Window{{0, 0}, grid_.samples}
                                            ? *grid_.place
                                            : grid_.place->from(window_.first);
        return whole;
    }

    Result<WholeMap> stream() {
        constexpr int kLongestStreamed = 1 << 21;
        if (std::max(window_.samples.x, window_.samples.y) > kLongestStreamed)
            return fail(ErrorCode::NeedsImportSetting,
                        "it has {}x{} samples, and the limit for streaming is {} a side; "
                        "source.crop reads a part",
                        window_.samples.x, window_.samples.y, kLongestStreamed);
        TALUS_ASSIGN(StreamedMap streamed,
                     streamPieces(std::move(set_), pieces_, grid_, window_, options_));
        for (const auto& [piece, cause] : unreadable_)
            holes_.push_back(holeNotice(piece.file.path, cause));
        // The files are joined only as they are looked at, so this tells what may happen.
        if (levelsGiveWay(options_) && anyOverlap(pieces_, grid_)) notes_.emplace_back(kLevelNote);
        MosaicExtent extent = options_.extent;
        if (extent.edges.empty() && filesFound() > 1 && !grid_.place->rotated())
            extent = {extentText({{0, 0}, grid_.samples}, grid_), filesFound()};

        WholeMap whole{
            std::move(streamed.meaning), grid_,       window_, filesInUse(), std::move(extent),
            std::move(holes_),           streamed.map};
        const int level = streamed.map->coarsestLevel();
        TALUS_ASSIGN(whole.raster.values,
                     streamed.map->read(level, {{0, 0}, streamed.map->samples(level)}, progress_));
        whole.raster.georeference = grid_.place->resampled(window_.first, glm::dvec2(1 << level));
        whole.raster.notes.insert(whole.raster.notes.begin(), notes_.begin(), notes_.end());
        return whole;
    }

    /// By its header if that will do, and otherwise by reading it.
    Result<> outline(Piece& piece) {
        const Result<std::optional<Outline>> found = outlineOf(piece.file.path, options_);
        // A file that is wanted whole is read now, which also tells best what is wrong with it.
        const bool wantedWhole = pieces_.size() == 1 && options_.crop.empty() &&
                                 !options_.streamed && options_.extent.edges.empty();
        if (!found && !wantedWhole) return tl::unexpected(found.error());
        if (const std::optional<Outline> known = found.value_or(std::nullopt);
            known && !(wantedWhole && checkSize(known->samples.x, known->samples.y))) {
            piece.outline = *known;
            return {};
        }
        const std::string name = std::exchange(piece.file.name, "");  // the caller adds it
        Result<> wasRead = readWhole(piece);
        piece.file.name = name;
        return wasRead;
    }

    /// It sets aside those that cannot be read.
    Result<> outlineAll() {
        std::vector<Piece> sound;
        for (Piece& piece : pieces_) {
            const Result<> outlined = outline(piece);
            TALUS_TRY(progress_.check());
            if (outlined) {
                sound.push_back(std::move(piece));
            } else {
                unreadable_.emplace_back(std::move(piece), outlined.error());
            }
        }
        pieces_ = std::move(sound);
        return pieces_.empty() ? fail("none of its files can be read") : Result<>();
    }

    Result<> read(Piece& piece, std::optional<Window> part) {
        const double share = 1 / static_cast<double>(pieces_.size());
        const double done = std::min(share * filesRead_++, 1 - share);
        TALUS_ASSIGN(piece.raster, about(piece, readMapFile(piece.file, options_, part,
                                                            progress_.part(done, done + share))));
        piece.part = part.value_or(Window{{0, 0}, piece.raster->samples()});
        return progress_.check();
    }

    Result<> readWhole(Piece& piece) {
        TALUS_TRY(read(piece, std::nullopt));
        piece.outline = {piece.raster->samples(), piece.raster->georeference,
                         piece.raster->packedRgb};
        return {};
    }

    /// Gives every piece an outline with a place, reading as little as it can.
    Result<> survey() {
        const bool alone = pieces_.size() == 1;
        if (!alone && std::ranges::all_of(pieces_, [](const Piece& piece) {
                return webTileOf(piece.file.path).has_value();
            })) {
            TALUS_ASSIGN(placed_, surveyWebTiles());
            if (placed_) return {};
        }
        TALUS_TRY(outlineAll());
        if (alone) placeLoneTile(pieces_[0]);
        placed_ = std::ranges::any_of(
            pieces_, [](const Piece& piece) { return piece.outline.place.has_value(); });
        if (placed_) return keepPlacedHeights();
        if (alone) {
            pieces_[0].outline.place.emplace();
            return {};
        }
        TALUS_ASSIGN(notes_.emplace_back(), layOutSet(pieces_, options_));
        return {};
    }

    /// False if the files have places of their own, and their names only look like those of tiles.
    Result<bool> surveyWebTiles() {
        const auto zoomOf = [](const Piece& piece) { return webTileOf(piece.file.path)->zoom; };
        Piece& first = *std::ranges::max_element(pieces_, {}, zoomOf);
        if (outlineOf(first.file.path, options_).value_or(std::nullopt)) return false;
        TALUS_TRY(readWhole(first));
        if (first.outline.place) return false;
        const glm::ivec2 samples = first.outline.samples;
        const int zoom = zoomOf(first);
        if (std::erase_if(pieces_, [&](const Piece& piece) { return zoomOf(piece) != zoom; }) > 0)
            notes_.push_back(fmt::format(
                "Only zoom {}, the deepest, was read; open the folder of another to have that.",
                zoom));
        const std::string wkt = wktOfEpsg(kWebMercator);
        for (Piece& piece : pieces_)
            piece.outline = {
                samples, Georeference{webTileOf(piece.file.path)->place(samples).transform, wkt}};
        notes_.emplace_back(
            "The place of each file comes from the zoom, x and y in its path; world files would "
            "place them otherwise.");
        webTiles_ = true;
        return true;
    }

    /// A lone picture is a web tile only if its colours encode metres.
    void placeLoneTile(Piece& piece) {
        const std::optional<WebTile> tile =
            piece.outline.place ? std::nullopt : webTileOf(piece.file.path);
        if (!tile || piece.raster->cellMetres) return;
        const Encoding encoding = piece.raster->packedRgb ? encodingOfColours() : Encoding::Auto;
        if (!piece.raster->metresPerUnit && encoding != Encoding::TerrainRgb &&
            encoding != Encoding::Terrarium && encoding != Encoding::Gsi)
            return;
        const Georeference place = tile->place(piece.outline.samples);
        notes_.emplace_back(
            "Its place and width come from the zoom, x and y in its path; world.size overrides "
            "that.");
        if (options_.byFirstRules()) {
            piece.raster->cellMetres =
                glm::dvec2(place.transform[1] * std::cos(glm::radians(tile->middle().y)));
        } else {
            piece.outline.place = Georeference{place.transform, wktOfEpsg(kWebMercator)};
        }
    }

    Result<> keepPlacedHeights() {
        for (const Piece& piece : pieces_) {
            if (piece.outline.place) continue;
            if (piece.file.asked)
                return about(
                    piece,
                    Result<>(fail(
                        "it does not say where it lies, so it cannot be joined to files that do")));
            leaveOut(piece, "does not say where it lies");
        }
        std::erase_if(pieces_, [](const Piece& piece) { return !piece.outline.place; });
        // Imagery often comes in one folder with the heights.
        const auto isPicture = [](const Piece& piece) {
            return piece.outline.picture && !piece.file.asked;
        };
        if (!std::ranges::all_of(pieces_, isPicture)) {
            for (const Piece& piece : pieces_) {
                if (isPicture(piece)) leaveOut(piece, "is a picture, which imagery.path can drape");
            }
            std::erase_if(pieces_, isPicture);
        }
        if (auto note = options_.afterSecondRules() ? keepElevationModels(pieces_) : std::nullopt)
            notes_.push_back(std::move(*note));
        // Tiles on both sides of the date line are neighbours.
        const Georeference first = *pieces_[0].outline.place;
        if (pieces_.size() == 1 || !first.inDegrees()) return {};
        for (Piece& piece : pieces_) {
            double& west = piece.outline.place->transform[0];
            if (piece.outline.place->wkt == first.wkt && std::abs(west - first.transform[0]) > 300)
                west -= std::copysign(360, west - first.transform[0]);
        }
        return {};
    }

    void leaveOut(const Piece& piece, std::string_view why) {
        notes_.push_back(fmt::format("{} {}, and was left out.", piece.file.name, why));
    }

    Result<> readParts() {
        std::vector<Piece> needed;
        for (Piece& piece : pieces_) {
            TALUS_ASSIGN(const std::optional<Window> part, partNeeded(piece, grid_, window_));
            if (!part) continue;
            if (!piece.raster) TALUS_TRY(read(piece, webTiles_ ? std::nullopt : part));
            if (webTiles_ && piece.raster->samples() != piece.outline.samples)
                return about(piece,
                             Result<>(fail("its size differs from that of the other tiles")));
            needed.push_back(std::move(piece));
        }
        if (needed.empty())
            return fail(ErrorCode::NeedsImportSetting,
                        "source.crop lies in a gap between its files");
        pieces_ = std::move(needed);
        return {};
    }

    /// One for all the pieces, as a level one shows none.
    Encoding encodingOfColours() const {
        if (options_.encoding != Encoding::Auto) return options_.encoding;
        std::map<Encoding, int> votes{{Encoding::Normalized, 0}};
        constexpr std::size_t kEnoughVoters = 16;
        for (std::size_t i = 0; i < pieces_.size(); i += pieces_.size() / kEnoughVoters + 1) {
            const Encoding seen =
                detectRgbEncoding(*pieces_[i].raster, pieces_[i].file.path, options_);
            if (seen != Encoding::Normalized)
                votes[seen] += seen == Encoding::Gsi ? 3 : 1;  // it is told only by clear signs
        }
        return std::ranges::max_element(votes, {}, [](const auto& each) { return each.second; })
            ->first;
    }

    Result<> decode() {
        const Encoding encoding = encodingOfColours();

        for (Piece& piece : pieces_) {
            TALUS_TRY(about(
                piece, unpackRgb(*piece.raster, encoding, options_.encoding == Encoding::Auto)));
            TALUS_TRY(markVoids(*piece.raster, options_));
            TALUS_TRY(progress_.check());
        }
        return {};
    }

    /// Converts the pieces now, if their values do not all mean the same.
    Result<> agreeOnUnit() {
        const auto meaning = [](const Piece& piece) {
            return std::tuple(piece.raster->fullScale, piece.raster->stated,
                              piece.raster->metresPerUnit.value_or(1));
        };
        if (std::ranges::all_of(
                pieces_, [&](const Piece& piece) { return meaning(piece) == meaning(pieces_[0]); }))
            return {};
        std::optional<bool> metres;
        for (Piece& piece : pieces_) {
            Raster& raster = *piece.raster;
            const Conversion to = chooseConversion(raster, options_);
            if (metres.value_or(to.metres) != to.metres)
                return fail(ErrorCode::NeedsImportSetting,
                            "some of its files hold metres, and others have no height scale; "
                            "source.encoding says what their values mean");
            metres = to.metres;
            convert(raster, to);
            raster.converted = Conversion{to.metres};
            raster.fullScale = 0;
        }
        return {};
    }

    void noteJoining() {
        constexpr std::size_t kMostNotes = 12;
        for (const Piece& piece : pieces_) {
            for (const std::string& note : piece.raster->notes) {
                const bool again =
                    &piece != pieces_.data() && piece.raster->stated;  // each has a sidecar
                if (!again && notes_.size() < kMostNotes) noteOnce(notes_, note);
            }
        }
        if (filesInUse() == 1) return;
        const auto twin =
            std::ranges::find_if(pieces_.begin() + 1, pieces_.end(), [&](const Piece& piece) {
                return piece.outline.samples == pieces_[0].outline.samples &&
                       piece.outline.place->transform == pieces_[0].outline.place->transform;
            });
        if (twin != pieces_.end())
            notes_.push_back(fmt::format(
                "{} covers the same ground as {}, and only fills its voids; open it alone to see "
                "it.",
                twin->file.path.filename().string(), pieces_[0].file.path.filename().string()));
        const auto resampled = std::ranges::count_if(
            pieces_, [&](const Piece& piece) { return !liesOn(piece, grid_); });
        notes_.push_back(fmt::format(
            "{} files were joined.{}", filesInUse(),
            resampled == 0 ? ""
                           : fmt::format(" {} had other cells or another projection, and got those "
                                         "of the finest and of the first.",
                                         resampled)));
    }

    MapSet set_;
    const ImportOptions& options_;
    const Progress& progress_;
    std::vector<Piece> pieces_;
    std::vector<std::pair<Piece, Error>> unreadable_;
    Outline grid_;     ///< Over all the pieces.
    Window window_{};  ///< The part of it that is wanted.
    std::vector<std::string> notes_;
    std::vector<std::string> holes_;
    int filesRead_ = 0;
    bool placed_ = false;  ///< Otherwise the places are only columns and rows.
    bool webTiles_ = false;
};

}  // namespace

Result<WholeMap> readWholeMap(const ImportOptions& options, const Progress& progress) {
    TALUS_ASSIGN(MapSet set, gatherFiles(options, progress));
    return Assembly(std::move(set), options, progress).run();
}

}  // namespace talus
