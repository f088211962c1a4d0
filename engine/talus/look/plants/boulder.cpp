#include "talus/look/plants/boulder.hpp"

#include <glm/glm.hpp>

#include <algorithm>

#include "talus/core/shared_counts.hpp"
#include "talus/look/golden_angle.hpp"
#include "talus/look/plants/branching.hpp"

namespace talus::plant {
namespace {

using glm::vec3;

/// The solid keeps what is within `distance` along `normal`.
struct Cut {
    vec3 normal;
    float distance;
};

std::vector<vec3> clipped(const std::vector<vec3>& corners, Cut cut) {
    std::vector<vec3> kept;
    for (std::size_t i = 0; i < corners.size(); ++i) {
        const vec3 from = corners[i];
        const vec3 to = corners[(i + 1) % corners.size()];
        const float before = glm::dot(from, cut.normal) - cut.distance;
        const float after = glm::dot(to, cut.normal) - cut.distance;
        if (before <= 0) kept.push_back(from);
        if (before * after < 0) kept.push_back(glm::mix(from, to, before / (before - after)));
    }
    return kept;
}

/// Three sets of joints bound a block, and smaller breaks take off its corners.
std::vector<Cut> cutsOfBlock(int breaks, Random& random) {
    const vec3 first = anyDirection(random);
    const vec3 second = glm::normalize(glm::cross(first, anyDirection(random)));
    std::vector<Cut> cuts;
    for (const vec3 joint : {first, second, glm::cross(first, second)}) {
        for (const float side : {-1.0F, 1.0F})
            cuts.push_back({glm::normalize(side * joint + 0.25F * anyDirection(random)),
                            random.between(0.6F, 0.85F)});
    }
    for (int i = 0; i < breaks; ++i)
        cuts.push_back({anyDirection(random), random.between(0.8F, 1.05F)});
    return cuts;
}

/// Each face is flat, and takes its own part of the picture.
void addBlock(Model& model, vec3 centre, float radius, int breaks, Random& random) {
    const std::vector<Cut> cuts = cutsOfBlock(breaks, random);
    for (const Cut& face : cuts) {
        const vec3 u = glm::normalize(glm::cross(face.normal, anyDirection(random)));
        const vec3 v = glm::cross(face.normal, u);
        std::vector<vec3> corners;
        for (const vec3 way : {u, v, -u, -v})
            corners.push_back(face.distance * face.normal + 4.0F * way);
        for (const Cut& other : cuts) {
            if (&other != &face) corners = clipped(corners, other);
        }
        const float shade = random.between(0.88F, 1.12F);
        for (std::size_t i = 2; i < corners.size(); ++i) {
            for (const vec3 corner : {corners[0], corners[i - 1], corners[i]}) {
                const vec3 point = centre + radius * corner;
                const float stain = std::clamp(0.75F + 0.5F * point.y, 0.6F, 1.1F);
                model.vertices.push_back({point,
                                          glm::normalize(face.normal + 0.3F * corner),
                                          {vec3(shade * stain), 1},
                                          {0.55F * glm::dot(point, u), 0.55F * glm::dot(point, v),
                                           glsl::kStonePicture}});
            }
        }
    }
}

}  // namespace

void addBoulder(Model& model, Random& random) {
    addBlock(model, {-0.15F, 0.25F, 0}, 1, 26, random);
    addBlock(model, {0.6F, 0.1F, 0.2F}, 0.7F, 14, random);
    for (int i = 0; i < 6; ++i)
        addBlock(model, around(kGoldenAngle * i) * random.between(0.9F, 1.4F),
                 random.between(0.14F, 0.36F), 4, random);
}

}  // namespace talus::plant
