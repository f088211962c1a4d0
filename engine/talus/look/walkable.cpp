#include "talus/look/walkable.hpp"

#include <glm/trigonometric.hpp>

#include <map>

#include "talus/core/parallel.hpp"

namespace talus {
namespace {

/// From a row and column, to the sample at the other end of a tunnel.
using Passages = std::multimap<std::pair<int, int>, glm::ivec2>;

Grid<Footing> footingOfGround(const Terrain& terrain, const Heightfield& field,
                              const WalkRules& rules) {
    constexpr double kWadingMetres = 1;
    const double leastUp = std::cos(glm::radians(rules.maxSlope));
    Grid<Footing> footing(field.samples().x, field.samples().y);
    forEachSample(footing, [&](int column, int row) {
        const glm::dvec2 world = field.worldAt({column, row});
        const double ground = field.metres(column, row);
        const bool blocked =
            field.normal(column, row).y < leastUp ||
            terrain.waterLevelAt(world, rules.seaLevel).value_or(ground) > ground + kWadingMetres ||
            terrain.isHole(world);
        footing(column, row) = blocked ? Footing::Blocked : Footing::CutOff;
    });
    return footing;
}

/// A road may be narrower than a cell, which then has the slope of its banks.
Passages addRoads(const Roads& roads, const Heightfield& field, Grid<Footing>& footing) {
    Passages passages;
    Corridor corridor(field);
    for (const Road& road : roads.all) {
        if (road.kind == RoadKind::Road || road.kind == RoadKind::Bridge) {
            for (const Beside& beside : corridor.along(road.course, field.meanCell()))
                if (beside.metres < std::max(beside.halfWidth, 0.75F * field.meanCell()))
                    footing[beside.sample] = Footing::CutOff;
        }
        if (road.kind != RoadKind::Tunnel) continue;
        const std::array ends{field.nearestSample(road.course.front().at),
                              field.nearestSample(road.course.back().at)};
        for (const int end : {0, 1}) {
            footing(ends[end].x, ends[end].y) = Footing::CutOff;
            passages.emplace(std::pair(ends[end].y, ends[end].x), ends[1 - end]);
        }
    }
    return passages;
}

void floodFrom(glm::ivec2 start, const Passages& passages, Grid<Footing>& footing) {
    std::vector<glm::ivec2> open;
    const auto reach = [&](glm::ivec2 at) {
        if (at.x < 0 || at.y < 0 || at.x >= footing.columns() || at.y >= footing.rows() ||
            footing(at.x, at.y) != Footing::CutOff)
            return;
        footing(at.x, at.y) = Footing::Walkable;
        open.push_back(at);
    };
    for (reach(start); !open.empty();) {
        const glm::ivec2 at = open.back();
        open.pop_back();
        for (int i = 0; i < 9; ++i) reach(at + glm::ivec2(i % 3 - 1, i / 3 - 1));
        for (auto [passage, end] = passages.equal_range({at.y, at.x}); passage != end; ++passage)
            reach(passage->second);
    }
}

}  // namespace

WalkRules WalkRules::of(const SceneLook& look) {
    WalkRules rules{look.walkable.maxSlope, look.sea.levelIfAny()};
    for (const ObjectOptions& object : look.objects) {
        if (object.enabled && object.start) rules.starts.push_back(object.at);
    }
    return rules;
}

Grid<Footing> walkableMap(const Terrain& terrain, const Heightfield& field,
                          const WalkRules& rules) {
    Grid<Footing> footing = footingOfGround(terrain, field, rules);
    const Passages passages =
        terrain.features.roads ? addRoads(*terrain.features.roads, field, footing) : Passages();
    for (const glm::dvec2 start : rules.starts)
        floodFrom(field.nearestSample(start), passages, footing);
    if (rules.starts.empty()) std::ranges::replace(footing, Footing::CutOff, Footing::Walkable);
    return footing;
}

}  // namespace talus
