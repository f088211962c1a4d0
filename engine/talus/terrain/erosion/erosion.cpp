// Erosion from coarse to fine, in the spirit of Schott and others, "Terrain Amplification using
// Multi-scale Erosion", 2024. Each level doubles the resolution, adds back the input's detail at
// that scale, and carves valleys a few of its own cells wide. The levels are the same whatever the
// map's resolution, which is why a preview predicts the full map.

#include "talus/terrain/erosion/erosion.hpp"

#include <glm/glm.hpp>

#include "talus/terrain/erosion/erosion_level.hpp"
#include "talus/terrain/field/resample.hpp"

namespace talus {
namespace {

constexpr int kCoarsestSide = 65;
constexpr int kPreviewSide = 257;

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

}  // namespace

Result<ErosionLevel> erodeLevels(std::shared_ptr<const Heightfield> field,
                                 const ErosionOptions& options, const Grid<float>* hardness,
                                 const Progress& progress) {
    std::vector<Grid<float>> coarser = coarserInputs(*field);
    const auto inputAt = [&](std::size_t index) -> const Grid<float>& {
        return index < coarser.size() ? coarser[index] : field->metres;
    };
    const auto finest = static_cast<double>(field->metres.size());
    const auto zeros = [&] { return Grid<float>(inputAt(0).columns(), inputAt(0).rows(), 0); };
    Heightfield coarsest{inputAt(0).copy(), field->size};
    ErosionLevel level{std::move(coarsest), zeros(), zeros(), zeros(), zeros()};
    level.steepness = meanSlope(level.field);

    for (std::size_t index = 0; index <= coarser.size(); ++index) {
        if (hardness != nullptr)
            level.hardness = resample(*hardness, {inputAt(index).columns(), inputAt(index).rows()});
        if (index > 0) refine(level, std::move(coarser[index - 1]), inputAt(index), options);
        if (index == coarser.size()) field.reset();
        const double share = static_cast<double>(level.field.metres.size()) / finest;
        TALUS_TRY(weather(level, options, progress.part(share / 4, 0.9 * share)));
    }
    return level;
}

Result<Eroded> erode(std::shared_ptr<const Heightfield> field, const ErosionOptions& options,
                     const Progress& progress, const ErosionExtras& extras) {
    TALUS_ASSIGN(ErosionLevel level,
                 erodeLevels(std::move(field), options, extras.hardness, progress));
    return finish(std::move(level), options, extras.floatMaps);
}

}  // namespace talus
