// Uplift against stream power with m = 0.5 and n = 1, and a limit on slope, as in Cordonnier and
// others, 2016. In the steady state a stream's slope follows from its uplift and the area that it
// drains, so one pass upstream gives every height. Routing again on those heights moves the
// divides, and a few dozen such rounds replace hundreds of time steps. Each finer lattice starts
// from the one before, and keeps its large forms.

#include "talus/terrain/landscape/uplift.hpp"

#include <glm/glm.hpp>

#include "talus/core/prefetch.hpp"
#include "talus/core/wide_vectors.hpp"
#include "talus/terrain/erosion/banded_order.hpp"
#include "talus/terrain/field/grid_tools.hpp"
#include "talus/terrain/field/resample.hpp"
#include "talus/terrain/hydrology/basins.hpp"
#include "talus/terrain/landscape/geology.hpp"
#include "talus/terrain/landscape/world_noise.hpp"
#include "talus/terrain/noise/fractal.hpp"

namespace talus {
namespace {

/// That of a preview, which reads the same rates as a full map. Finer lattices keep its forms that
/// are wider than so many of its cells.
constexpr int kMainSide = 257;
constexpr double kKeptCells = 3;

/// Higher than any land. The edge is raised to it while water is routed.
constexpr float kWall = 1e9F;

/// The main crests stand at this share of the relief. Judged by its one highest summit, a range
/// would be low on some seeds and high on others.
constexpr float kCrestShare = 0.72F;

/// The height that 3% of the land is above.
float crestsOf(const Grid<float>& heights) {
    return valueOfRankIn(heights, heights.size() * 97 / 100);
}

class Mountains {
public:
    Mountains(Grid<float> rate, glm::dvec2 size, const UpliftOptions& options)
        : rate_(std::move(rate)),
          options_(options),
          beds_(options),
          outlets_(chooseOutlets(rate_, options.outlets)),
          land_{{}, size} {}

    /// Moves to a finer lattice, or to the first.
    void refine(glm::ivec2 samples) {
        geology_ = surveyGeology(rate_, samples, land_.size, options_);
        if (land_.metres.empty()) return begin(samples);
        // Unbent, valleys would keep the directions of the coarser lattice.
        constexpr double kCellsPerBend = 7;
        land_.metres =
            bentByNoise(resample(land_.metres, samples),
                        {samples.x, samples.x / kCellsPerBend, 2, 0.5F, 1.7F}, options_.seed);
    }

    /// One round, which goes a `share` of the way to the steady state. With `keepsLargeForms` it
    /// changes only what is smaller than kKeptCells.
    void relax(int round, float share, bool keepsLargeForms) {
        Grid<float>& heights = land_.metres;
        closeEdges();
        drainThroughBasins(land_, outlets_.empty() ? 0 : kNoSea, offsetSeed(options_.seed, round),
                           drainage_);
        order_.accumulate(drainage_);
        continueToEdge(heights);
        Grid<float> change = steadyHeights();
        if (!keepsLargeForms) adjustSteepness(change);
        forEachIndex(change, [&](std::size_t i) { change[i] -= heights[i]; });
        if (keepsLargeForms) {
            Grid<float> broad = resample(change, glm::max(land_.samples() / 4, 2));
            blur(broad, kKeptCells * std::max(broad.columns(), broad.rows()) / kMainSide);
            broad = resample(broad, land_.samples());
            forEachIndex(change, [&](std::size_t i) { change[i] -= broad[i]; });
        }
        forEachIndex(heights, [&](std::size_t i) { heights[i] += share * change[i]; });
    }

    /// Soil creeps, which also hides the steps that the last round has left on the divides. Where
    /// the soil is thin, crags stand out of the hillsides.
    void weather() {
        constexpr double kCellsPerCrag = 5.5;
        constexpr float kCreepThatBuriesCrags = 150;  // metres
        const float cell = land_.meanCell();
        Grid<float> smooth = land_.metres.copy();
        blur(smooth, 0.9);

        const Grid<float> crags =
            WorldNoise{land_.samples().x + 2, land_.samples().x / kCellsPerCrag, 2, 0.5F,
                       0.3F * cell}
                .over(land_.samples(), options_.seed);
        const Grid<float> slopes = slopesOf(smooth, land_.cellSize());
        forEachIndexWide(smooth, [&, cell](std::size_t i) {
            const float creep = geology_.creep[i];
            float& height = land_.metres[i];
            height = glm::mix(height, smooth[i], std::min(0.05F + 0.3F * creep / cell, 1.0F)) +
                     crags[i] * std::min(slopes[i], 1.0F) *
                         std::clamp(1.3F - creep / kCreepThatBuriesCrags, 0.25F, 1.0F);
        });
    }

