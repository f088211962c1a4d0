#include "talus/terrain/hydrology/feature_fitting.hpp"

#include <map>

#include "talus/core/parallel.hpp"
#include "talus/terrain/hydrology/water.hpp"

namespace talus {
namespace {

/// The mean rise of the ground around a sample, over enough of it to span a river's bed.
float riseAround(const Heightfield& before, const Heightfield& after, glm::ivec2 sample) {
    constexpr int kReach = 3;
    float sum = 0;
    for (int y = sample.y - kReach; y <= sample.y + kReach; ++y) {
        for (int x = sample.x - kReach; x <= sample.x + kReach; ++x)
            sum += after.metres.clamped(x, y) - before.metres.clamped(x, y);
    }
    return sum / ((2 * kReach + 1) * (2 * kReach + 1));
}

/// The mean rise of each lake's shore, by the lake's level, which its shore samples share.
std::map<float, float> risesOfShores(const Water& water, const Heightfield& before,
                                     const Heightfield& after) {
    std::map<float, std::pair<double, int>> sums;
    for (const Lake& lake : water.lakes) sums[lake.level];
    for (std::size_t i = 0; i < water.level.size(); ++i) {
        if (water.level[i] == kDry || water.level[i] > before.metres[i]) continue;
        if (const auto lake = sums.find(water.level[i]); lake != sums.end()) {
            lake->second.first += after.metres[i] - before.metres[i];
            ++lake->second.second;
        }
    }
    std::map<float, float> rises;
    for (const auto& [level, sum] : sums)
        rises[level] = static_cast<float>(sum.first / std::max(sum.second, 1));
    return rises;
}

/// Which side of a selection a point is on.
struct Selection {
    const Heightfield& weight;
    float threshold;
    bool over;

    bool holds(glm::dvec2 at) const { return (weight.heightAt(at) > threshold) == over; }

    template <class T>
    void copy(const Grid<T>& from, Grid<T>& into) const {
        forEachIndex(into, [&](std::size_t i) {
            if ((weight.metres[i] > threshold) == over) into[i] = from[i];
        });
    }

    std::vector<Course> partsOf(const Course& course) const {
        std::vector<Course> parts(1);
        for (const Station& station : course) {
            if (holds(station.at)) {
                parts.back().push_back(station);
            } else if (!parts.back().empty()) {
                parts.emplace_back();
            }
        }
        std::erase_if(parts, [](const Course& part) { return part.size() < 2; });
        return parts;
    }

