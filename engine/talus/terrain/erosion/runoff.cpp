#include "talus/terrain/erosion/runoff.hpp"

#include "talus/core/parallel.hpp"
#include "talus/terrain/erosion/drainage.hpp"
#include "talus/terrain/field/resample.hpp"

namespace talus {
namespace {

/// Routing is random, so the mean of a few has softer and more natural courses than one.
constexpr int kRoutings = 3;

template <class Visit>
void forEachRouting(const Heightfield& field, Visit visit) {
    Heightfield drained{field.metres.copy(), field.size};
    breachPits(drained, kNoSea);
    Drainage drainage{Neighbours(drained)};
    for (int seed = 0; seed < kRoutings; ++seed) {
        route(drained, kNoSea, seed, drainage);
        visit(drainage);
    }
}

}  // namespace

Grid<float> drainedArea(const Heightfield& field) {
    const float share = field.meanCell() * field.meanCell() / kRoutings;
    Grid<float> area(field.metres.columns(), field.metres.rows(), 0);
    forEachRouting(field, [&](const Drainage& drainage) {
        forEachIndex(area, [&](std::size_t i) { area[i] += share * drainage.area[i]; });
    });
    blur(area, 0.6);
    return area;
}

ColorMap carryDownhill(const ColorMap& colors, const Heightfield& field, double metres,
                       double amount) {
    // A colour times the water that carries it, and that water, in samples.
    Grid<glm::vec4> load(colors.columns(), colors.rows());
    Grid<glm::vec3> change(colors.columns(), colors.rows(), glm::vec3(0));
    const auto halfLaid = static_cast<float>(0.1 * metres / field.meanCell());
    forEachRouting(field, [&](const Drainage& drainage) {
        std::array<float, 9> kept{};
        for (std::size_t i = 0; i < kept.size(); ++i)
            kept[i] = static_cast<float>(std::exp(-drainage.neighbours.metres[i] / metres));
        forEachIndex(load, [&](std::size_t i) {
            load[i] = glm::vec4(glm::vec3(colors[i]), 1) *
                      (0.001F + static_cast<float>(colors[i].a) / 255);
        });
        for (const int sample : drainage.downstream)
            load[drainage.receiver(sample)] += kept[drainage.direction[sample]] * load[sample];
        forEachIndex(load, [&](std::size_t i) {
            change[i] += (glm::vec3(load[i]) / load[i].w - glm::vec3(colors[i])) * load[i].w /
                         (load[i].w + halfLaid);
        });
    });
    ColorMap result(colors.columns(), colors.rows());
    forEachIndex(result, [&](std::size_t i) {
        const glm::vec3 color =
            glm::vec3(colors[i]) + change[i] * static_cast<float>(amount / kRoutings);
        result[i] = glm::vec4(glm::clamp(color + 0.5F, 0.0F, 255.0F), colors[i].a);
    });
    return result;
}

}  // namespace talus
