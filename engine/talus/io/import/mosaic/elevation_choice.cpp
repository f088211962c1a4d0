#include "talus/io/import/mosaic/elevation_choice.hpp"

#include <glm/vector_relational.hpp>

#include "talus/core/text.hpp"
#include "talus/io/import/raster/tile_names.hpp"

namespace talus {
namespace {

/// What a file's name says that it holds, from the least wanted.
enum class Product : std::uint8_t { Ancillary, Unknown, Surface, Elevation, BareGround };

Product productOf(const std::filesystem::path& path) {
    // The abbreviations are those of ArcticDEM, ASTER, ALOS, Copernicus and GEBCO, and of lidar
    // surveys in English, German, French and Spanish.
    constexpr auto kAncillary = choices(
        "count", "counts", "cnt", "num", "density", "stk", "mask", "msk", "bitmask", "datamask",
        "matchtag", "edm", "flm", "wbm", "swb", "tid", "sid", "src", "source", "qa", "quality",
        "confidence", "mad", "std", "stdev", "stddev", "err", "error", "hem", "unc", "uncertainty",
        "date", "mindate", "maxdate", "intensity", "chm", "canopy", "hag", "mnh", "vhm",
        "vegetation", "tree", "trees", "building", "buildings");
    constexpr auto kBareGround = choices("dtm", "dgm", "mnt", "mdt", "bare", "ground");
    constexpr auto kSurface = choices("dsm", "dom", "mns", "mds");
    const std::string name = path.stem().string();
    const std::vector<std::string> words = wordsOf(name);
    const auto hasAny = [&](const auto& wanted) {
        return std::ranges::any_of(words, [&](const std::string& word) {
            // The cell size may follow, as in dgm1.
            return std::ranges::count(wanted, word.substr(0, word.find_first_of("0123456789"))) > 0;
        });
    };
    const std::string lower = lowerCase(name);
    const bool normalised = lower.find("ndsm") != std::string::npos || hasAny(choices("ndom")) ||
                            name.find("nDOM") != std::string::npos;
    if (normalised || hasAny(kAncillary)) return Product::Ancillary;
    if (hasAny(kBareGround)) return Product::BareGround;
    if (hasAny(kSurface)) return Product::Surface;
    return heightLikelihood(name) > 1 ? Product::Elevation : Product::Unknown;
}

bool holdsMiddleOf(const Outline& outer, const Outline& inner) {
    const glm::dvec2 half = glm::dvec2(outer.samples) / 2.0;
    const glm::dvec2 at =
        outer.place->pixelAt(inner.place->mapPosition(glm::dvec2(inner.samples) / 2.0));
    return glm::all(glm::lessThan(glm::abs(at - half), half));
}

}  // namespace

std::optional<std::string> keepElevationModels(std::vector<Piece>& pieces) {
    // Between names that say as much, heights need more than a byte.
    std::vector<std::pair<Product, bool>> ranks;
    ranks.reserve(pieces.size());
    for (const Piece& piece : pieces)
        ranks.emplace_back(productOf(piece.file.path), !piece.outline.eightBit);
    const auto best = std::ranges::max(ranks);
    const auto isOutranked = [&](std::size_t i) {
        const Outline& own = pieces[i].outline;
        for (std::size_t j = 0; ranks[i] < best && j < pieces.size(); ++j) {
            const Outline& other = pieces[j].outline;
            if (ranks[j] <= ranks[i]) continue;
            const bool ancillary =
                ranks[i].first == Product::Ancillary && ranks[j].first != Product::Ancillary;
            const bool twin =
                own.samples == other.samples && own.place->transform == other.place->transform;
            // A file that the user named needs both signs against it.
            if (pieces[i].file.asked ? ancillary && twin
                                     : twin || (ancillary && holdsMiddleOf(other, own)))
                return true;
        }
        return false;
    };
    std::vector<bool> outranked;
    for (std::size_t i = 0; i < pieces.size(); ++i) outranked.push_back(isOutranked(i));
    std::vector<Piece> kept;
    std::vector<std::string> leftOut;
    for (std::size_t i = 0; i < pieces.size(); ++i) {
        if (outranked[i]) {
            leftOut.push_back(pieces[i].file.path.filename().string());
        } else {
            kept.push_back(std::move(pieces[i]));
        }
    }
    pieces = std::move(kept);
    if (leftOut.empty()) return std::nullopt;
    return fmt::format(
        "{} was taken as the elevation model, and {}{} over the same ground left out; "
        "open another alone to see it.",
        pieces[0].file.path.filename().string(), leftOut[0],
        leftOut.size() > 1 ? fmt::format(" and {} more", leftOut.size() - 1) : "");
}

}  // namespace talus
