// Erosion from coarse to fine, in the spirit of Schott and others, "Terrain Amplification using
// Multi-scale Erosion", 2024. Each level doubles the resolution, adds back the input's detail at
// that scale, and carves valleys a few of its own cells wide. The levels are the same whatever the
// map's resolution, which is why a preview predicts the full map.

#include "talus/terrain/erosion/erosion.hpp"

#include <glm/glm.hpp>

#include "talus/core/wide_vectors.hpp"
#include "talus/terrain/erosion/rivers.hpp"
#include "talus/terrain/erosion/thermal.hpp"
#include "talus/terrain/field/resample.hpp"
#include "talus/terrain/noise/fractal.hpp"

namespace talus {
namespace {

constexpr int kCoarsestSide = 65;
constexpr int kPreviewSide = 257;

/// The land at one level, and what has happened to it so far. To save memory, `wear`, `fallen` and
/// `flow` stay at a coarser level until they are next needed.
struct State {
    Heightfield field;
    Grid<float> wear;      ///< Depth carved, against the usual rise over a cell of its level.
    Grid<float> sediment;  ///< Metres.
    Grid<float> fallen;    ///< Rock come to rest, in cells of its level.
    Grid<float> flow;      ///< Samples drained, on the last level that had rivers.
    float steepness = 1;
    Grid<float> hardness{};  ///< Empty where all ground is alike.

