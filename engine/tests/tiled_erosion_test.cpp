#include "talus/terrain/erosion/tiled_erosion.hpp"
#include "export_fixture.hpp"
#include "gdal_fixture.hpp"
#include "talus/terrain/erosion/banded_order.hpp"
#include "talus/terrain/noise/fractal.hpp"

namespace talus::test {
namespace {

constexpr int kTiledSide = 1201;
const SampleGrid kTiledLattice = SampleGrid::covering(glm::dvec2(9000), glm::ivec2(kTiledSide));

/// A rough valley that falls to the south, across every seam.
Result<Grid<float>> longValley(const SampleGrid& points, glm::ivec2 /*latticeSamples*/) {
    TALUS_ASSIGN(Grid<float> heights, noiseAt({.frequency = 0.6}, points, {}));
    forEachSample(heights, [&](int column, int row) {
        const glm::dvec2 at = points.at(column, row);
        heights(column, row) =
            static_cast<float>(90 * heights(column, row) + 0.25 * std::abs(at.x) - 0.08 * at.y);
    });
    return heights;
}

/// Two levels are in blocks, and the finer has three of them a side.
Eroded erodedPart(Window window) {
    const TiledLand land{
        .samples = kTiledLattice.samples, .heights = longValley, .wholeCells = 300};
    return must(erodePart(
        land, {kTiledLattice.origin, kTiledLattice.spacing, window.samples, window.first}, {}));
}

TEST(TiledErosion, APartHasTheBitsOfTheWhole) {
    const Eroded whole = erodedPart({{0, 0}, kTiledLattice.samples});
    for (const Window window :
         {Window{{0, 0}, {517, 513}}, {{516, 1030}, {685, 171}}, {{530, 530}, {2, 2}}}) {
        Eroded part;
        withThreads(1, [&] { part = erodedPart(window); });
        EXPECT_TRUE(part.field.metres == cropped(whole.field.metres, window)) << window.first.x;
        EXPECT_TRUE(part.maps == cropped(whole.maps, window)) << window.first.x;
    }
}

TEST(TiledErosion, RiversCrossTheSeamsAndNoSeamIsSmoothed) {
    const Eroded tiled = erodedPart({{0, 0}, kTiledLattice.samples});
    // The main river drains all that lies north of a row. Flow is 0 at 100 m², and 1 after 20
    // doublings.
    for (const int row : {400, 520, 530, 545, 700, 1040, 1060, 1150}) {
        const double drained = 100 * std::exp2(20 * std::ranges::max(tiled.floatMaps[0].row(row)));
        EXPECT_THAT(drained / (9000 * row * kTiledLattice.spacing.y),
                    testing::AllOf(testing::Gt(0.2), testing::Lt(1.3)))
            << row;
    }
    // Rows where blocks fade into each other are as rough as those beside them.
    const auto roughness = [&](int first) {
        const Grid<float>& heights = tiled.field.metres;
        double sum = 0;
        for (int row = first; row < first + 20; ++row) {
            for (int c = 0; c < kTiledSide; ++c)
                sum += std::abs(heights(c, row - 1) - 2 * heights(c, row) + heights(c, row + 1));
        }
        return sum;
    };
    EXPECT_NEAR(2 * roughness(520) / (roughness(495) + roughness(546)), 1, 0.1);
}

TEST(TiledErosion, ASmallMapIsErodedAsWithoutTiles) {
    const auto built = [](const char* tiled) {
        return Opened({.preset = "alpine", .assignments = {"world.resolution=257", tiled}}).terrain;
    };
    EXPECT_TRUE(built("erosion.tiled=true").heights->metres ==
                built("erosion.tiled=false").heights->metres);
}

TEST(TiledErosion, ATileExportsAloneAsInTheWholeBuild) {
    const Exporting world(
        {.preset = "alpine", .assignments = {"world.resolution=2100", "erosion.tiled=true"}});
    EXPECT_TRUE(isLocal(world.project.terrain));
    const Grid<float> tile =
        readRaster(world.write("a.tif", {.tiles = glm::ivec2(8), .onlyTile = glm::ivec2(1, 7)}))
            .values;
    EXPECT_TRUE(tile == cropped(world.heights(),
                                {2099 * glm::ivec2(1, 7) / 8, {tile.columns(), tile.rows()}}));
}

TEST(BandedOrder, GivesTheAreasOfThePlainOrderAndVisitsReceiversFirst) {
    const Heightfield land{must(longValley(kTiledLattice, {})), glm::dvec2(9000)};
    Drainage plain{Neighbours(land)};
    route(land, kNoSea, 3, plain);
    Drainage banded{Neighbours(land)};
    chooseReceivers(land, kNoSea, 3, banded);
    BandedOrder order;
    order.accumulate(banded);
    EXPECT_TRUE(banded.area == plain.area);

    Grid<int> steps(kTiledSide, kTiledSide, 0);
    Grid<int> expected(kTiledSide, kTiledSide, 0);
    order.forEachUpstream([&](int sample) { steps[sample] += steps[banded.receiver(sample)] + 1; },
                          [](int) {});
    for (const int sample : plain.upstream())
        expected[sample] = expected[plain.receiver(sample)] + 1;
    EXPECT_TRUE(steps == expected);
}

}  // namespace
}  // namespace talus::test
