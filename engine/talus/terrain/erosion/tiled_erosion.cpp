// The coarse levels are eroded whole, which settles where the rivers run. Each finer level is cut
// into fixed blocks that overlap, and that fade into each other there. Neighbours agree closely
// before they are blended: they start from the same land, draw the same random numbers, and are
// told by the level before what water enters them.

#include "talus/terrain/erosion/tiled_erosion.hpp"

#include <glm/glm.hpp>

#include <map>

#include "talus/terrain/erosion/banded_order.hpp"
#include "talus/terrain/erosion/erosion_level.hpp"
#include "talus/terrain/field/resample.hpp"

namespace talus {
namespace {

// In cells of a block's own level. A block fades in a little after its start, so that an exported
// tile with its margin needs no block beyond its own south and east.
constexpr int kBlockCells = 512;
constexpr int kFadeStart = 4;
constexpr int kFadeCells = 28;
constexpr int kMarginCells = 32;

/// The blocks of one level.
struct Blocks {
    glm::ivec2 samples;

    glm::ivec2 count() const { return (samples - 2) / kBlockCells + 1; }

    /// What a block erodes. It starts and ends on samples of the level before.
    Window windowOf(glm::ivec2 block) const {
        constexpr int kCells = kBlockCells + kFadeStart + kFadeCells + 2 * kMarginCells;
        return overlapOf({block * kBlockCells - kMarginCells, glm::ivec2(kCells + 1)},
                         {{0, 0}, samples});
    }

    /// Those that have a share in any sample of `window`.
    Window under(Window window) const {
        const glm::ivec2 first = glm::max(window.first - kFadeStart - kFadeCells, 0) / kBlockCells;
        const glm::ivec2 last = glm::max(window.last() - kFadeStart - 1, 0) / kBlockCells;
        return {first, last - first + 1};
    }

    /// What some blocks erode together.
    Window windowOfAll(Window blocks) const {
        return spanning(windowOf(blocks.first), windowOf(blocks.last()));
    }

    /// Along one axis. The shares of all the blocks add up to 1.
    static float shareOf(int block, int sample) {
        const auto begun = [sample](int index) {
            const int past = sample - index * kBlockCells - kFadeStart;
            return index == 0 ? 1
                              : glm::smoothstep(0.0F, float{kFadeCells}, static_cast<float>(past));
        };
        return begun(block) - begun(block + 1);
    }
};

Window onLevelBefore(Window window) {
    return {window.first / 2, window.samples / 2 + 1};
}

using BlockInflows = std::map<std::pair<int, int>, std::vector<Inflow>>;

/// The heights, and then the wear, sediment, fallen rock and flow; on the last level, the four
/// maps.
using Channels = std::array<Grid<float>, 5>;

/// A window of one level, with its blocks blended.
struct LevelWindow {
    Window window;
    Channels channels;
    BlockInflows inflows{};  ///< Into the blocks of the next level, by column and row.
};

/// Where the streams of `level` cross into each of some blocks of the next.
BlockInflows inflowsInto(const ErosionLevel& level, const Blocks& next, Window blocks,
                         float baseLevel) {
    constexpr float kFinerSamples = 4;
    const MapPart part = level.part.value_or(MapPart{});
    Heightfield drained{level.field.metres.copy(), level.field.size};
    breachPits(drained, baseLevel);
    Drainage drainage{Neighbours(drained)};
    chooseReceivers(drained, baseLevel, 0, drainage, part.first);
    BandedOrder().accumulate(drainage, part.inflows);

    const int columns = drained.metres.columns();
    BlockInflows all;
    for (int i = 0; i < blocks.samples.x * blocks.samples.y; ++i) {
        const glm::ivec2 block =
            blocks.first + glm::ivec2(i % blocks.samples.x, i / blocks.samples.x);
        const Window fine = next.windowOf(block);
        const Window rim = onLevelBefore(fine);
        const glm::ivec2 first = rim.first - part.first;
        const glm::ivec2 last = rim.samples - 1;
        std::vector<Inflow>& inflows = all[{block.x, block.y}];
        for (int y = 0; y <= last.y; ++y) {
            for (int x = 0; x <= last.x; x += y == 0 || y == last.y ? 1 : last.x) {
                const int sample = (first.y + y) * columns + first.x + x;
                const int receiver = drainage.receiver(sample);
                const glm::ivec2 to = glm::ivec2(receiver % columns, receiver / columns) - first;
                if (to.x > 0 && to.y > 0 && to.x < last.x && to.y < last.y)
                    inflows.push_back({2 * (to.y * fine.samples.x + to.x),
                                       kFinerSamples * drainage.area[sample]});
            }
        }
    }
    return all;
}

/// Leaves `level` without its maps, and gives them all at its resolution.
Channels takeChannels(ErosionLevel& level) {
    const glm::ivec2 samples = level.field.samples();
    const auto finer =
        static_cast<float>((samples.x - 1.0) * (samples.y - 1.0) /
                           ((level.flow.columns() - 1.0) * (level.flow.rows() - 1.0)));
    Grid<float> flow = resample(level.flow, samples);
    for (float& drained : flow) drained *= finer;
    return {std::move(level.field.metres), std::move(level.wear), std::move(level.sediment),
            resample(level.fallen, samples), std::move(flow)};
}

Channels channelsOf(Eroded eroded) {
    auto& [flow, wear, sediment, fallen] = eroded.floatMaps;
    return {std::move(eroded.field.metres), std::move(flow), std::move(wear), std::move(sediment),
            std::move(fallen)};
}

void blendIn(const LevelWindow& block, glm::ivec2 index, LevelWindow& all) {
    const Window shared = overlapOf(block.window, all.window);
    std::vector<float> across(shared.samples.x);
    for (int x = 0; x < shared.samples.x; ++x)
        across[x] = Blocks::shareOf(index.x, shared.first.x + x);
    parallelFor(shared.samples.y, [&](int y) {
        const float down = Blocks::shareOf(index.y, shared.first.y + y);
        const glm::ivec2 from = shared.first - block.window.first;
        const glm::ivec2 to = shared.first - all.window.first;
        for (std::size_t i = 0; down > 0 && i < all.channels.size(); ++i) {
            const float* own = &block.channels[i](from.x, from.y + y);
            float* sum = &all.channels[i](to.x, to.y + y);
            for (const float share : across) *sum++ += down * share * *own++;
        }
    });
}

class TiledErosion {
public:
    TiledErosion(const TiledLand& land, const SampleGrid& points, const ErosionOptions& options)
        : land_(land), points_(points), options_(options), wholeCells_(land.samples - 1) {
        for (; std::max(wholeCells_.x, wholeCells_.y) > land.wholeCells; ++finest_)
            wholeCells_ = (wholeCells_ + 1) / 2;
    }