    /// Scales the land to its crests, and what stands above those to the relief.
    Grid<float> finish(glm::ivec2 samples) const {
        Grid<float> heights = resample(land_.metres, samples);
        const HeightRange range = rangeOf(heights);
        const float span = std::max(range.span(), 1e-3F * relief());
        const float crests =
            options_.plateau > 0
                ? kCrestShare
                : std::clamp((crestsOf(land_.metres) - range.min) / span, 0.45F, 0.85F);
        const float stretch = kCrestShare / crests;
        const float excess = stretch * (1 - crests) / (1 - kCrestShare);
        forEachIndexWide(heights, [&](std::size_t i) {
            const float share = (heights[i] - range.min) / span;
            const float above = std::max(share - crests, 0.0F) / (1 - crests);
            const float scaled = stretch * std::min(share, crests) +
                                 (1 - kCrestShare) * excess * above / (1 + (excess - 1) * above);
            heights[i] = static_cast<float>(options_.base) + relief() * scaled;
        });
        return heights;
    }

private:
    float relief() const { return static_cast<float>(options_.relief); }

    /// Valleys stay about where water first runs: around the massifs, to the outlets, and not along
    /// the edge.
    void begin(glm::ivec2 samples) {
        land_.metres = WorldNoise{11, 5, 4, 0.5F, 0.12F, 1}.over(samples, options_.seed);
        forEachSample(land_.metres, [&](int column, int row) {
            float toOutlet = 1;
            for (const glm::vec2 outlet : outlets_)
                toOutlet = std::min(toOutlet, glm::distance(outlet, glm::vec2(column, row) /
                                                                        glm::vec2(samples - 1)));
            const float rim = glm::smoothstep(0.55F, 1.0F, outwardAt(land_.metres, column, row)) *
                              glm::smoothstep(0.0F, 0.25F, toOutlet);
            float& height = land_.metres(column, row);
            height = relief() * (height + geology_.rate(column, row) +
                                 (outlets_.empty() ? 0 : rim + 0.9F * toOutlet));
        });
    }

    void closeEdges() {
        Grid<float>& heights = land_.metres;
        if (outlets_.empty()) {
            forEachIndex(heights, [&](std::size_t i) {
                heights[i] = geology_.rate[i] > 0 ? std::max(heights[i], 1e-3F) : 0;
            });
            if (rangeOf(geology_.rate).min > 0) return;  // with no sea either, every edge is open
        }
        forEachOnEdge(heights, [&](int column, int row) { heights(column, row) = kWall; });
        for (const glm::dvec2 outlet : outlets_) {
            const glm::ivec2 at = glm::round(outlet * glm::dvec2(land_.samples() - 1));
            heights(at.x, at.y) = -relief();
        }
    }

    /// Rise over run at each sample: the gentler of what its stream and its rock allow.
    Grid<float> steadySlopes() const {
        constexpr float kLeastRate = 0.06F;
        constexpr float kGullying = 0.3F;
        const float cell = land_.meanCell();
        const auto hillside = static_cast<float>(std::tan(glm::radians(options_.slope)));
        Grid<float> slopes(land_.samples().x, land_.samples().y);
        forEachIndexWide(slopes, [&, cell, hillside, top = relief(),
                                  steepness = steepness_](std::size_t i) {
            const float discharge = std::sqrt(drainage_.area[i]) * cell;
            const float stream = steepness * (kLeastRate + geology_.rate[i]) / discharge;
            // High ground is bare rock, which stands steeper. Creep rounds the top of a hillside,
            // and debris flows cut a little below its angle.
            const float high = std::min(land_.metres[i] / top, 1.0F);
            const float rock = hillside * geology_.strength[i] * (0.85F + 0.5F * high * high) *
                               discharge / (discharge + geology_.creep[i] / 2) *
                               (1 + kGullying - 2 * kGullying * discharge / (discharge + 4 * cell));
            slopes[i] = stream * rock / std::sqrt(stream * stream + rock * rock);
        });
        return slopes;
    }

