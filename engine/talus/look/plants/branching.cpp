#include "talus/look/plants/branching.hpp"

#include <glm/glm.hpp>
#include <glm/gtc/constants.hpp>

#include <algorithm>

#include "talus/look/golden_angle.hpp"

namespace talus::plant {
namespace {

using glm::vec3;

/// A unit vector square to `direction`, which is level unless that is nearly upright.
vec3 sideOf(vec3 direction) {
    return glm::normalize(
        glm::cross(direction, std::abs(direction.y) < 0.9F ? kUp : vec3(1, 0, 0)));
}

struct Grower {
    Model& model;
    const Habit& habit;
    Random& random;

    void addLeaves(const Stem& twig) const {
        const float warmth = random.between(-0.12F, 0.12F);
        const vec3 shade = vec3(1 + warmth, 1, 1 - warmth) * random.between(0.85F, 1.15F);
        for (int i = 0; i < habit.spraysPerTwig; ++i) {
            const float along = 1 - 0.8F * i / habit.spraysPerTwig;
            const vec3 way = glm::normalize(twig.directionAt(along) + 0.9F * anyDirection(random) -
                                            habit.sprayDroop * kUp);
            const float length = habit.sprayLength * random.between(0.75F, 1.25F);
            const vec3 side = glm::normalize(glm::cross(way, 0.6F * kUp + anyDirection(random)));
            addSpray(model, twig.at(along), length * way, 0.5F * length * side, habit.leaves,
                     shade);
        }
    }

    void branch(const Stem& parent, std::size_t order, float radius, float vigour) const {
        constexpr float kThinnestDrawn = 0.0011F;
        if (order == habit.orders.size()) return addLeaves(parent);
        const Branching& rule = habit.orders[order];
        const float firstTurn = random.between(0, glm::two_pi<float>());
        for (int i = 0; i < rule.count; ++i) {
            const float share = rule.count > 1 ? 1.0F * i / (rule.count - 1) : 0;
            const float along = glm::mix(rule.start, 1.0F, share);
            const vec3 axis = parent.directionAt(along);
            const vec3 side = sideOf(axis);
            const float turn = firstTurn + kGoldenAngle * i;
            const float angle =
                glm::mix(rule.angles.x, rule.angles.y, share) * random.between(0.8F, 1.2F);
            const vec3 way =
                std::cos(angle) * axis +
                std::sin(angle) * (std::cos(turn) * side + std::sin(turn) * glm::cross(axis, side));
            const float length = vigour * glm::mix(rule.lengths.x, rule.lengths.y, share) *
                                 random.between(0.75F, 1.2F);
            const Stem stem = growStem(parent.at(along), length * way, rule.bending, random);
            const float own = order == 0 ? radius : radius * (0.55F - 0.3F * along);
            if (own > kThinnestDrawn) addWood(model, stem, {own, 0.25F * own}, habit.bark);
            branch(stem, order + 1, own, order == 0 ? 1 : std::sqrt(length / rule.lengths.x));
        }
    }
};

}  // namespace

vec3 around(float angle) {
    return {std::cos(angle), 0, std::sin(angle)};
}

vec3 anyDirection(Random& random) {
    const float y = random.between(-1, 1);
    return around(glm::two_pi<float>() * random.next()) * std::sqrt(1 - y * y) + y * kUp;
}

vec3 Stem::at(float along) const {
    const float place = std::clamp(along, 0.0F, 0.9999F) * static_cast<float>(points.size() - 1);
    const auto first = static_cast<std::size_t>(place);
    return glm::mix(points[first], points[first + 1], glm::fract(place));
}

vec3 Stem::directionAt(float along) const {
    return glm::normalize(at(along + 0.05F) - at(along - 0.05F));
}

Stem growStem(vec3 from, vec3 reach, const Bending& bending, Random& random) {
    Stem stem{{from}};
    const float share = 1.0F / bending.segments;
    vec3 way = glm::normalize(reach);
    for (int i = 1; i <= bending.segments; ++i) {
        stem.points.push_back(stem.points.back() + share * glm::length(reach) * way);
        way = glm::normalize(way + share * (2 * i * share * bending.tipRise - bending.droop) * kUp +
                             std::sqrt(share) * bending.wander * anyDirection(random));
    }
    return stem;
}

void addWood(Model& model, const Stem& stem, glm::vec2 radii, const Bark& bark) {
    const int sides = radii.x > 0.008F ? 9 : radii.x > 0.004F ? 5 : 3;
    const int segments = static_cast<int>(stem.points.size()) - 1;
    const float repeats = glm::distance(stem.points[0], stem.points[1]) / (7 * radii.x);
    const vec3 firstSide = sideOf(glm::normalize(stem.points.back() - stem.points.front()));
    const auto vertex = [&](int ring, int side) {
        const float along = 1.0F * ring / segments;
        const vec3 axis = stem.directionAt(along);
        const vec3 across = glm::normalize(glm::cross(axis, firstSide));
        const float angle = glm::two_pi<float>() * side / sides;
        const vec3 out = std::cos(angle) * glm::cross(across, axis) + std::sin(angle) * across;
        const float flare = ring == 0 ? 1.25F : 1;
        return Model::Vertex{stem.points[ring] + out * flare * glm::mix(radii.x, radii.y, along),
                             out,
                             {bark.color, 0},
                             {1.0F * side / sides, repeats * ring, bark.picture}};
    };
    for (int ring = 0; ring < segments; ++ring) {
        for (int side = 0; side < sides; ++side)
            model.addQuad(vertex(ring, side), vertex(ring, side + 1), vertex(ring + 1, side + 1),
                          vertex(ring + 1, side));
    }
}

void addSpray(Model& model, vec3 from, vec3 reach, vec3 side, int picture, vec3 shade) {
    const auto vertex = [&](float u, float v) {
        return Model::Vertex{
            from + v * reach + (2 * u - 1) * side, kUp, {shade, 1}, {u, v, picture}};
    };
    model.addQuad(vertex(0, 0), vertex(1, 0), vertex(1, 1), vertex(0, 1));
}

void addFrond(Model& model, const Stem& stem, float halfWidth, float fold, int picture,
              vec3 shade) {
    const int segments = static_cast<int>(stem.points.size()) - 1;
    const vec3 side = glm::normalize(glm::cross(stem.points.back() - stem.points.front(), kUp));
    const auto vertex = [&](int ring, float across) {
        const float along = 1.0F * ring / segments;
        const vec3 below = glm::cross(stem.directionAt(along), side);
        return Model::Vertex{
            stem.points[ring] + halfWidth * (across * std::cos(fold) * side +
                                             std::abs(across) * std::sin(fold) * below),
            kUp,
            {shade, 1},
            {0.5F + 0.5F * across, along, picture}};
    };
    for (int ring = 0; ring < segments; ++ring) {
        for (const float edge : {-1.0F, 1.0F})
            model.addQuad(vertex(ring, 0), vertex(ring, edge), vertex(ring + 1, edge),
                          vertex(ring + 1, 0));
    }
}

void addBranches(Model& model, const Habit& habit, Random& random) {
    // Roots reach below the ground, which may slope.
    Grower{model, habit, random}.branch({{-0.04F * kUp, -0.03F * kUp}}, 0, habit.radius, 1);
}

}  // namespace talus::plant
