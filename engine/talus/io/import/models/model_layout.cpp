#include "talus/io/import/models/model_layout.hpp"

#include <glm/glm.hpp>

#include <algorithm>
#include <map>
#include <optional>
#include <span>

namespace talus::model_import {
namespace {

struct Cluster {
    int firstNode = kNone;
    Bounds bounds{};
    std::vector<const Part*> parts{};

    void absorb(const Cluster& other) {
        firstNode = std::min(firstNode, other.firstNode);
        bounds.add(other.bounds);
        parts.insert(parts.end(), other.parts.begin(), other.parts.end());
    }
};

glm::vec2 inPlan(glm::vec3 point) {
    return {point.x, point.z};
}

/// How far apart two footprints are. It is negative if they overlap.
float footprintGap(const Bounds& a, const Bounds& b) {
    const glm::vec2 gaps = inPlan(glm::max(a.low - b.high, b.low - a.high));
    return std::max(gaps.x, gaps.y);
}

float footprintWidth(const Bounds& bounds) {
    return std::max(bounds.size().x, bounds.size().z);
}

/// The nodes below any empty ones that wrap the whole file, each with all that is under it.
std::map<int, Cluster> topLevelNodes(const SourceScene& scene, const std::vector<Part>& parts) {
    std::vector<std::size_t> partsBelow(scene.nodes.size());
    for (const Part& part : parts) {
        for (int node = scene.nodes[part.node].parent; node != kNone;
             node = scene.nodes[node].parent)
            ++partsBelow[node];
    }
    std::map<int, Cluster> tops;
    for (const Part& part : parts) {
        int top = part.node;
        while (scene.nodes[top].parent != kNone &&
               partsBelow[scene.nodes[top].parent] < parts.size())
            top = scene.nodes[top].parent;
        Cluster& cluster = tops.try_emplace(top, Cluster{top}).first->second;
        cluster.parts.push_back(&part);
        for (const Corner& corner : part.corners) cluster.bounds.add(corner.position);
    }
    return tops;
}

/// Something in mid-air, such as a loose leaf, belongs to the nearest thing that stands.
void attachFloating(std::vector<Cluster>& clusters) {
    constexpr float kHighestFoot = 0.25F;  // as a share of the height of all
    Bounds all;
    for (const Cluster& cluster : clusters) all.add(cluster.bounds);
    const auto floating =
        std::stable_partition(clusters.begin(), clusters.end(), [&](const Cluster& cluster) {
            return cluster.bounds.low.y - all.low.y <=
                   std::max(kHighestFoot * all.size().y, cluster.bounds.size().y);
        });
    for (const Cluster& loose : std::span(floating, clusters.end())) {
        std::ranges::min_element(clusters.begin(), floating, {}, [&](const Cluster& other) {
            return footprintGap(loose.bounds, other.bounds);
        })->absorb(loose);
    }
    clusters.erase(floating, clusters.end());
}

/// The lowest solid part of a model, if it is tall and that part is narrow.
std::optional<Bounds> trunkFootOf(const Model& model, const Bounds& whole) {
    constexpr float kFootHeight = 0.1F;    // as a share of the model's
    constexpr float kWidestTrunk = 0.35F;  // as a share of the model's width
    constexpr float kLeastHeight = 0.6F;   // likewise
    Bounds foot;
    for (const Model::Vertex& vertex : model.vertices) {
        if (vertex.position.y <= whole.low.y + kFootHeight * whole.size().y &&
            !model.isLeaf(vertex))
            foot.add(vertex.position);
    }
    const float width = footprintWidth(whole);
    if (foot.empty() || footprintWidth(foot) > kWidestTrunk * width ||
        whole.size().y < kLeastHeight * width)
        return std::nullopt;
    return foot;
}

/// An origin at the very edge, as at the corner of a house, makes a poor centre.
bool isWellInside(glm::vec3 point, const Bounds& bounds) {
    constexpr float kReach = 0.4F;  // from the middle, as a share of the size
    return glm::all(glm::lessThanEqual(inPlan(glm::abs(point - bounds.centre())),
                                       kReach * inPlan(bounds.size())));
}

}  // namespace

std::vector<PartGroup> groupByFootprint(const SourceScene& scene, const std::vector<Part>& parts,
                                        Notes& notes) {
    constexpr std::size_t kMaxModels = 16;
    constexpr std::size_t kMaxClusters = 1024;  // as each is compared with all
    constexpr float kTouching = 0.001F;         // as a share of the width
    std::vector<Cluster> clusters;
    for (auto& [node, top] : topLevelNodes(scene, parts)) {
        Cluster& added = top;
        const auto touches = [&](const Cluster& other) {
            return footprintGap(added.bounds, other.bounds) <=
                   kTouching * footprintWidth(other.bounds);
        };
        for (auto other = std::ranges::find_if(clusters, touches); other != clusters.end();
             other = std::ranges::find_if(clusters, touches)) {
            other->absorb(added);
            added = std::move(*other);
            clusters.erase(other);
        }
        if (clusters.size() < kMaxClusters)
            clusters.push_back(std::move(added));
        else
            clusters.back().absorb(added);
    }
    attachFloating(clusters);
    std::ranges::sort(clusters, {}, &Cluster::firstNode);
    if (clusters.size() > kMaxModels) {
        notes.push_back(fmt::format(
            "More than {0} things stand side by side in it, and the first {0} are kept.",
            kMaxModels));
        clusters.resize(kMaxModels);
    } else if (clusters.size() > 1) {
        notes.push_back(fmt::format(
            "The {} things that stand side by side in it are separate models.", clusters.size()));
    }
    std::vector<PartGroup> groups;
    for (Cluster& cluster : clusters) {
        const glm::dvec3 origin(scene.nodes[cluster.firstNode].fileFromNode[3]);
        groups.push_back({std::move(cluster.parts),
                          clusters.size() > 1 ? scene.uprightFromFile * origin : glm::dvec3(0)});
    }
    return groups;
}

Result<> standOnOrigin(Model& model, glm::vec3 origin, double metresPerUnit) {
    constexpr float kFlattest = 1e-6F;  // its height over its width
    Bounds whole;
    for (const Model::Vertex& vertex : model.vertices) whole.add(vertex.position);
    const float height = whole.size().y;
    if (!(height > kFlattest * footprintWidth(whole)))
        return fail("it has no height; is another axis up?");

    const Bounds base = trunkFootOf(model, whole).value_or(whole);
    glm::vec3 foot = isWellInside(origin, base) ? origin : base.centre();
    foot.y = whole.low.y;
    for (Model::Vertex& vertex : model.vertices)
        vertex.position = (vertex.position - foot) / height;
    model.pivot = -foot / height;
    model.heightMetres = static_cast<float>(height * metresPerUnit);
    if (!std::isnormal(model.heightMetres) || model.heightMetres < 0)
        return damagedModel("its size in metres is impossible");
    return {};
}

}  // namespace talus::model_import