    float softnessAt(std::size_t i) const {
        return hardness.empty() ? 1 : 1 - std::clamp(hardness[i], 0.0F, 1.0F);
    }
};

void enlarge(Grid<float>& grid, glm::ivec2 samples) {
    if (samples != glm::ivec2(grid.columns(), grid.rows())) grid = resample(grid, samples);
}

/// Takes back the share of a change that hard ground resists.
void resist(const State& state, const Grid<float>& before, Grid<float>& after) {
    if (state.hardness.empty()) return;
    forEachIndex(after, [&](std::size_t i) {
        after[i] = glm::mix(before[i], after[i], state.softnessAt(i));
    });
}

/// The input at each level but the finest, coarsest first.
std::vector<Grid<float>> coarserInputs(const Heightfield& field) {
    const int longest = std::max(field.samples().x, field.samples().y);
    std::vector<glm::ivec2> shapes;
    for (int side = kCoarsestSide; side < 0.75 * longest; side = 2 * side - 1)
        shapes.push_back(fitWithin(field.samples(), side));
    std::vector<Grid<float>> levels(shapes.size());
    for (std::size_t i = shapes.size(); i-- > 0;) {
        // Picked and not averaged, the preview's level holds just what a preview is made from.
        levels[i] = std::max(shapes[i].x, shapes[i].y) == kPreviewSide
                        ? pick(field.metres, shapes[i])
                        : resample(i + 1 < levels.size() ? levels[i + 1] : field.metres, shapes[i]);
    }
    return levels;
}

float meanSlope(const Heightfield& field) {
    double sum = 0;
    for (int row = 0; row < field.metres.rows(); ++row) {
        for (int column = 0; column < field.metres.columns(); ++column)
            sum += glm::length(field.gradient(column, row));
    }
    return std::max(static_cast<float>(sum / static_cast<double>(field.metres.size())), 1e-6F);
}

/// Shifts the land sideways by smooth noise, up to about `cells`. Valleys begin as a few coarse
/// cells in a row, and would otherwise keep the grid's directions.
void bendValleys(State& state, float cells) {
    constexpr double kCellsPerBend = 11;
    const glm::ivec2 samples = state.field.samples();
    constexpr int kBandRows = 32;
    Grid<float> heights(samples.x, samples.y);
    Grid<float> sediment(samples.x, samples.y);
    parallelFor((samples.y + kBandRows - 1) / kBandRows, [&](int band) {
        const int top = band * kBandRows;
        const SampleGrid points{
            {0, 0}, {1, 1}, {samples.x, std::min(kBandRows, samples.y - top)}, {0, top}};
        std::array<Grid<float>, 2> shift;
        for (int axis = 0; axis < 2; ++axis) {
            const Fractal noise{.seed = 2 * samples.x + axis,
                                .frequency = 1000 / kCellsPerBend,
                                .octaves = 1,
                                .kind = NoiseKind::Simplex};
            shift[axis] = Grid<float>(points.samples.x, points.samples.y);
            evaluate(noise, points, {cells}, shift[axis]);
        }
        withWideVectors([&] {
            for (int row = top; row < top + points.samples.y; ++row) {
                for (int column = 0; column < samples.x; ++column) {
                    // No shift crosses the edge, beyond which there is nothing to fetch.
                    const glm::dvec2 at(column, row);
                    const glm::dvec2 room =
                        glm::min(glm::min(at, glm::dvec2(samples - 1) - at) / 4.0, 1.0);
                    const double softness =
                        state.softnessAt(std::size_t{1} * row * samples.x + column);
                    const glm::dvec2 from = at + softness * room *
                                                     glm::dvec2(shift[0](column, row - top),
                                                                shift[1](column, row - top));
                    heights(column, row) = static_cast<float>(bilinear(state.field.metres, from));
                    sediment(column, row) = static_cast<float>(bilinear(state.sediment, from));
                }
            }
        });
    });
    state.field.metres = std::move(heights);
    state.sediment = std::move(sediment);
}

/// Moves `state` to the resolution of `input`. Sediment buries the input's finer detail.
void refine(State& state, Grid<float> coarseInput, const Grid<float>& input, float bend) {
    const glm::ivec2 samples(input.columns(), input.rows());
    enlarge(state.field.metres, samples);
    enlarge(state.sediment, samples);
    if (bend > 0) bendValleys(state, bend);
    Grid<float>& smooth = coarseInput;
    enlarge(smooth, samples);
    const float burying = 0.6F * state.steepness * state.field.meanCell();
    forEachIndex(input, [&, burying](std::size_t i) {
        state.field.metres[i] += (input[i] - smooth[i]) * burying / (burying + state.sediment[i]);
    });
}

Result<> carve(State& state, const ErosionOptions& options, float weight,
               const Progress& progress) {
    // The wear is added to the heights as they are, so that one map holds both.
    const float usualRise = state.steepness * state.field.meanCell();
    Grid<float>& unworn = state.wear;
    enlarge(unworn, state.field.samples());
    forEachIndex(unworn, [&, usualRise](std::size_t i) {
        unworn[i] = state.field.metres[i] + 0.5F * usualRise * unworn[i];
    });

    const RiverOptions rivers{weight * static_cast<float>(options.strength),
                              weight * static_cast<float>(options.sediment),
                              static_cast<float>(options.baseLevel), state.steepness};
    const bool hard = !state.hardness.empty();
    const Grid<float> before = hard ? state.field.metres.copy() : Grid<float>();
    const Grid<float> sedimentBefore = hard ? state.sediment.copy() : Grid<float>();
    state.flow = {};
    TALUS_ASSIGN(state.flow, runRivers(state.field, state.sediment, rivers, progress));
    resist(state, before, state.field.metres);
    resist(state, sedimentBefore, state.sediment);
    forEachIndex(unworn, [&, usualRise](std::size_t i) {
        state.wear[i] = (unworn[i] - state.field.metres[i]) / usualRise;
    });
    return {};
}

void dropRock(State& state, const ErosionOptions& options) {
    constexpr double kMostSteps = 120;
    Grid<float> before(state.field.metres.columns(), state.field.metres.rows());
    forEachIndex(before, [&](std::size_t i) { before[i] = state.field.metres[i]; });
    slideRock(state.field, std::tan(glm::radians(options.talusAngle)),
              static_cast<int>(std::ceil(kMostSteps * std::pow(options.thermal, 2.5))));
    resist(state, before, state.field.metres);
    enlarge(state.fallen, state.field.samples());
    const float perCell = 1 / state.field.meanCell();
    forEachIndex(before, [&, perCell](std::size_t i) {
        state.fallen[i] =
            std::max(0.7F * state.fallen[i] + (state.field.metres[i] - before[i]) * perCell, 0.0F);
    });
}

/// How strongly rivers carve a level with cells this wide: not at all if its valleys would be too
/// large, and by `detail` once they are small.
float riverWeight(double cell, const ErosionOptions& options) {
    constexpr double kCellsAcrossAValley = 6;
    if (options.strength == 0) return 0;
    const double halvings = std::log2(options.valleySize / (kCellsAcrossAValley * cell));
    return static_cast<float>(glm::smoothstep(-1.0, 0.0, halvings) *
                              glm::mix(1.0, options.detail, glm::smoothstep(0.5, 4.0, halvings)));
}

Eroded pack(State& state, std::array<bool, 4> asFloats) {
    const auto squareMetres = static_cast<float>(state.field.size.x * state.field.size.y /
                                                 static_cast<double>(state.flow.size()));
    const glm::ivec2 samples = state.field.samples();
    enlarge(state.flow, samples);
    enlarge(state.fallen, samples);
    blur(state.flow, 0.6);
    Eroded eroded{std::move(state.field), ErosionMaps(samples.x, samples.y)};
    for (int part = 0; part < 4; ++part) {
        if (asFloats[part]) eroded.floatMaps[part] = Grid<float>(samples.x, samples.y);
    }
    forEachIndex(eroded.maps, [&](std::size_t i) {
        // Flow runs from 0 at 100 m² drained to 1 at 100 km²; the others are at half at the value
        // given.
        const float flow = std::log2(std::max(state.flow[i] * squareMetres, 100.0F) / 100) / 20;
        const auto half = [](float value, float at) {
            return std::max(value, 0.0F) / (std::max(value, 0.0F) + at);
        };
        const glm::vec4 unit(std::min(flow, 1.0F), half(state.wear[i], 3),
                             half(state.sediment[i], 8), half(state.fallen[i], 0.15F));
        eroded.maps[i] = unit * 255.0F + 0.5F;
        for (int part = 0; part < 4; ++part) {
            if (asFloats[part]) eroded.floatMaps[part][i] = unit[part];
        }
    });
    return eroded;
}

}  // namespace

Result<Eroded> erode(std::shared_ptr<const Heightfield> field, const ErosionOptions& options,
                     const Progress& progress, const ErosionExtras& extras) {
    std::vector<Grid<float>> coarser = coarserInputs(*field);
    const auto inputAt = [&](std::size_t level) -> const Grid<float>& {
        return level < coarser.size() ? coarser[level] : field->metres;
    };
    const auto finest = static_cast<double>(field->metres.size());
    const auto zeros = [&] { return Grid<float>(inputAt(0).columns(), inputAt(0).rows(), 0); };
    Heightfield coarsest{inputAt(0).copy(), field->size};
    State state{std::move(coarsest), zeros(), zeros(), zeros(), zeros()};
    state.steepness = meanSlope(state.field);

    float weight = 0;
    for (std::size_t level = 0; level <= coarser.size(); ++level) {
        if (extras.hardness != nullptr)
            state.hardness =
                resample(*extras.hardness, {inputAt(level).columns(), inputAt(level).rows()});
        if (level > 0)
            refine(state, std::move(coarser[level - 1]), inputAt(level),
                   weight * std::min(3 * static_cast<float>(options.strength), 1.0F));
        if (level == coarser.size()) field.reset();
        const double share = static_cast<double>(state.field.metres.size()) / finest;
        weight = riverWeight(state.field.meanCell(), options);
        if (weight > 0)
            TALUS_TRY(carve(state, options, weight, progress.part(share / 4, 0.9 * share)));
        enlarge(state.wear, state.field.samples());
        if (options.thermal > 0) dropRock(state, options);
        TALUS_TRY(progress.check());
    }
    if (options.strength > 0) finishDrainage(state.field, static_cast<float>(options.baseLevel));
    return pack(state, extras.floatMaps);
}

}  // namespace talus
