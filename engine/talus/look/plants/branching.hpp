#pragma once

#include <glm/vec2.hpp>

#include "talus/core/hash.hpp"
#include "talus/core/shared_counts.hpp"
#include "talus/look/model.hpp"

/// The parts that plants are put together from. Lengths are in heights of the plant.
namespace talus::plant {

constexpr glm::vec3 kUp(0, 1, 0);

/// Level, and `angle` radians round from +x.
glm::vec3 around(float angle);
glm::vec3 anyDirection(Random& random);

/// A line through evenly spaced points.
struct Stem {
    std::vector<glm::vec3> points;

    /// `along` runs from 0 to 1.
    glm::vec3 at(float along) const;
    glm::vec3 directionAt(float along) const;
};

/// How a stem curves over its whole length, in about radians.
struct Bending {
    float droop = 0;    ///< Negative bends it upwards.
    float tipRise = 0;  ///< Lifts only its outer part.
    float wander = 0;
    int segments = 3;
};

/// `reach` is its first direction times its length.
Stem growStem(glm::vec3 from, glm::vec3 reach, const Bending& bending, Random& random);

struct Bark {
    glm::vec3 color{};  ///< Linear.
    int picture = glsl::kBarkPicture;
};

/// A tube that narrows from one radius to another. The thicker it is, the more sides it has.
void addWood(Model& model, const Stem& stem, glm::vec2 radii, const Bark& bark);

/// A picture of leaves whose stalk is at `from`. `side` reaches its edge.
void addSpray(Model& model, glm::vec3 from, glm::vec3 reach, glm::vec3 side, int picture,
              glm::vec3 shade);

/// The picture along a stem, as two halves that hang from it by `fold` radians.
void addFrond(Model& model, const Stem& stem, float halfWidth, float fold, int picture,
              glm::vec3 shade);

/// One order of branches, as in Weber and Penn, "Creation and Rendering of Realistic Trees", 1995.
struct Branching {
    int count = 1;       ///< On each stem of the order before.
    float start = 0;     ///< How far along that stem the first one is.
    glm::vec2 angles{};  ///< Radians off that stem, for the first and the last.
    glm::vec2 lengths{};
    Bending bending{};
};

/// A plant that branches again and again, and has its leaves on the last order.
struct Habit {
    std::vector<Branching> orders;
    float radius = 0;  ///< Of the first order.
    Bark bark;
    int leaves = 0;  ///< Their picture.
    int spraysPerTwig = 0;
    float sprayLength = 0;
    float sprayDroop = 0;
};

void addBranches(Model& model, const Habit& habit, Random& random);

}  // namespace talus::plant
