#include "talus/terrain/sculpt/brush.hpp"

#include <glm/glm.hpp>

#include "talus/terrain/erosion/drainage.hpp"
#include "talus/terrain/erosion/thermal.hpp"
#include "talus/terrain/field/distance.hpp"
#include "talus/terrain/field/resample.hpp"
#include "talus/terrain/noise/fractal.hpp"

namespace talus {
namespace {

/// A little of both kinds of erosion, on the ground under the brush alone.
Grid<float> eroded(Grid<float> heights, const SampleGrid& points, float share) {
    Heightfield field{std::move(heights), points.spacing * glm::dvec2(points.samples - 1)};
    Drainage drainage{Neighbours(field)};
    route(field, std::numeric_limits<float>::lowest(), 0, drainage);
    for (auto sample = drainage.downstream.rbegin(); sample != drainage.downstream.rend();
         ++sample) {
        const float power = std::min(0.15F * share * (std::sqrt(drainage.area[*sample]) - 1), 0.5F);
        field.metres[*sample] =
            glm::mix(field.metres[*sample], field.metres[drainage.receiver(*sample)], power);
    }
    slideRock(field, 0.9, 1);
    return std::move(field.metres);
}

/// At full strength, a brush closes a gap by a factor of e in a twelfth of a second.
float closedShare(const Brush& brush, double seconds) {
    return static_cast<float>(1 - std::exp(-12 * brush.strength * seconds));
}

template <class Change>
void changeEach(Grid<float>& heights, const SampleGrid& points, Change change) {
    for (int row = 0; row < heights.rows(); ++row) {
        for (int column = 0; column < heights.columns(); ++column) {
            heights(column, row) =
                static_cast<float>(change(points.at(column, row), heights(column, row)));
        }
    }
}

}  // namespace

float Brush::weightAt(double metresFromCentre) const {
    return static_cast<float>(
        1 - glm::smoothstep(1 - std::max(falloff, 0.01), 1.0, metresFromCentre / radius));
}

float heldBy(const Brush& brush, double seconds) {
    if (brush.kind == BrushKind::Ramp) return 1;
    return brush.kind == BrushKind::Flatten || brush.kind == BrushKind::SetHeight
               ? closedShare(brush, seconds)
               : 0;
}

Grid<float> dabbed(const Brush& brush, const StrokeEnds& ends, double seconds,
                   const SampleGrid& points, Grid<float> heights) {
    // At full strength, a brush builds its own radius in a second.
    const auto metres =
        static_cast<float>(brush.strength * brush.strength * brush.radius * seconds);
    const float share = closedShare(brush, seconds);
    const glm::dvec2 start(ends.start.x, ends.start.z);
    const glm::dvec2 now(ends.now.x, ends.now.z);
    switch (brush.kind) {
    case BrushKind::Raise:
    case BrushKind::Lower:
        for (float& height : heights) height += brush.kind == BrushKind::Raise ? metres : -metres;
        break;
    case BrushKind::Flatten:
    case BrushKind::SetHeight:
        for (float& height : heights)
            height += share * (static_cast<float>(brush.kind == BrushKind::Flatten ? ends.start.y
                                                                                   : brush.height) -
                               height);
        break;
    case BrushKind::Smooth: {
        Grid<float> smooth = heights.copy();
        blur(smooth, std::clamp(0.06 * brush.radius / points.spacing.x, 1.0, 10.0));
        for (std::size_t i = 0; i < heights.size(); ++i)
            heights[i] += share * (smooth[i] - heights[i]);
        break;
    }
    case BrushKind::Noise:
        evaluate({.frequency = std::min(3000 / brush.radius, 1e5), .octaves = 5}, points,
                 {.gain = metres / 2, .add = true}, heights);
        break;
    case BrushKind::Erode:
        return eroded(std::move(heights), points, share);
    case BrushKind::Ramp:
        changeEach(heights, points, [&](glm::dvec2 at, float) {
            return glm::mix(ends.start.y, ends.now.y, nearestAlong(at, start, now));
        });
        break;
    case BrushKind::Stamp: {
        if (!brush.stamp) break;
        const Grid<float>& image = brush.stamp->values;
        const HeightRange range = rangeOf(image);
        const glm::dvec2 cells(image.columns() - 1, image.rows() - 1);
        changeEach(heights, points, [&](glm::dvec2 at, float height) {
            return height + brush.height *
                                (bilinear(image, ((at - now) / (2 * brush.radius) + 0.5) * cells) -
                                 range.min) /
                                std::max(range.span(), 1e-9F);
        });
        break;
    }
    default:
        assert(false && "this brush paints");
    }
    return heights;
}

}  // namespace talus
