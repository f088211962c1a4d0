#include "talus/terrain/plan/holes.hpp"

namespace talus {
namespace {

constexpr int kSheetTile = EditSheet::kTileSide;

EditSheet sheetOf(const Heightfield& amounts) {
    std::map<EditSheet::Key, EditSheet::Tile> tiles;
    for (int row = 0; row < amounts.samples().y; ++row) {
        for (int column = 0; column < amounts.samples().x; ++column) {
            if (const float amount = amounts.metres(column, row); amount > 0)
                tiles[{kHoleChannel, column / kSheetTile, row / kSheetTile}]
                     [row % kSheetTile * kSheetTile + column % kSheetTile] = amount;
        }
    }
    EditSheet sheet{amounts.worldAt({0, 0}), amounts.cellSize()};
    for (const auto& [key, tile] : tiles)
        sheet.tiles[key] = std::make_shared<const EditSheet::Tile>(tile);
    return sheet;
}

}  // namespace

HandEdits holeWithin(const Polyline& outline, const SampleGrid& points) {
    constexpr double kRampCells = 1.5;  // to each side of the outline
    const double ramp = kRampCells * std::max(points.spacing.x, points.spacing.y);
    const auto [low, high] = boundsOf(outline);
    const glm::dvec2 corner = points.at(0, 0);
    const glm::dvec2 most(points.samples - 1);
    const glm::dvec2 first =
        glm::clamp(glm::floor((low - ramp - corner) / points.spacing), glm::dvec2(0), most - 1.0);
    const glm::dvec2 last =
        glm::clamp(glm::ceil((high + ramp - corner) / points.spacing), first + 1.0, most);
    const glm::ivec2 samples = last - first + 1.0;
    Heightfield amounts{{samples.x, samples.y, 0},
                        (last - first) * points.spacing,
                        corner + (first + last) / 2.0 * points.spacing};

    Course ring;
    for (const glm::dvec2 point : outline) ring.push_back({point});
    ring.push_back(ring.front());
    forEachWithin(placesOf(ring), amounts,
                  [&](int column, int row) { amounts.metres(column, row) = 1; });
    for (const Beside& beside : Corridor(amounts).along(ring, ramp)) {
        float& amount = amounts.metres[beside.sample];
        amount = glm::mix(glsl::kHoleFrom, amount, beside.metres / static_cast<float>(ramp));
    }
    return HandEdits({sheetOf(amounts)});
}

}  // namespace talus
