// Ice gathers above the snow line, follows the drainage and melts below the line. Its flux sets the
// depth and width of a parabolic trough.

#include "talus/terrain/landscape/glacier.hpp"

#include <glm/glm.hpp>

#include "talus/core/hash.hpp"
#include "talus/core/wide_vectors.hpp"
#include "talus/terrain/field/grid_tools.hpp"

namespace talus {
namespace {

float snowLine(const Grid<float>& heights, double cover) {
    return valueOfRankIn(heights,
                         std::lround((1 - cover) * static_cast<double>(heights.size() - 1)));
}

/// Metres that water runs from each sample to where it leaves the map.
Grid<float> metresToOutlet(const CoarseLand& land) {
    const Drainage& drainage = land.drainage;
    Grid<float> metres = land.filled(0);
    for (const int sample : drainage.upstream())
        metres[sample] = metres[drainage.receiver(sample)] + drainage.distance(sample);
    return metres;
}

/// As a share of the greatest.
Grid<float> iceFlux(const CoarseLand& land, double cover) {
    constexpr float kMeltOverSnowfall = 2;
    // A large glacier ends short of the map's edge, so that its basin lies within the map.
    constexpr double kIceFreeShare = 0.2;
    const Grid<float>& heights = land.field.metres;
    const float line = snowLine(heights, cover);
    const Grid<float> toOutlet = metresToOutlet(land);
    Grid<float> flux = land.filled(0);
    for (const int sample : land.drainage.downstream) {
        const float above = heights[sample] - line;
        flux[sample] = std::max(flux[sample] + above * (above > 0 ? 1 : kMeltOverSnowfall), 0.0F);
        if (above < 0 && toOutlet[sample] < kIceFreeShare * land.field.size.x) flux[sample] = 0;
        flux[land.drainage.receiver(sample)] += flux[sample];
    }
    const float most = std::max(rangeOf(flux).max, 1e-6F);
    forEachIndex(flux, [&](std::size_t i) { flux[i] /= most; });
    return flux;
}

struct Trough {
    glm::ivec2 place;
    float floor;
    float halfWidth;
    float wall;  ///< Its steepest rise over run.
};

std::vector<Trough> troughsOf(const CoarseLand& land, const GlacierOptions& options) {
    constexpr float kLeastFlux = 0.025F;
    constexpr float kTroughWall = 0.75F;
    constexpr float kHeadwall = 0.95F;
    const Drainage& drainage = land.drainage;
    const Grid<float> flux = iceFlux(land, options.cover);
    Grid<float> fromSnout = land.filled(0);
    std::vector<Trough> troughs;
    for (const int sample : drainage.upstream()) {
        if (flux[sample] < kLeastFlux) continue;
        fromSnout[sample] = fromSnout[drainage.receiver(sample)] + drainage.distance(sample);
        const auto width =
            static_cast<float>(options.width) * (0.22F + 0.78F * std::sqrt(flux[sample]));
        const float cut = static_cast<float>(options.depth) *
                          (0.12F + 0.88F * std::sqrt(flux[sample])) *
                          glm::smoothstep(0.2F * width, 0.9F * width, fromSnout[sample]);
        if (cut > 0)
            troughs.push_back(
                {land.placeOf(sample), land.field.metres[sample] - cut, width / 2, kTroughWall});
        // Ice turns in its bed at a glacier's head, and digs a bowl under the crest there.
        const int donor = mainDonor(drainage, sample);
        if ((donor >= 0 && flux[donor] >= kLeastFlux) || fromSnout[sample] < width) continue;
        int head = sample;
        for (int next = donor; next >= 0 && flux[next] > kLeastFlux / 3;
             next = mainDonor(drainage, next))
            head = next;
        troughs.push_back({land.placeOf(head), land.field.metres[head] - cut,
                           width * Random(sample).between(1.2F, 2.1F), kHeadwall});
    }
    return troughs;
}

void cutRow(Trough trough, const Grid<float>& heights, glm::vec2 cell, float furthest,
            const Grid<float>& ribs, int row, Grid<float>& carved) {
    constexpr float kReach = 2.2F;  // in half widths
    const float reach = std::min(kReach * trough.halfWidth, furthest);
    const glm::ivec2 cells = reach / cell;
    if (std::abs(row - trough.place.y) > cells.y) return;
    const float south = static_cast<float>(row - trough.place.y) * cell.y;
    const float* height = &heights(0, row);
    const float* rib = &ribs(0, row);
    float* cut = &carved(0, row);
    const int end = std::min(trough.place.x + cells.x + 1, carved.columns());
    for (int c = std::max(trough.place.x - cells.x, 0); c < end; ++c) {
        const float metres =
            glm::length(glm::vec2(static_cast<float>(c - trough.place.x) * cell.x, south));
        const float up = std::min(metres / trough.halfWidth, 1.0F);
        const float wall = trough.floor + (0.15F + 0.85F * up * up) * rib[c] +
                           trough.wall * (trough.halfWidth * up * up * up / 3 +
                                          std::max(metres - trough.halfWidth, 0.0F));
        cut[c] = std::min(cut[c],
                          glm::mix(wall, height[c], glm::smoothstep(0.7F * reach, reach, metres)));
    }
}

}  // namespace

Reshaped carveGlaciers(const Heightfield& field, const GlacierOptions& options) {
    constexpr int kLongestSide = 513;

    constexpr float kKeptRibs = 0.9F;
    constexpr int kFurthestCells = 60;
    const CoarseLand land(field, kLongestSide);
    const Grid<float>& heights = land.field.metres;
    const glm::vec2 cell = land.field.cellSize();
    // The walls keep much of the ribs and gullies of the slopes that they replace.
    Grid<float> ribs = heights.copy();
    blur(ribs, std::min(0.2 * options.width / land.field.meanCell(), 20.0));
    forEachIndex(ribs, [&](std::size_t i) { ribs[i] = kKeptRibs * (heights[i] - ribs[i]); });
    Grid<float> carved = heights.copy();
    const std::vector<Trough> troughs = troughsOf(land, options);
    const float furthest = kFurthestCells * land.field.meanCell();
    parallelForWide(carved.rows(), [&](int row) {
        for (const Trough& trough : troughs)
            cutRow(trough, heights, cell, furthest, ribs, row, carved);
    });
    Grid<float> floors = land.filled(0);
    const auto deep = static_cast<float>(0.3 * options.depth + 1e-3);
    const Grid<float> slopes = slopesOf(carved, cell);
    forEachIndexWide(floors, [&, deep](std::size_t i) {
        floors[i] = glm::smoothstep(0.0F, deep, heights[i] - carved[i]) *
                    (1 - glm::smoothstep(0.2F, 0.75F, slopes[i]));
    });
    return carryOver(field, heights, carved, floors, 0.35F);
}

}  // namespace talus
