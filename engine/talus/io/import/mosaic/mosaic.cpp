#include "talus/io/import/mosaic/mosaic.hpp"

#include <glm/geometric.hpp>
#include <glm/vector_relational.hpp>

#include <atomic>

#include "talus/core/text.hpp"

namespace talus {
namespace {

/// In cells: how far a sample may be off the grid and still be copied.
constexpr double kOnGrid = 0.02;
/// Cells of the grid over which one piece fades into another.
constexpr double kFeather = 16;

Window wholeOf(const Outline& outline) {
    return {{0, 0}, outline.samples};
}

/// The samples of `within` that a box of pixel positions covers; nothing if there are none.
std::optional<Window> samplesIn(std::pair<glm::dvec2, glm::dvec2> box, double margin,
                                Window within) {
    const glm::dvec2 first = glm::max(glm::round(box.first - margin), glm::dvec2(within.first));
    const glm::dvec2 end =
        glm::min(glm::round(box.second + margin), glm::dvec2(within.first + within.samples));
    if (!glm::all(glm::lessThan(first, end))) return std::nullopt;
    return Window{first, end - first};
}

Result<Coverage> coverageOf(const Piece& piece, const Georeference& grid) {
    TALUS_ASSIGN(const PixelMapping mapping,
                 withContext(piece.file.name, PixelMapping::between(*piece.outline.place, grid)));
    Coverage coverage{.box = mapping.bounds(wholeOf(piece.outline)),
                      .reprojected = mapping.reprojects()};
    const glm::dvec2 samples = piece.outline.samples;
    const glm::dvec2 middle = mapping(samples / 2.0);
    const glm::dvec2 across = mapping(samples / 2.0 + glm::dvec2(1, 0)) - middle;
    const glm::dvec2 down = mapping(samples / 2.0 + glm::dvec2(0, 1)) - middle;
    coverage.cell = std::sqrt(std::abs(across.x * down.y - across.y * down.x));
    if (!std::isnormal(coverage.cell) ||
        !std::isfinite(glm::length(coverage.box.second - coverage.box.first)))
        return fail("{} lies too far from the other files to be joined to them",
                    piece.file.path.filename().string());
    const glm::dvec2 corner = glm::round(coverage.box.first);
    coverage.onGrid = !coverage.reprojected && glm::distance(mapping({0, 0}), corner) < kOnGrid &&
                      glm::distance(mapping(samples), corner + samples) < kOnGrid;
    return coverage;
}

float catmullRom(std::array<float, 4> p, float t) {
    return p[1] + 0.5F * t *
                      (p[2] - p[0] +
                       t * (2 * p[0] - 5 * p[1] + 4 * p[2] - p[3] +
                            t * (3 * (p[1] - p[2]) + p[3] - p[0])));
}

/// Cubic inside. Over the outer half cell the slope carries on, so that it meets the next piece.
float interpolate(const Grid<float>& values, glm::dvec2 at) {
    const glm::ivec2 last(values.columns() - 1, values.rows() - 1);
    const glm::ivec2 c = glm::max(glm::min(glm::ivec2(glm::floor(at)), last - 1), 0);
    const glm::vec2 t = at - glm::dvec2(c);
    const auto sample = [&](int x, int y) { return values.clamped(c.x + x, c.y + y); };
    if (c.x > 0 && c.y > 0 && c.x + 1 < last.x && c.y + 1 < last.y) {
        const auto row = [&](int y) {
            return catmullRom({sample(-1, y), sample(0, y), sample(1, y), sample(2, y)}, t.x);
        };
        if (const float cubic = catmullRom({row(-1), row(0), row(1), row(2)}, t.y);
            !std::isnan(cubic)) {
            // Held near the cell's own corners, so that cliffs don't ring.
            const auto [low, high] =
                std::minmax({sample(0, 0), sample(1, 0), sample(0, 1), sample(1, 1)});
            return std::clamp(cubic, low - (high - low) / 8, high + (high - low) / 8);
        }
    }
    const float linear = glm::mix(glm::mix(sample(0, 0), sample(1, 0), t.x),
                                  glm::mix(sample(0, 1), sample(1, 1), t.x), t.y);
    return std::isnan(linear) ? sample(t.x < 0.5F ? 0 : 1, t.y < 0.5F ? 0 : 1) : linear;
}

/// What a piece's samples of exactly 0 stand in for.
enum class Levelled : std::uint8_t { Nothing, Sea, Land };

Levelled levelledIn(const Grid<float>& values) {
    // A contour at 0 m is a thin line, so this looks for a block.
    constexpr int kBlock = 4;
    const auto isLevelAt = [&](int column, int row) {
        for (int i = 0; i < kBlock * kBlock; ++i) {
            if (values(column + i % kBlock, row + i / kBlock) != 0) return false;
        }
        return true;
    };
    for (int row = 0; row + kBlock <= values.rows(); row += kBlock) {
        for (int column = 0; column + kBlock <= values.columns(); column += kBlock) {
            if (!isLevelAt(column, row)) continue;
            const HeightRange range = rangeOf(values);
            return range.max == 0 && range.min < 0 ? Levelled::Land : Levelled::Sea;
        }
    }
    return Levelled::Nothing;
}

/// The joined window so far.
struct MosaicCanvas {
    Window window;
    Grid<float> values{window.samples.x, window.samples.y, kVoid};
    /// How far each sample lies inside the pieces there: 255 from `kFeather` on.
    Grid<std::uint8_t> depths{window.samples.x, window.samples.y, 0};
    Levelled levelled = Levelled::Nothing;  ///< In the piece that is being painted.
    std::atomic<bool> levelGaveWay = false;

