#include "talus/lod/surroundings.hpp"

#include "talus/lod/frustum.hpp"

namespace talus {

bool endsInSea(const Heightfield& field, double seaLevel) {
    constexpr int kPointsPerSide = 64;
    constexpr double kMostDryShare = 0.05;
    const glm::dvec2 last = field.samples() - 1;
    int dry = 0;
    for (int i = 0; i < kPointsPerSide; ++i) {
        const double along = (i + 0.5) / kPointsPerSide;
        for (const glm::dvec2 at : {glm::dvec2(along, 0), {along, 1}, {0, along}, {1, along}})
            dry += bilinear(field.metres, at * last) > seaLevel ? 1 : 0;
    }
    return dry <= kMostDryShare * 4 * kPointsPerSide;
}

std::vector<glm::ivec2> chooseSurroundings(const DrawableTerrain& drawable,
                                           const glsl::ViewUniforms& view, glm::dvec3 eye) {
    const Heightfield& field = *drawable.shown;
    glsl::Scene rules{};
    constexpr int kEnd = glsl::kQuadsAcrossLand + glsl::kQuadsBeyondLand;
    std::vector<glm::dvec2> lines;
    for (int i = -glsl::kQuadsBeyondLand; i <= kEnd; ++i)
        lines.push_back(field.centre + field.size * (rules.gridLine(static_cast<float>(i)) - 0.5));
    const auto corner = [&](glm::ivec2 at, double height) {
        at += glsl::kQuadsBeyondLand;
        return glm::dvec3(lines[at.x].x, height, lines[at.y].y) - eye;
    };
    std::vector<std::pair<double, glm::ivec2>> seen;
    for (int y = -glsl::kQuadsBeyondLand; y < kEnd; ++y) {
        for (int x = -glsl::kQuadsBeyondLand; x < kEnd; ++x) {
            const glm::dvec3 low = corner({x, y}, drawable.terrain.range.min);
            const glm::dvec3 high = corner({x + 1, y + 1}, drawable.terrain.range.max);
            const bool onLand = std::min(x, y) >= 0 && std::max(x, y) < glsl::kQuadsAcrossLand;
            if (!onLand && reachesInside(view.uFrustum, low, high))
                seen.emplace_back(glm::length(low + high), glm::ivec2(x, y));
        }
    }
    std::ranges::sort(seen, {}, [](const auto& entry) { return entry.first; });
    std::vector<glm::ivec2> quads(seen.size());
    std::ranges::transform(seen, quads.begin(), [](const auto& entry) { return entry.second; });
    return quads;
}

}  // namespace talus
