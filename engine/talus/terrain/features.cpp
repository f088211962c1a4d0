#include "talus/terrain/features.hpp"

#include <glm/glm.hpp>

#include "talus/core/parallel.hpp"
#include "talus/core/shared_counts.hpp"

namespace talus {
namespace {

template <class T>
void keepWhereMasked(Grid<T>& into, const Grid<T>& over, const Heightfield& mask) {
    forEachIndex(into, [&](std::size_t i) { into[i] = mask.metres[i] > 0.5F ? over[i] : into[i]; });
}

/// The stretches of a course that the mask keeps.
std::vector<Course> maskedParts(const Course& course, const Heightfield& mask) {
    std::vector<Course> parts(1);
    for (const Station& station : course) {
        if (mask.heightAt(station.at) > 0.5) {
            parts.back().push_back(station);
        } else if (!parts.back().empty()) {
            parts.emplace_back();
        }
    }
    std::erase_if(parts, [](const Course& part) { return part.size() < 2; });
    return parts;
}

/// What a node has added to the list that it was given.
template <class Item>
std::span<const Item> addedTo(const std::vector<Item>& before, const std::vector<Item>& after) {
    return std::span(after).subspan(std::min(before.size(), after.size()));
}

}  // namespace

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
    return (glm::vec2(codes.y, codes.z) - 128.0F) / 127.0F * glsl::kFastestFlow;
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

void Roads::mark(std::size_t sample, float beyondEdge, float rightOfCentre, float halfWidth,
                 Paving paving) {
    const glm::vec4 unit((beyondEdge + glsl::kNarrowRoadCells) / glsl::kRoadCells,
                         rightOfCentre / glsl::kRoadCells + 0.5F,
                         halfWidth / glsl::kNarrowRoadCells,
                         static_cast<float>(paving) / static_cast<float>(Paving::Asphalt));
    const glm::u8vec4 codes = glm::clamp(unit, 0.0F, 1.0F) * 255.0F + 0.5F;
    if (codes.x <= marks[sample].x) marks[sample] = codes;
}

Features maskedFeatures(const Features& over, const Features& beneath, const Heightfield& mask) {
    Features result = over;
    if (over.water && over.water != beneath.water) {
        Water water = Water::after(beneath.water.get(), mask.samples());
        keepWhereMasked(water.level, over.water->level, mask);
        keepWhereMasked(water.marks, over.water->marks, mask);
        for (const Course& river : addedTo(water.rivers, over.water->rivers))
            std::ranges::move(maskedParts(river, mask), std::back_inserter(water.rivers));
        for (const Lake& lake : addedTo(water.lakes, over.water->lakes)) {
            if (mask.heightAt(lake.deepest) > 0.5) water.lakes.push_back(lake);
        }
        result.water = std::make_shared<const Water>(std::move(water));
    }
    if (over.roads && over.roads != beneath.roads) {
        Roads roads = Roads::after(beneath.roads.get(), mask.samples());
        keepWhereMasked(roads.marks, over.roads->marks, mask);
        for (const Road& road : addedTo(roads.all, over.roads->all)) {
            for (Course& part : maskedParts(road.course, mask)) {
                const bool whole = part.size() == road.course.size();
                roads.all.push_back({std::move(part), road.paving, road.isSite && whole});
            }
        }
        result.roads = std::make_shared<const Roads>(std::move(roads));
    }
    return result;
}

}  // namespace talus
