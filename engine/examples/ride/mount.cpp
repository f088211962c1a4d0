#include "mount.hpp"

#include <glm/ext/matrix_transform.hpp>
#include <glm/gtc/constants.hpp>

namespace ride {
namespace {

using glm::vec3;
using Vertices = std::vector<talus::SceneObject::Vertex>;

constexpr vec3 kCoat(0.17F, 0.07F, 0.03F);
constexpr vec3 kMane(0.02F, 0.015F, 0.012F);
constexpr vec3 kLeather(0.06F, 0.035F, 0.02F);
constexpr vec3 kJacket(0.35F, 0.035F, 0.03F);
constexpr vec3 kBreeches(0.4F, 0.34F, 0.24F);
constexpr vec3 kSkin(0.5F, 0.3F, 0.21F);

/// A row of balls, each a centre and a radius, and the skin between them.
void addLimb(Vertices& vertices, const std::vector<glm::vec4>& balls, vec3 color) {
    constexpr int kSides = 12;
    constexpr int kRings = 8;
    for (std::size_t i = 1; i < balls.size(); ++i) {
        const vec3 axis = glm::normalize(vec3(balls[i] - balls[i - 1]));
        const vec3 u = glm::normalize(glm::cross(axis, vec3(1, 0.1F, 0)));
        const auto vertex = [&](int ring, int side) {
            // The equator comes twice: once on each ball.
            const bool second = ring > kRings / 2;
            const glm::vec4 ball = balls[second ? i : i - 1];
            const float tilt = glm::pi<float>() * (second ? ring - 1 : ring) / kRings;
            const float turn = glm::two_pi<float>() * side / kSides;
            const vec3 normal =
                std::sin(tilt) * (std::cos(turn) * u + std::sin(turn) * glm::cross(axis, u)) -
                std::cos(tilt) * axis;
            return talus::SceneObject::Vertex{vec3(ball) + ball.w * normal, normal, color};
        };
        for (int quad = 0; quad < (kRings + 1) * kSides; ++quad) {
            for (const int corner : {0, 1, 3, 0, 3, 2})
                vertices.push_back(vertex(quad / kSides + corner / 2, quad % kSides + corner % 2));
        }
    }
}

Vertices horseAndRider() {
    Vertices body;
    addLimb(body,
            {{0, 1.25F, 0.55F, 0.32F},
             {0, 1.17F, 0, 0.33F},
             {0, 1.22F, -0.45F, 0.31F},
             {0, 1.62F, -0.8F, 0.16F},
             {0, 1.86F, -1.02F, 0.12F},
             {0, 1.58F, -1.36F, 0.07F}},
            kCoat);
    addLimb(body, {{0, 1.52F, -0.45F, 0.05F}, {0, 1.76F, -0.72F, 0.06F}, {0, 1.96F, -0.98F, 0.04F}},
            kMane);
    addLimb(body, {{0, 1.42F, 0.8F, 0.04F}, {0, 1.2F, 1.02F, 0.08F}, {0, 0.65F, 1.08F, 0.04F}},
            kMane);
    addLimb(body, {{0, 1.33F, 0.1F, 0.26F}, {0, 1.33F, -0.15F, 0.26F}}, kLeather);
    addLimb(body, {{0, 1.7F, 0, 0.16F}, {0, 2.05F, -0.05F, 0.18F}}, kJacket);
    addLimb(body, {{0, 2.22F, -0.07F, 0.05F}, {0, 2.35F, -0.09F, 0.095F}}, kSkin);
    addLimb(body, {{0, 2.38F, -0.06F, 0.105F}, {0, 2.4F, -0.12F, 0.09F}}, kMane);
    for (const float side : {-1.0F, 1.0F}) {
        addLimb(body, {{0.06F * side, 1.95F, -1.02F, 0.03F}, {0.08F * side, 2.08F, -1.02F, 0.008F}},
                kCoat);
        addLimb(body,
                {{0.19F * side, 2.1F, -0.05F, 0.06F},
                 {0.24F * side, 1.83F, -0.1F, 0.05F},
                 {0.07F * side, 1.76F, -0.38F, 0.04F}},
                kJacket);
        addLimb(body, {{0.12F * side, 1.62F, 0, 0.1F}, {0.33F * side, 1.33F, -0.24F, 0.07F}},
                kBreeches);
        addLimb(body,
                {{0.33F * side, 1.33F, -0.24F, 0.065F},
                 {0.37F * side, 0.95F, -0.14F, 0.05F},
                 {0.38F * side, 0.92F, -0.29F, 0.04F}},
                kMane);
    }
    return body;
}

/// It hangs from the origin.
Vertices leg() {
    Vertices leg;
    addLimb(leg, {{0, 0, 0, 0.15F}, {0, -0.62F, 0.04F, 0.055F}}, kCoat);
    addLimb(leg, {{0, -0.62F, 0.04F, 0.055F}, {0, -1.02F, 0.03F, 0.035F}, {0, -1.12F, 0, 0.06F}},
            kMane);
    return leg;
}

}  // namespace

Mount::Mount()
    : body_(std::make_shared<const Vertices>(horseAndRider())),
      leg_(std::make_shared<const Vertices>(leg())) {}

std::vector<talus::SceneObject> Mount::posed(glm::dvec3 position, const glm::mat3& axes,
                                             double metres, double pace) const {
    constexpr double kStrideMetres = 5;
    const auto swing =
        static_cast<float>(0.6 * pace * std::sin(glm::two_pi<double>() * metres / kStrideMetres));
    std::vector<talus::SceneObject> parts{{body_, position, axes}};
    // Diagonal legs swing together.
    for (const glm::vec2 corner : {glm::vec2(-1, -1), {-1, 1}, {1, -1}, {1, 1}}) {
        const vec3 hip(0.17F * corner.x, 1.17F, 0.05F + 0.53F * corner.y);
        parts.push_back(
            {leg_, position + glm::dvec3(axes * hip),
             axes * glm::mat3(glm::rotate(glm::mat4(1), swing * corner.x * corner.y, {1, 0, 0}))});
    }
    return parts;
}

}  // namespace ride