    /// `depth` is that within the new piece, from 0 to 1.
    void paint(glm::ivec2 sample, float value, float depth) {
        if (std::isnan(value)) return;
        const glm::ivec2 at = sample - window.first;
        float& under = values(at.x, at.y);
        if (value == 0 && ((levelled == Levelled::Sea && under < 0) ||
                           (levelled == Levelled::Land && under > 0))) {
            if (!levelGaveWay) levelGaveWay = true;
            return;
        }
        std::uint8_t& depthUnder = depths(at.x, at.y);
        const float share = depth / (depth + static_cast<float>(depthUnder) / 255 * (1 - depth));
        under = std::isnan(under) || depth == 1 ? value : under + share * (value - under);
        depthUnder = std::max(depthUnder, static_cast<std::uint8_t>(std::lrint(255 * depth)));
    }
};

Result<> paintPiece(const Piece& piece, const Outline& grid, MosaicCanvas& canvas) {
    const Coverage& coverage = piece.coverage;
    const std::optional<Window> covered =
        samplesIn(coverage.box, coverage.onGrid ? 0 : 1, canvas.window);
    if (!covered) return {};
    // An edge that is the whole map's has nothing to fade into.
    const glm::dvec2 samples = piece.outline.samples;
    const glm::dvec2 far(kFeather / coverage.cell);
    const glm::bvec2 straight(!coverage.reprojected);
    const glm::dvec2 before =
        glm::mix(glm::dvec2(0), far, straight && glm::lessThan(coverage.box.first, glm::dvec2(1)));
    const glm::dvec2 after =
        glm::mix(glm::dvec2(0), far,
                 straight && glm::greaterThan(coverage.box.second, glm::dvec2(grid.samples - 1)));
    const auto depthAt = [&](glm::dvec2 at) {
        const glm::dvec2 inside = glm::min(at + 0.5 + before, samples - 0.5 - at + after) / far;
        return static_cast<float>(std::clamp(std::min(inside.x, inside.y), 1e-3, 1.0));
    };
    const Grid<float>& values = piece.raster->values;
    TALUS_ASSIGN(const PixelMapping toPiece,
                 PixelMapping::between(*grid.place, *piece.outline.place));
    const SampleMapping mapping(toPiece, coverage.onGrid ? Window{} : *covered);
    const glm::ivec2 corner = glm::round(coverage.box.first);
    parallelFor(covered->samples.y, [&](int row) {
        for (glm::ivec2 sample = covered->first + glm::ivec2(0, row); sample.x <= covered->last().x;
             ++sample.x) {
            if (coverage.onGrid) {
                const glm::ivec2 at = sample - corner - piece.part.first;
                canvas.paint(sample, values(at.x, at.y), depthAt(sample - corner));
            } else if (const glm::dvec2 at = mapping(sample); glm::all(glm::lessThanEqual(
                           glm::abs(at + 0.5 - samples / 2.0), samples / 2.0 + 1e-6))) {
                canvas.paint(sample, interpolate(values, at - glm::dvec2(piece.part.first)),
                             depthAt(at));
            }
        }
    });
    return {};
}

}  // namespace

Result<Outline> gridOver(std::span<const Piece> pieces) {
    if (pieces.size() == 1) return pieces[0].outline;
    constexpr double kFiner = 0.99;
    const Georeference& first = *pieces[0].outline.place;
    Georeference basis = first;
    double cell = 1;
    double finestElsewhere = 1;
    for (const Piece& piece : pieces) {
        TALUS_ASSIGN(const Coverage coverage, coverageOf(piece, first));
        if (coverage.reprojected) {
            finestElsewhere = std::min(finestElsewhere, coverage.cell);
        } else if (coverage.cell < kFiner * cell) {
            basis = *piece.outline.place;
            cell = coverage.cell;
        }
        if (basis.wkt.empty()) basis.wkt = piece.outline.place->wkt;
    }
    if (const double parts = std::round(cell / finestElsewhere); parts > 1)
        basis = basis.resampled(glm::dvec2(0.5 / parts - 0.5), glm::dvec2(1 / parts));

    glm::dvec2 low(INFINITY);
    glm::dvec2 high(-INFINITY);
    for (const Piece& piece : pieces) {
        TALUS_ASSIGN(const Coverage coverage, coverageOf(piece, basis));
        low = glm::min(low, glm::round(coverage.box.first));
        high = glm::max(high, glm::round(coverage.box.second));
    }
    constexpr double kLongestSide = 1e9;
    if (std::max(high.x - low.x, high.y - low.y) > kLongestSide)
        return fail("its files lie too far apart to be joined");
    return Outline{high - low, basis.resampled(low, {1, 1})};
}

Result<> locateOn(const Outline& grid, std::span<Piece> pieces) {
    for (Piece& piece : pieces) {
        TALUS_ASSIGN(piece.coverage, coverageOf(piece, *grid.place));
    }
    return {};
}

bool anyOverlap(std::span<const Piece> pieces) {
    constexpr double kWidestEdge = 1.5;  // cells
    for (std::size_t i = 0; i < pieces.size(); ++i) {
        const auto& own = pieces[i].coverage.box;
        for (const Piece& earlier : pieces.first(i)) {
            const auto& other = earlier.coverage.box;
            const glm::dvec2 shared =
                glm::min(own.second, other.second) - glm::max(own.first, other.first);
            if (std::min(shared.x, shared.y) > kWidestEdge) return true;
        }
    }
    return false;
}

Result<std::optional<Window>> partNeeded(const Piece& piece, const Outline& grid, Window window) {
    constexpr double kCubicReach = 3;
    TALUS_ASSIGN(const PixelMapping mapping,
                 PixelMapping::between(*grid.place, *piece.outline.place));
    return samplesIn(mapping.bounds(window), piece.coverage.onGrid ? 0 : kCubicReach,
                     wholeOf(piece.outline));
}

bool levelsGiveWay(const ImportOptions& options) {
    return applies(ImportRule::LevelsGiveWay, options) &&
           lowerCase(trimmed(options.nodata)) != "none";
}

Result<Joined> join(std::span<const Piece> pieces, const Outline& grid, Window window,
                    const ImportOptions& options, const Progress& progress) {
    std::vector<const Piece*> order;
    for (const Piece& piece : pieces) order.push_back(&piece);
    std::ranges::reverse(order);
    std::ranges::stable_sort(order, std::greater(), [](const Piece* piece) {
        return std::pair(std::round(8 * std::log2(piece->coverage.cell)), !piece->coverage.onGrid);
    });
    MosaicCanvas canvas{window};
    for (const Piece* piece : order) {
        TALUS_TRY(progress.check());
        if (piece != order[0] && levelsGiveWay(options))
            canvas.levelled = levelledIn(piece->raster->values);
        TALUS_TRY(paintPiece(*piece, grid, canvas));
    }
    return Joined{std::move(canvas.values), canvas.levelGaveWay};
}

}  // namespace talus
