#include "talus/terrain/features.hpp"

#include <fmt/format.h>
#include <glm/glm.hpp>

#include "talus/core/shared_counts.hpp"

namespace talus {

std::string Conflict::sentence() const {
    return fmt::format("{}, at x {:.0f}, z {:.0f}.", text, at.x, at.y);
}

Water Water::after(const Water* earlier, glm::ivec2 samples) {
    if (earlier != nullptr)
        return {earlier->level.copy(), earlier->marks.copy(), earlier->rivers, earlier->lakes};
    return {{samples.x, samples.y, kDry}, {samples.x, samples.y, kNoMarks}};
}

float Water::cellsToShore(glm::ivec2 sample) const {
    return static_cast<float>(marks.clamped(sample.x, sample.y).x) / 255 * glsl::kShoreCells;
}

glm::vec2 Water::currentAt(glm::dvec2 sample) const {
    const glm::vec4 codes = bilinear<glm::dvec4>(marks, sample);
    return (glm::vec2(codes.y, codes.z) - glsl::kZeroCode) / glsl::kCodesInOne * glsl::kFastestFlow;
}

Roads Roads::after(const Roads* earlier, glm::ivec2 samples) {
    if (earlier != nullptr) return {earlier->marks.copy(), earlier->all};
    return {{samples.x, samples.y, kNoMarks}};
}

float Roads::coverAt(std::size_t sample) const {
    const float beyondEdge =
        static_cast<float>(marks[sample].x) / 255 * glsl::kRoadCells - glsl::kNarrowRoadCells;
    return std::clamp(0.5F - beyondEdge, 0.0F, 1.0F);
}

std::optional<double> Roads::deckAt(glm::dvec2 world) const {
    for (const Road& road : all) {
        if (road.kind != RoadKind::Bridge ||
            distanceToPath(placesOf(road.course), false, world) > road.course[0].width / 2)
            continue;
        const auto nearest = std::ranges::min_element(
            road.course, {},
            [world](const Station& station) { return glm::distance(station.at, world); });
        return levelNear(road.course, static_cast<int>(nearest - road.course.begin()), world);
    }
    return std::nullopt;
}

void Roads::mark(std::size_t sample, float beyondEdge, float rightOfCentre, float halfWidth,
                 Paving paving) {
    const glm::vec4 unit((beyondEdge + glsl::kNarrowRoadCells) / glsl::kRoadCells,
                         rightOfCentre / glsl::kRoadCells + 0.5F,
                         halfWidth / glsl::kNarrowRoadCells,
                         static_cast<float>(paving) / static_cast<float>(Paving::Asphalt));
    const glm::u8vec4 codes = glm::clamp(unit, 0.0F, 1.0F) * 255.0F + 0.5F;
    if (codes.x <= marks[sample].x) marks[sample] = codes;
}

void Roads::markOver(std::size_t sample, float beyondEdge, float rightOfCentre, float halfWidth,
                     Paving paving) {
    constexpr float kVergeCells = 1.5F;  // every sample of a cell that a surface touches
    const glm::u8vec4 old = marks[sample];
    const float oldEdge =
        static_cast<float>(old.x) / 255 * glsl::kRoadCells - glsl::kNarrowRoadCells;
    if (paving == Paving::Natural && old.w > 0 && oldEdge < kVergeCells) return;
    if (paving != Paving::Natural && old.w == 0 && beyondEdge < 2 * kVergeCells) {
        // The paving ends before the distance sinks to the site's, or a second edge would show.
        if (beyondEdge >= kVergeCells && oldEdge < beyondEdge) paving = Paving::Natural;
        marks[sample] = kNoMarks;
    }
    mark(sample, beyondEdge, rightOfCentre, halfWidth, paving);
}

}  // namespace talus
