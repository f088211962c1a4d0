#pragma once

#include <glm/mat3x3.hpp>

#include <vector>

#include "talus/scene/world.hpp"

namespace ride {

struct Controls {
    double speed = 0;  ///< -1..1.
    double steer = 0;
    bool throwing = false;
};

struct Ball {
    glm::dvec3 position{};
    glm::dvec3 velocity{};
    double burstFor = -1;  ///< Seconds since it burst; negative while it flies.
};

/// The rules, with no drawing in them. The ground is whatever land is passed in.
struct Game {
    static constexpr double kTargetRadius = 2.2;
    static constexpr double kBurstSeconds = 1.2;

    void step(const talus::Ground& ground, Controls controls, double seconds);

    /// The mount's right, up and back: it faces its heading, and tilts with the ground.
    glm::dmat3 mountAxes(const talus::Ground& ground) const;
    talus::Camera camera(const talus::Ground& ground) const;

    glm::dvec3 mount{};
    double ridden = 0;  ///< Metres.
    double pace = 0;
    double heading = 0;  ///< Degrees clockwise from north.
    glm::dvec3 target{0, 0, -24};
    std::vector<Ball> balls;
    double reload = 0;
    int groundHits = 0;
    int targetHits = 0;
};

}  // namespace ride