    Result<Channels> run(const Progress& progress) {
        std::vector<Window> needed(finest_ + 1, {points_.first, points_.samples});
        for (int level = finest_; level > 0; --level)
            needed[level - 1] =
                onLevelBefore(blocksOf(level).windowOfAll(blocksOf(level).under(needed[level])));
        // Each level is about four times the work of the one before.
        const auto doneAfter = [&](int level) { return std::pow(0.25, finest_ - level); };
        TALUS_ASSIGN(LevelWindow blend, erodeWhole(needed, progress.part(0, doneAfter(0))));
        for (int level = 1; level <= finest_; ++level) {
            TALUS_ASSIGN(blend, erodeBlocks(level, needed[level], blend,
                                            progress.part(doneAfter(level - 1), doneAfter(level))));
        }
        return std::move(blend.channels);
    }

private:
    /// The inputs of a row of blocks.
    struct Strip {
        Window window;
        Grid<float> heights{};
        Grid<float> coarseHeights{};
        Grid<float> hardness{};
    };

    /// Level 0 is the finest that is eroded whole.
    Blocks blocksOf(int level) const { return {(wholeCells_ << level) + 1}; }
    glm::dvec2 spacingOf(int level) const { return points_.spacing * std::exp2(finest_ - level); }
    float baseLevel() const { return static_cast<float>(options_.baseLevel); }

    Result<Grid<float>> read(const TiledLand::Input& input, int level, Window window) const {
        if (!input) return Grid<float>();
        return input({points_.origin, spacingOf(level), window.samples, window.first},
                     blocksOf(level).samples);
    }

    Result<LevelWindow> erodeWhole(std::span<const Window> needed, const Progress& progress) {
        const Window whole{{0, 0}, wholeCells_ + 1};
        TALUS_ASSIGN(Grid<float> heights, read(land_.heights, 0, whole));
        TALUS_ASSIGN(const Grid<float> hardness, read(land_.hardness, 0, whole));
        auto field = std::make_shared<const Heightfield>(
            Heightfield{std::move(heights), spacingOf(0) * glm::dvec2(wholeCells_)});
        TALUS_ASSIGN(ErosionLevel level,
                     erodeLevels(std::move(field), options_, hardness.empty() ? nullptr : &hardness,
                                 progress));
        steepness_ = level.steepness;
        LevelWindow blend = windowFrom(std::move(level), 0, whole,
                                       finest_ > 0 ? blocksOf(1).under(needed[1]) : Window{});
        for (Grid<float>& channel : blend.channels) channel = cropped(channel, needed[0]);
        blend.window = needed[0];
        return blend;
    }

