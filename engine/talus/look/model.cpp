#include "talus/look/model.hpp"

#include <glm/glm.hpp>

#include <algorithm>
#include <array>

#include "talus/core/shared_counts.hpp"

namespace talus {
namespace {

using glm::vec3;

/// Leaf area per volume, in a box around a model.
class LeafDensity {
public:
    explicit LeafDensity(const Model& model) {
        for (const Model::Vertex& vertex : model.vertices) {
            low_ = glm::min(low_, vertex.position - 0.01F);
            high_ = glm::max(high_, vertex.position + 0.01F);
        }
        const vec3 voxel = (high_ - low_) / float{kSide};
        step_ = std::cbrt(voxel.x * voxel.y * voxel.z);
        for (std::size_t i = 0; i < model.vertices.size(); i += 3) {
            if (!model.isLeaf(model.vertices[i])) continue;
            const vec3 a = model.vertices[i].position;
            const vec3 b = model.vertices[i + 1].position;
            const vec3 c = model.vertices[i + 2].position;
            density_[indexOf((a + b + c) / 3.0F)] +=
                glm::length(glm::cross(b - a, c - a)) / (2 * step_ * step_ * step_);
        }
    }

    /// The share of light that reaches a point from a direction.
    float transmittance(vec3 point, vec3 direction) const {
        constexpr float kBlockedShare = 0.24F;  // a card is mostly gaps, and seen at a slant
        float depth = 0;
        for (point += 0.7F * step_ * direction; point == glm::clamp(point, low_, high_);
             point += step_ * direction)
            depth += density_[indexOf(point)] * step_;
        return std::exp(-kBlockedShare * depth);
    }

private:
    static constexpr int kSide = 16;

    int indexOf(vec3 point) const {
        const glm::ivec3 at =
            glm::min(glm::ivec3((point - low_) / (high_ - low_) * float{kSide}), kSide - 1);
        return (at.z * kSide + at.y) * kSide + at.x;
    }

    vec3 low_{0};
    vec3 high_{0};
    float step_ = 0;
    std::array<float, std::size_t{kSide} * kSide * kSide> density_{};
};

}  // namespace

bool Model::isLeaf(const Vertex& vertex) const {
    const auto index = static_cast<int>(vertex.texture.z);
    return materials.empty() ? index >= glsl::kSprucePicture : materials[index].cutoff > 0;
}

void Model::addTriangle(vec3 a, vec3 b, vec3 c, glm::vec4 color) {
    const vec3 across = glm::cross(b - a, c - a);
    const vec3 normal = glm::length(across) > 0 ? glm::normalize(across) : vec3(0, 1, 0);
    for (const vec3 corner : {a, b, c}) vertices.push_back({corner, normal, color});
}

void shadeByLeaves(Model& model) {
    // The twelve corners of an icosahedron.
    constexpr float kLong = 0.85065F;
    constexpr float kShort = 0.52573F;
    std::array<vec3, 12> directions{};
    for (int i = 0; i < std::ssize(directions); ++i) {
        directions[i][i / 4] = i % 2 == 0 ? kLong : -kLong;
        directions[i][(i / 4 + 1) % 3] = i % 4 < 2 ? kShort : -kShort;
    }
    const LeafDensity density(model);
    for (Model::Vertex& vertex : model.vertices) {
        glm::vec4 light(0);  // its first harmonic, and its mean
        for (const vec3 direction : directions)
            light += glm::vec4(3.0F * direction, 1) *
                     density.transmittance(vertex.position, direction) /
                     static_cast<float>(directions.size());
        if (model.isLeaf(vertex)) {
            vertex.normal = vec3(light) * 1.15F;
            vertex.diffused = 0.75F * light.w;
        } else {
            vertex.normal *= std::min(0.1F + 1.2F * light.w, 1.0F);
        }
    }
}

bool Model::hasLeaves() const {
    return std::ranges::any_of(materials,
                               [](const Material& material) { return material.cutoff > 0; });
}

void finishModel(Model& model) {
    constexpr float kFootHeight = 0.15F;
    constexpr float kLeastFootShare = 0.2F;  // of its radius, as for a fern, which is all leaves
    model.radius = 0;
    for (const Model::Vertex& vertex : model.vertices) {
        const float reach = std::hypot(vertex.position.x, vertex.position.z);
        model.radius = std::max(model.radius, reach);
        if (vertex.position.y < kFootHeight && !model.isLeaf(vertex))
            model.footRadius = std::max(model.footRadius, reach);
    }
    model.footRadius = std::max(model.footRadius, kLeastFootShare * model.radius);
    if (model.hasLeaves()) shadeByLeaves(model);
}

}  // namespace talus