    void add(const River& river, std::vector<River>& rivers) const {
        for (Course& part : partsOf(river)) rivers.push_back({std::move(part), river.name});
    }
    void add(const Lake& lake, std::vector<Lake>& lakes) const {
        if (holds(lake.deepest)) lakes.push_back(lake);
    }
    void add(const Road& road, std::vector<Road>& roads) const {
        for (Course& part : partsOf(road.course)) {
            const bool opened = road.kind == RoadKind::Site && part.size() < road.course.size();
            roads.push_back(
                {std::move(part), road.paving, opened ? RoadKind::Road : road.kind, road.name});
        }
    }
};

bool hasSamePlan(const Course& a, const Course& b) {
    return std::ranges::equal(a, b, {}, &Station::at, &Station::at);
}
bool hasSamePlan(const Lake& a, const Lake& b) {
    return a.deepest == b.deepest;
}
bool hasSamePlan(const Road& a, const Road& b) {
    return hasSamePlan(a.course, b.course);
}

template <class Feature, class Item>
std::vector<Item> selectedItems(const Feature* beneath, const Feature* over,
                                std::vector<Item> Feature::*list, const Heightfield& weight,
                                float threshold) {
    const std::span<const Item> lower =
        beneath != nullptr ? std::span<const Item>(beneath->*list) : std::span<const Item>();
    const std::span<const Item> upper =
        over != nullptr ? std::span<const Item>(over->*list) : std::span<const Item>();
    std::vector<Item> items;
    for (std::size_t i = 0;
         i < std::min(lower.size(), upper.size()) && hasSamePlan(lower[i], upper[i]); ++i)
        items.push_back(lower[i]);
    const std::size_t shared = items.size();
    for (const Item& item : lower.subspan(shared))
        Selection{weight, threshold, false}.add(item, items);
    for (const Item& item : upper.subspan(shared))
        Selection{weight, threshold, true}.add(item, items);
    return items;
}

}  // namespace

Water refitted(const Water& water, const Heightfield& before, const Heightfield& after) {
    Water fitted = Water::after(&water, after.samples());
    const std::map<float, float> lakeRises = risesOfShores(water, before, after);
    forEachSample(fitted.level, [&](int column, int row) {
        float& level = fitted.level(column, row);
        if (level == kDry) return;
        const bool onShore = level <= before.metres(column, row);
        const auto lake = lakeRises.find(level);
        level += lake != lakeRises.end() ? lake->second : riseAround(before, after, {column, row});
        // Water must not stand above its own bank.
        if (onShore) level = std::min(level, after.metres(column, row));
    });
    for (Course& river : fitted.rivers) {
        for (Station& station : river)
            station.level += riseAround(before, after, after.nearestSample(station.at));
    }
    for (Lake& lake : fitted.lakes) {
        lake.level += lakeRises.at(lake.level);
        lake.depth = std::max(lake.level - static_cast<float>(after.heightAt(lake.deepest)), 0.0F);
    }
    markShores(after, fitted);
    return fitted;
}

Roads refitted(const Roads& roads, const Heightfield& before, const Heightfield& after) {
    Roads fitted = Roads::after(&roads, after.samples());
    for (Road& road : fitted.all) {
        for (Station& station : road.course)
            station.level +=
                static_cast<float>(after.heightAt(station.at) - before.heightAt(station.at));
    }
    return fitted;
}

Water merged(const Water& first, const Water& second) {
    Water both = Water::after(&first, {});
    forEachIndex(both.level, [&](std::size_t i) {
        if (second.level[i] > both.level[i]) {
            both.level[i] = second.level[i];
            both.marks[i] = second.marks[i];
        }
        both.marks[i].x = std::min(first.marks[i].x, second.marks[i].x);
    });
    std::ranges::copy(second.rivers, std::back_inserter(both.rivers));
    std::ranges::copy(second.lakes, std::back_inserter(both.lakes));
    return both;
}

Roads merged(const Roads& first, const Roads& second) {
    Roads both = Roads::after(&first, {});
    forEachIndex(both.marks, [&](std::size_t i) {
        if (second.marks[i].x < both.marks[i].x) both.marks[i] = second.marks[i];
    });
    std::ranges::copy(second.all, std::back_inserter(both.all));
    return both;
}

Water selected(const Water* beneath, const Water* over, const Heightfield& weight,
               float threshold) {
    Water water = Water::after(nullptr, weight.samples());
    for (const bool isOver : {false, true}) {
        const Water* side = isOver ? over : beneath;
        if (side == nullptr) continue;
        const Selection selection{weight, threshold, isOver};
        selection.copy(side->level, water.level);
        selection.copy(side->marks, water.marks);
    }
    water.rivers = selectedItems(beneath, over, &Water::rivers, weight, threshold);
    water.lakes = selectedItems(beneath, over, &Water::lakes, weight, threshold);
    return water;
}

Roads selected(const Roads* beneath, const Roads* over, const Heightfield& weight,
               float threshold) {
    Roads roads = Roads::after(nullptr, weight.samples());
    if (beneath != nullptr) Selection{weight, threshold, false}.copy(beneath->marks, roads.marks);
    if (over != nullptr) Selection{weight, threshold, true}.copy(over->marks, roads.marks);
    roads.all = selectedItems(beneath, over, &Roads::all, weight, threshold);
    return roads;
}

}  // namespace talus
