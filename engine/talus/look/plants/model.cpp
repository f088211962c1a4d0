#include "talus/look/plants/model.hpp"

#include <glm/glm.hpp>

#include <array>
#include <numbers>

#include "talus/core/hash.hpp"

namespace talus {
namespace {

using glm::vec3;
constexpr float kFullCircle = 2 * std::numbers::pi_v<float>;
constexpr glm::vec4 kBark(0.075F, 0.055F, 0.04F, 0);
constexpr vec3 kUp(0, 1, 0);

vec3 around(float angle) {
    return {std::cos(angle), 0, std::sin(angle)};
}

vec3 anyDirection(Random& random) {
    const float y = random.between(-1, 1);
    return around(kFullCircle * random.next()) * std::sqrt(1 - y * y) + y * kUp;
}

void addLimb(Model& model, vec3 from, vec3 to, float fromRadius, float toRadius) {
    constexpr int kSides = 5;
    for (int i = 0; i < kSides; ++i) {
        const vec3 a = around(kFullCircle * i / kSides);
        const vec3 b = around(kFullCircle * (i + 1) / kSides);
        model.addTriangle(from + a * fromRadius, to + a * toRadius, from + b * fromRadius, kBark);
        model.addTriangle(from + b * fromRadius, to + a * toRadius, to + b * toRadius, kBark);
    }
}

/// Leaves take the normal of the crown around them, so that it is lit as one soft mass.
void addLeaf(Model& model, const std::array<vec3, 3>& corners, vec3 normal,
             const std::array<float, 3>& shades) {
    for (int i = 0; i < 3; ++i)
        model.vertices.push_back({corners[i], glm::normalize(normal), {vec3(shades[i]), 1}});
}

/// Whorls of drooping branches, each a row of sprays.
Model conifer() {
    Model model;
    Random random(1);
    addLimb(model, -0.05F * kUp, 0.95F * kUp, 0.016F, 0.002F);
    constexpr int kBranches = 190;
    for (int i = 0; i < kBranches; ++i) {
        const float up = 0.14F + 0.86F * std::pow((i + 0.5F) / kBranches, 1.15F);
        const float length = (0.012F + 0.225F * (1 - up)) * random.between(0.65F, 1.15F);
        const vec3 out = around(2.4F * i + random.next());
        const vec3 side = glm::cross(out, kUp);
        const float shade = random.between(0.75F, 1.25F);
        const auto along = [&](float t) {
            return up * kUp + length * (t * out - (0.6F - 0.25F * t) * t * kUp);
        };
        addLeaf(model, {along(0) + 0.02F * kUp, along(1), along(0.45F) - 0.4F * length * kUp},
                out + 0.3F * kUp, {0.35F * shade, 1.1F * shade, 0.5F * shade});
        const int sprays = up < 0.7F ? 6 : 2;
        for (int k = 0; k < sprays; ++k) {
            const float t = 0.2F + 0.6F * (k + random.next()) / sprays;
            const vec3 tip =
                along(t + 0.2F) +
                length * ((k % 2 == 0 ? 0.42F : -0.42F) * (1.2F - t) * side - 0.15F * kUp);
            addLeaf(model, {along(t - 0.15F), along(t + 0.22F), tip},
                    out + 0.7F * kUp + 0.4F * anyDirection(random),
                    {(0.3F + t) * shade, (0.55F + t) * shade, 1.3F * shade});
        }
    }
    return model;
}

/// A trunk that forks into limbs, each ending in a ball of leaves.
Model broadleaf() {
    Model model;
    Random random(2);
    const vec3 fork = 0.27F * kUp;
    const vec3 heart = 0.58F * kUp;
    addLimb(model, -0.05F * kUp, fork, 0.026F, 0.018F);
    constexpr int kClumps = 24;
    for (int i = 0; i < kClumps; ++i) {
        const float y = 1 - 1.65F * (i + 0.5F) / kClumps;
        const vec3 centre =
            heart + (around(2.4F * i) * std::sqrt(1 - y * y) * 0.27F + 0.3F * y * kUp) *
                        random.between(0.7F, 1.1F);
        if (i % 3 == 0) addLimb(model, fork, centre, 0.012F, 0.003F);
        const float radius = random.between(0.085F, 0.135F);
        const float clumpShade = random.between(0.85F, 1.2F);
        for (int k = 0; k < 80; ++k) {
            // A few large dark leaves fill the inside.
            const bool inner = k < 8;
            const vec3 out = anyDirection(random);
            const vec3 at = centre + out * radius * (inner ? 0.25F : random.between(0.7F, 1.1F));
            const float size = inner ? 0.1F : random.between(0.022F, 0.036F);
            const vec3 u = size * glm::normalize(glm::cross(out, anyDirection(random)));
            const vec3 v = glm::cross(glm::normalize(out + 0.6F * anyDirection(random)), u);
            const float shade = inner
                                    ? 0.45F
                                    : clumpShade * random.between(0.8F, 1.2F) *
                                          (0.55F + 1.5F * glm::distance(at, heart) + 0.25F * out.y);
            addLeaf(model, {at + u, at - 0.5F * u + 0.85F * v, at - 0.5F * u - 0.85F * v},
                    out + 4.0F * (at - heart) + 0.3F * kUp, {shade, shade, shade});
        }
    }
    return model;
}

/// A ball cut by random planes, and partly buried.
Model boulder() {
    Random random(3);
    std::array<vec3, 22> cuts{};
    for (vec3& cut : cuts) cut = anyDirection(random) / random.between(0.62F, 0.95F);
    constexpr int kSteps = 12;
    const auto point = [&](int ring, int step) {
        const float tilt = kFullCircle / 2 * ring / (kSteps - 2);
        const vec3 out =
            around(kFullCircle * (step % kSteps + 0.5F * (ring % 2)) / kSteps) * std::sin(tilt) +
            std::cos(tilt) * kUp;
        float reach = 1;
        for (const vec3 cut : cuts) reach = std::max(reach, glm::dot(cut, out));
        return out / reach * vec3(1.25F, 0.95F, 0.95F) + 0.25F * kUp;
    };
    Model model;
    for (int ring = 0; ring < kSteps - 3; ++ring) {
        for (int step = 0; step < kSteps; ++step) {
            const auto shade = [&] {
                return glm::vec4(vec3(random.between(0.9F, 1.1F) * (1.15F - 0.09F * ring)), 1);
            };
            if (ring > 0)
                model.addTriangle(point(ring, step), point(ring, step + 1), point(ring + 1, step),
                                  shade());
            model.addTriangle(point(ring, step + 1), point(ring + 1, step + 1),
                              point(ring + 1, step), shade());
        }
    }
    return model;
}

}  // namespace

void Model::addTriangle(vec3 a, vec3 b, vec3 c, glm::vec4 color) {
    const vec3 across = glm::cross(b - a, c - a);
    const vec3 normal = glm::length(across) > 0 ? glm::normalize(across) : kUp;
    for (const vec3 corner : {a, b, c}) vertices.push_back({corner, normal, color});
}

Model generateModel(Prop prop) {
    return prop == Prop::Conifer ? conifer() : prop == Prop::Broadleaf ? broadleaf() : boulder();
}

}  // namespace talus
