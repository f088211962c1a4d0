#include "talus/io/import/mosaic/piece_survey.hpp"

#include <map>

#include <glm/trigonometric.hpp>

#include "talus/io/import/infer/rgb_encoding.hpp"
#include "talus/io/import/mosaic/elevation_choice.hpp"
#include "talus/io/import/mosaic/tile_set.hpp"
#include "talus/io/import/raster/tile_names.hpp"

namespace talus {

PieceSurvey::PieceSurvey(std::span<const MapFile> files, const ImportOptions& options,
                         std::vector<std::string>& notes, const Progress& progress)
    : options_(options), notes_(notes), progress_(progress) {
    for (const MapFile& file : files) pieces_.push_back({file});
}

void PieceSurvey::gatherAcrossDateLine() {
    constexpr double kFurthestOnOneSide = 300;  // degrees
    const Georeference first = *pieces_[0].outline.place;
    if (!first.inDegrees()) return;
    for (Piece& piece : pieces_) {
        double& west = piece.outline.place->transform[0];
        const double apart = west - first.transform[0];
        if (piece.outline.place->wkt == first.wkt && std::abs(apart) > kFurthestOnOneSide)
            west -= std::copysign(360, apart);
    }
}

Result<> PieceSurvey::repeatAroundGlobe(const Georeference& grid, Window window) {
    if (!grid.inDegrees() || (pieces_.size() == 1 && options_.crop.empty())) return {};
    const double west = grid.mapPosition(window.first).x;
    const double east = grid.mapPosition(window.first + window.samples).x;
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

Result<> PieceSurvey::outline(Piece& piece) {
    const Result<std::optional<Outline>> found = outlineOf(piece.file.path, options_);
    // A file that is wanted whole is read now, which also tells best what is wrong with it.
    const bool wantedWhole = pieces_.size() == 1 && options_.crop.empty() && !options_.streamed &&
                             options_.extent.edges.empty();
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

Result<> PieceSurvey::outlineAll() {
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

Result<> PieceSurvey::read(Piece& piece, std::optional<Window> part) {
    const double share = 1 / static_cast<double>(pieces_.size());
    const double done = std::min(share * filesRead_++, 1 - share);
    TALUS_ASSIGN(piece.raster,
                 withContext(piece.file.name, readMapFile(piece.file, options_, part,
                                                          progress_.part(done, done + share))));
    piece.part = part.value_or(Window{{0, 0}, piece.raster->samples()});
    return progress_.check();
}

Result<> PieceSurvey::readWhole(Piece& piece) {
    TALUS_TRY(read(piece, std::nullopt));
    piece.outline = {piece.raster->samples(), piece.raster->georeference, piece.raster->packedRgb};
    return {};
}

Result<> PieceSurvey::placeAll() {
    const bool alone = pieces_.size() == 1;
    if (!alone && std::ranges::all_of(pieces_, [](const Piece& piece) {
            return webTileOf(piece.file.path).has_value();
        })) {
        TALUS_ASSIGN(georeferenced_, surveyWebTiles());
        if (georeferenced_) return {};
    }
    TALUS_TRY(outlineAll());
    if (alone) placeLoneTile(pieces_[0]);
    georeferenced_ = std::ranges::any_of(
        pieces_, [](const Piece& piece) { return piece.outline.place.has_value(); });
    if (georeferenced_) return keepPlacedHeights();
    if (alone) {
        pieces_[0].outline.place.emplace();
        return {};
    }
    TALUS_ASSIGN(notes_.emplace_back(), layOutSet(pieces_, options_));
    return {};
}

Result<bool> PieceSurvey::surveyWebTiles() {
    const auto zoomOf = [](const Piece& piece) { return webTileOf(piece.file.path)->zoom; };
    Piece& first = *std::ranges::max_element(pieces_, {}, zoomOf);
    if (outlineOf(first.file.path, options_).value_or(std::nullopt)) return false;
    TALUS_TRY(readWhole(first));
    if (first.outline.place) return false;
    const glm::ivec2 samples = first.outline.samples;
    const int zoom = zoomOf(first);
    if (std::erase_if(pieces_, [&](const Piece& piece) { return zoomOf(piece) != zoom; }) > 0)
        notes_.push_back(fmt::format(
            "Only zoom {}, the deepest, was read; open the folder of another to have that.", zoom));
    const std::string wkt = wktOfEpsg(kWebMercator);
    for (Piece& piece : pieces_)
        piece.outline = {samples,
                         Georeference{webTileOf(piece.file.path)->place(samples).transform, wkt}};
    notes_.emplace_back(
        "The place of each file comes from the zoom, x and y in its path; world files would "
        "place them otherwise.");
    webTiles_ = true;
    return true;
}

void PieceSurvey::placeLoneTile(Piece& piece) {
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
    if (!applies(ImportRule::PlacesFromNames, options_)) {
        piece.raster->cellMetres =
            glm::dvec2(place.transform[1] * std::cos(glm::radians(tile->middle().y)));
    } else {
        piece.outline.place = Georeference{place.transform, wktOfEpsg(kWebMercator)};
    }
}

Result<> PieceSurvey::keepPlacedHeights() {
    for (const Piece& piece : pieces_) {
        if (piece.outline.place) continue;
        if (piece.file.asked)
            return withContext(
                piece.file.name,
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
    if (auto note = applies(ImportRule::ChoosesElevationModel, options_)
                        ? keepElevationModels(pieces_)
                        : std::nullopt)
        notes_.push_back(std::move(*note));
    gatherAcrossDateLine();
    return {};
}

void PieceSurvey::leaveOut(const Piece& piece, std::string_view why) {
    notes_.push_back(fmt::format("{} {}, and was left out.", piece.file.name, why));
}

Encoding PieceSurvey::encodingOfColours() const {
    if (options_.encoding != Encoding::Auto) return options_.encoding;
    std::map<Encoding, int> votes{{Encoding::Normalized, 0}};
    constexpr std::size_t kEnoughVoters = 16;
    for (std::size_t i = 0; i < pieces_.size(); i += pieces_.size() / kEnoughVoters + 1) {
        const Encoding seen = detectRgbEncoding(*pieces_[i].raster, pieces_[i].file.path, options_);
        if (seen != Encoding::Normalized)
            votes[seen] += seen == Encoding::Gsi ? 3 : 1;  // it is told only by clear signs
    }
    return std::ranges::max_element(votes, {}, [](const auto& each) { return each.second; })->first;
}

}  // namespace talus
