#pragma once

#include "talus/io/import/mosaic/mosaic.hpp"

namespace talus {

/// Finds where the files of a map lie, reading as little of them as it can. It refers to its
/// arguments, and adds what it guesses to `notes`.
class PieceSurvey {
public:
    PieceSurvey(std::span<const MapFile> files, const ImportOptions& options,
                std::vector<std::string>& notes, const Progress& progress);

    /// Gives every piece an outline with a place. It drops those that are not heights of this map,
    /// and sets aside those that cannot be read.
    Result<> placeAll();

    /// Adds a piece again a whole turn of longitude away, where that lies in the window too.
    Result<> repeatAroundGlobe(const Georeference& grid, Window window);

    /// Reads a part of a piece, or else all of it.
    Result<> read(Piece& piece, std::optional<Window> part);

    /// One for all the pieces, which must have been read, as a level one shows none.
    Encoding encodingOfColours() const;

    std::vector<Piece>& pieces() { return pieces_; }
    const std::vector<std::pair<Piece, Error>>& unreadable() const { return unreadable_; }
    /// If not, the places are only columns and rows.
    bool georeferenced() const { return georeferenced_; }
    bool areWebTiles() const { return webTiles_; }

private:
    /// By its header if that will do, and otherwise by reading it.
    Result<> outline(Piece& piece);
    Result<> outlineAll();
    Result<> readWhole(Piece& piece);
    /// False if the files have places of their own, and their names only look like those of tiles.
    Result<bool> surveyWebTiles();
    /// A lone picture is a web tile only if its colours encode metres.
    void placeLoneTile(Piece& piece);
    Result<> keepPlacedHeights();
    /// Tiles on both sides of the date line are neighbours, so this counts all from the first's
    /// side.
    void gatherAcrossDateLine();
    void leaveOut(const Piece& piece, std::string_view why);

    const ImportOptions& options_;
    std::vector<std::string>& notes_;
    const Progress& progress_;
    std::vector<Piece> pieces_;
    std::vector<std::pair<Piece, Error>> unreadable_;
    int filesRead_ = 0;
    bool georeferenced_ = false;
    bool webTiles_ = false;
};

}  // namespace talus