    /// `children` are the blocks of the next level that it is to give their inflows.
    LevelWindow windowFrom(ErosionLevel eroded, int level, Window window, Window children) const {
        if (level == finest_)
            return {window,
                    channelsOf(finish(std::move(eroded), options_, {true, true, true, true}))};
        BlockInflows inflows = inflowsInto(eroded, blocksOf(level + 1), children, baseLevel());
        return {window, takeChannels(eroded), std::move(inflows)};
    }

    Result<LevelWindow> erodeBlock(int level, glm::ivec2 block, const Strip& strip,
                                   const LevelWindow& before, const Progress& progress) const {
        const Window window = blocksOf(level).windowOf(block);
        const Window inStrip{window.first - strip.window.first, window.samples};
        const auto inherited = [&](int channel) {
            const Window coarse = onLevelBefore(window);
            return cropped(before.channels[channel],
                           {coarse.first - before.window.first, coarse.samples});
        };
        Heightfield field{inherited(0), spacingOf(level) * glm::dvec2(window.samples - 1)};
        ErosionLevel eroded{std::move(field), inherited(1), inherited(2),
                            inherited(3),     inherited(4), steepness_};
        eroded.part = {window.first, blocksOf(level).samples,
                       before.inflows.at({block.x, block.y})};
        if (!strip.hardness.empty()) eroded.hardness = cropped(strip.hardness, inStrip);
        refine(eroded, cropped(strip.coarseHeights, onLevelBefore(inStrip)),
               cropped(strip.heights, inStrip), options_);
        TALUS_TRY(weather(eroded, options_, progress));
        return windowFrom(std::move(eroded), level, window,
                          overlapOf({2 * block, {2, 2}}, {{0, 0}, blocksOf(level + 1).count()}));
    }

    Result<LevelWindow> erodeBlocks(int level, Window needed, const LevelWindow& before,
                                    const Progress& progress) const {
        LevelWindow all{needed, {}};
        for (Grid<float>& channel : all.channels)
            channel = Grid<float>(needed.samples.x, needed.samples.y, 0);
        const Window blocks = blocksOf(level).under(needed);
        for (int row = 0; row < blocks.samples.y; ++row) {
            TALUS_TRY(progress.reach(1.0 * row / blocks.samples.y));
            const glm::ivec2 first = blocks.first + glm::ivec2(0, row);
            Strip strip{blocksOf(level).windowOfAll({first, {blocks.samples.x, 1}})};
            TALUS_ASSIGN(strip.heights, read(land_.heights, level, strip.window));
            TALUS_ASSIGN(strip.coarseHeights,
                         read(land_.heights, level - 1, onLevelBefore(strip.window)));
            TALUS_ASSIGN(strip.hardness, read(land_.hardness, level, strip.window));
            std::vector<Result<LevelWindow>> eroded(blocks.samples.x);
            parallelFor(blocks.samples.x, [&](int column) {
                serially([&] {
                    eroded[column] = erodeBlock(level, first + glm::ivec2(column, 0), strip, before,
                                                progress.aside());
                });
            });
            // In a fixed order, which the rounding of the sums depends on.
            for (int column = 0; column < blocks.samples.x; ++column) {
                if (!eroded[column]) return tl::unexpected(eroded[column].error());
                blendIn(*eroded[column], first + glm::ivec2(column, 0), all);
                all.inflows.merge(eroded[column]->inflows);
            }
        }
        return all;
    }

    const TiledLand& land_;
    const SampleGrid& points_;
    const ErosionOptions& options_;
    glm::ivec2 wholeCells_;
    int finest_ = 0;
    float steepness_ = 1;
};

}  // namespace

Result<Eroded> erodePart(const TiledLand& land, const SampleGrid& points,
                         const ErosionOptions& options, const Progress& progress) {
    TALUS_ASSIGN(Channels channels, TiledErosion(land, points, options).run(progress));
    Heightfield field{std::move(channels[0]), points.spacing * glm::dvec2(points.samples - 1)};
    Eroded eroded{std::move(field), ErosionMaps(points.samples.x, points.samples.y)};
    std::move(channels.begin() + 1, channels.end(), eroded.floatMaps.begin());
    forEachIndex(eroded.maps, [&](std::size_t i) {
        const auto& maps = eroded.floatMaps;
        eroded.maps[i] = glm::vec4(maps[0][i], maps[1][i], maps[2][i], maps[3][i]) * 255.0F + 0.5F;
    });
    return eroded;
}

}  // namespace talus