    Grid<float> steadyHeights() const {
        static constexpr std::array kSteepening{0.7F, 2.6F};  // by soft beds, and by hard ones
        constexpr float kPlateauShare = 0.01F;  // of the slope, so that it still drains
        const float top = options_.plateau > 0 ? relief() : kWall;
        const Grid<float> slopes = steadySlopes();
        Grid<float> heights(slopes.columns(), slopes.rows(), 0);
        const auto solve = [&, top](int sample) {
            const float below = heights[drainage_.receiver(sample)];
            const float rise = slopes[sample] * drainage_.distance(sample);
            const float bed =
                geology_.layered[sample] * beds_.at(below + rise / 2 + geology_.fold[sample]);
            heights[sample] = lesser(below + rise * (1 + bed * kSteepening[bed > 0 ? 1 : 0]),
                                     greater(top, below) + kPlateauShare * rise);
        };
        order_.forEachUpstream(solve, [&](int sample) {
            for (const Grid<float>* map : {&slopes, &geology_.layered, &geology_.fold})
                prefetch(&(*map)[sample]);
        });
        continueToEdge(heights);
        return heights;
    }

    /// Towards the relief, or the share of plateau, that is wanted.
    void adjustSteepness(const Grid<float>& heights) {
        constexpr float kSteepest = 1e5F;  // hillsides then set the relief, whatever the rivers do
        const auto level = static_cast<double>(
            std::ranges::count_if(heights, [&](float height) { return height >= relief(); }));
        const double factor =
            options_.plateau > 0 && level > 0
                ? 1 + 2 * (options_.plateau - level / static_cast<double>(heights.size()))
                : (options_.plateau > 0 ? 1.1F : kCrestShare) * relief() /
                      std::max(crestsOf(heights), 1e-3F);
        steepness_ = std::clamp(steepness_ * std::clamp(static_cast<float>(factor), 0.5F, 2.0F),
                                1 / kSteepest, kSteepest);
    }

    Grid<float> rate_;
    UpliftOptions options_;
    Beds beds_;
    std::vector<glm::dvec2> outlets_;
    Heightfield land_;
    Geology geology_;
    Drainage drainage_{Neighbours(Heightfield{{2, 2}, {1, 1}})};  ///< Routing gives it its size.
    BandedOrder order_;
    float steepness_ = 150;  ///< A stream's slope times the root of its area, at the full rate.
};

}  // namespace

Result<Grid<float>> raiseMountains(const Grid<float>* rate, glm::ivec2 samples, glm::dvec2 size,
                                   const UpliftOptions& options, const Progress& progress) {
    struct Level {
        int side;
        int rounds;
    };
    constexpr std::array<Level, 6> kLevels{
        {{65, 28}, {129, 11}, {257, 5}, {513, 9}, {1025, 5}, {2049, 2}}};

    const auto lattice = [&](int side) {
        return glm::max(glm::ivec2(glm::round(size / std::max(size.x, size.y) * (side - 1.0))) + 1,
                        5);
    };
    Grid<float> rates = rate != nullptr ? pick(*rate, lattice(kMainSide))
                                        : noiseRate(lattice(kMainSide), options.seed);
    if (options.wander > 0)
        rates = bentByNoise(
            rates, {7, 3, 3, 0.5F, static_cast<float>(options.wander / size.x * rates.columns())},
            options.seed);
    for (float& each : rates) each = std::clamp(each, 0.0F, 1.0F);
    Mountains mountains(std::move(rates), size, options);

    const double longest =
        std::min<double>(std::max(samples.x, samples.y), std::max(size.x, size.y) / options.finest);
    int round = 0;
    for (const auto [side, rounds] : kLevels) {
        if (round > 0 && side >= 1.5 * longest) break;
        mountains.refine(lattice(side));
        for (int i = 0; i < rounds; ++i, ++round) {
            TALUS_TRY(progress.reach(std::min(std::pow(side / longest, 2), 1.0) *
                                     (0.25 + 0.75 * i / rounds)));
            mountains.relax(round, round == 0 ? 1 : 0.5F, side > kMainSide);
        }
        mountains.weather();
    }
    return mountains.finish(samples);
}

}  // namespace talus
