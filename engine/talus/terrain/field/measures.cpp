#include "talus/terrain/field/measures.hpp"

#include "talus/terrain/field/grid_tools.hpp"

#include <glm/glm.hpp>

#include <numeric>

#include "talus/core/parallel.hpp"

namespace talus {
namespace {

enum class Form : std::uint8_t { Other, Ridge, Valley };

/// Geomorphons (Jasiewicz and Stepinski, 2013): in how many of eight directions the land within ten
/// cells rises, and in how many it falls, by more than a degree.
Form formAt(const Heightfield& field, int column, int row) {
    constexpr int kLookUp = 10;
    constexpr double kLevel = 0.01745;
    int rises = 0;
    int falls = 0;
    for (const glm::ivec2 way :
         {glm::ivec2(1, 0), {1, 1}, {0, 1}, {-1, 1}, {-1, 0}, {-1, -1}, {0, -1}, {1, -1}}) {
        HeightRange tangents;
        const auto step = static_cast<float>(glm::length(glm::dvec2(way) * field.cellSize()));
        for (int i = 1; i <= (way.x * way.y == 0 ? kLookUp : 7 * kLookUp / 10); ++i)
            tangents.include((field.metres.clamped(column + i * way.x, row + i * way.y) -
                              field.metres(column, row)) /
                             (step * static_cast<float>(i)));
        const float lean = std::atan(tangents.max) + std::atan(tangents.min);
        rises += lean > kLevel ? 1 : 0;
        falls += lean < -kLevel ? 1 : 0;
    }
    const auto dominates = [](int these, int others) {
        return these >= 5 && these < 8 && others <= (these == 6 ? 2 : 1);
    };
    return dominates(falls, rises)   ? Form::Ridge
           : dominates(rises, falls) ? Form::Valley
                                     : Form::Other;
}

}  // namespace

Measures measure(const Heightfield& field) {
    // A million samples say all that there is to say.
    const int stride = std::max(field.samples().x, field.samples().y) / 1024 + 1;
    const glm::ivec2 samples = (field.samples() - 1) / stride + 1;
    Grid<float> slopes(samples.x, samples.y);
    Grid<Form> forms(samples.x, samples.y);
    forEachSample(slopes, [&](int column, int row) {
        slopes(column, row) =
            glm::degrees(std::atan(glm::length(field.gradient(column * stride, row * stride))));
        forms(column, row) = formAt(field, column * stride, row * stride);
    });
    const auto share = [&](std::ptrdiff_t count) {
        return static_cast<double>(count) / static_cast<double>(slopes.size());
    };
    const float medianSlope = valueOfRank(slopes, static_cast<std::ptrdiff_t>(slopes.size() / 2));
    const HeightRange range = rangeOf(field.metres);
    const double mean = std::accumulate(field.metres.begin(), field.metres.end(), 0.0) /
                        static_cast<double>(field.metres.size());
    return {.relief = range.span(),
            .medianSlope = medianSlope,
            .above45 = share(std::ranges::count_if(slopes, [](float slope) { return slope > 45; })),
            .below5 = share(std::ranges::count_if(slopes, [](float slope) { return slope < 5; })),
            .hypsometricIntegral = range.span() > 0 ? (mean - range.min) / range.span() : 0,
            .ridges = share(std::ranges::count(forms, Form::Ridge)),
            .valleys = share(std::ranges::count(forms, Form::Valley))};
}

}  // namespace talus
