#include "talus/render/resources/prop_objects.hpp"

#include "talus/lod/frustum.hpp"

namespace talus {

void PropObjects::update(const PassContext& context, const Catalogue& catalogue,
                         bool groundChanged) {
    const SceneLook& look = context.frame.look;
    const Terrain& terrain = context.terrain.drawable().terrain;
    auto known = std::exchange(grounds_, {});
    if (groundChanged) known.clear();
    standing_.clear();
    largest_ = 0;
    if (catalogue.ofStructures) {
        constexpr double kTallestPier = 100;
        standing_.push_back({*catalogue.ofStructures,
                             {0, terrain.range.max, 0},
                             {{0, 0, 0, 1}, {1, 1, 1, 0}, {0, 0}},
                             glm::length(terrain.heights->size) + terrain.range.span()});
        largest_ = std::min<double>(kTallestPier, terrain.range.span() + 1);
    }
    if (look.objects.empty()) return;
    const Relief relief(terrain, look);
    for (std::size_t i = 0; i < look.objects.size(); ++i) {
        const ObjectOptions& object = look.objects[i];
        if (catalogue.ofObjects[i] < 0) continue;
        const PlantKind& kind = catalogue.kinds[catalogue.ofObjects[i]];
        const std::pair at(object.at.x, object.at.y);
        const double ground = grounds_[at] =
            known.contains(at) ? known[at] : relief.heightAt(object.at);
        const auto height = static_cast<float>(kind.metres * object.scale);
        const auto turn = static_cast<float>(glm::radians(object.yaw));
        const glm::vec2 rise = riseOn(terrain.normalAt(object.at), object.tilt);
        const glm::dvec3 pivot = height * (orientationOf(turn, rise) * pivotOf(kind));
        standing_.push_back({catalogue.ofObjects[i],
                             glm::dvec3(object.at.x, ground + object.lift, object.at.y) - pivot,
                             {{0, 0, 0, height}, {1, 1, 1, turn}, rise},
                             height * std::hypot(kind.radius, 1.0)});
        largest_ = std::max(largest_, standing_.back().radius);
    }
}

void PropObjects::select(const PropQuery& query, PropSelection& selection) const {
    for (const Standing& object : standing_) {
        const glm::dvec3 root = object.root - query.origin;
        if (!reachesInside(query.planes, root - object.radius, root + object.radius)) continue;
        PropInstance& instance = selection.meshes[object.kind].emplace_back(object.instance);
        instance.root += glm::vec4(root, 0);
    }
}

}  // namespace talus
