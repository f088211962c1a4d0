#include "talus/io/import/mosaic/whole_map.hpp"

#include <set>

#include "talus/core/text.hpp"
#include "talus/io/import/infer/height_unit.hpp"
#include "talus/io/import/infer/rgb_encoding.hpp"
#include "talus/io/import/infer/voids.hpp"
#include "talus/io/import/mosaic/crop.hpp"
#include "talus/io/import/mosaic/piece_survey.hpp"
#include "talus/io/import/mosaic/streamed_map.hpp"

namespace talus {
namespace {

constexpr std::string_view kLevelNote =
    "Where one file is level at 0 m and another has the sea bed or the land, that shows; "
    "source.nodata=none keeps the level.";

/// One import, step by step.
class Assembly {
public:
    Assembly(MapSet set, const ImportOptions& options, const Progress& progress)
        : set_(std::move(set)),
          options_(options),
          progress_(progress),
          notes_(set_.notes),
          survey_(set_.files, options, notes_, progress) {}

    Result<WholeMap> run() {
        const Result<> surveyed = survey_.placeAll().and_then([&] { return findWindow(); });
        if (surveyed && streams()) return stream();
        // Only a streamed map may have holes.
        if (!survey_.unreadable().empty())
            return withContext(survey_.unreadable()[0].first.file.name,
                               Result<WholeMap>(tl::unexpected(survey_.unreadable()[0].second)));
        TALUS_TRY(surveyed);
        return readAndJoin();
    }

private:
    Outline uncropped() const {
        return {grid_.samples, survey_.georeferenced() ? grid_.place : std::nullopt};
    }
    bool tooLarge() const { return !checkSize(window_.samples.x, window_.samples.y); }
    int filesFound() const { return filesInUse() + static_cast<int>(survey_.unreadable().size()); }

    int filesInUse() const {
        std::set<std::filesystem::path> paths;
        for (const Piece& piece : pieces_) paths.insert(piece.file.path);
        return static_cast<int>(paths.size());
    }

    bool streams() const {
        const auto wasRead = [](const Piece& piece) { return piece.raster.has_value(); };
        return (tooLarge() || options_.streamed) && !survey_.areWebTiles() &&
               std::ranges::none_of(pieces_, wasRead);
    }

    Result<> findWindow() {
        TALUS_ASSIGN(grid_, gridOver(pieces_));
        if (survey_.georeferenced() && !options_.extent.edges.empty()) TALUS_TRY(keepExtent());
        TALUS_ASSIGN(window_, cropWindow(options_, uncropped(), notes_));
        if (options_.crop.empty()) leaveOutPadding();
        if (survey_.georeferenced() && applies(ImportRule::AcrossSeam, options_))
            TALUS_TRY(survey_.repeatAroundGlobe(*grid_.place, window_));
        return locateOn(grid_, pieces_);
    }

    void leaveOutPadding() {
        const std::optional<glm::ivec2> land = pieces_[0].file.sceneLand;
        if (!land || *land == grid_.samples || glm::min(*land, grid_.samples) != *land) return;
        window_.samples = *land;
        notes_.emplace_back("The padding beyond the scene's land is left out.");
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
        if (survey_.georeferenced())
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
        for (const auto& [piece, cause] : survey_.unreadable())
            holes_.push_back(holeNotice(piece.file.path, cause));
        // The files are joined only as they are looked at, so this tells what may happen.
        if (levelsGiveWay(options_) && anyOverlap(pieces_)) notes_.emplace_back(kLevelNote);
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

    Result<> readParts() {
        std::vector<Piece> needed;
        for (Piece& piece : pieces_) {
            TALUS_ASSIGN(const std::optional<Window> part, partNeeded(piece, grid_, window_));
            if (!part) continue;
            if (!piece.raster)
                TALUS_TRY(survey_.read(piece, survey_.areWebTiles() ? std::nullopt : part));
            if (survey_.areWebTiles() && piece.raster->samples() != piece.outline.samples)
                return withContext(piece.file.name,
                                   Result<>(fail("its size differs from that of the other tiles")));
            needed.push_back(std::move(piece));
        }
        if (needed.empty())
            return fail(ErrorCode::NeedsImportSetting,
                        "source.crop lies in a gap between its files");
        pieces_ = std::move(needed);
        return {};
    }

    Result<> decode() {
        const Encoding encoding = survey_.encodingOfColours();

        for (Piece& piece : pieces_) {
            TALUS_TRY(withContext(piece.file.name, unpackRgb(*piece.raster, encoding,
                                                             options_.encoding == Encoding::Auto)));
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
            pieces_, [](const Piece& piece) { return !piece.coverage.onGrid; });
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
    std::vector<std::string> notes_;
    PieceSurvey survey_;
    std::vector<Piece>& pieces_ = survey_.pieces();
    Outline grid_;     ///< Over all the pieces.
    Window window_{};  ///< The part of it that is wanted.
    std::vector<std::string> holes_;
};

}  // namespace

Result<WholeMap> readWholeMap(const ImportOptions& options, const Progress& progress) {
    TALUS_ASSIGN(MapSet set, gatherFiles(options, progress));
    return Assembly(std::move(set), options, progress).run();
}

}  // namespace talus
