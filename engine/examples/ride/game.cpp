#include "game.hpp"

#include <glm/geometric.hpp>

#include <algorithm>

namespace ride {
namespace {

glm::dvec3 onGround(const talus::Ground& ground, glm::dvec3 point) {
    return {point.x, ground.displacedHeightAt(point.x, point.z), point.z};
}

}  // namespace

void Game::step(const talus::Ground& ground, Controls controls, double seconds) {
    constexpr double kTopSpeed = 14;
    constexpr double kThrowSpeed = 26;
    constexpr glm::dvec3 kUp(0, 1, 0);
    heading += 80 * controls.steer * seconds;
    mount = onGround(ground,
                     mount + talus::directionOf(heading, 0) * kTopSpeed * controls.speed * seconds);
    pace = controls.speed;
    ridden += kTopSpeed * pace * seconds;
    target = onGround(ground, target);

    reload -= seconds;
    if (controls.throwing && reload <= 0) {
        reload = 0.5;
        balls.push_back({mount + 2.2 * kUp, -kThrowSpeed * mountAxes(ground)[2] + 4.0 * kUp});
    }
    for (Ball& ball : balls) {
        if (ball.burstFor >= 0) {
            ball.burstFor += seconds;
            continue;
        }
        ball.velocity -= 9.81 * seconds * kUp;
        // Tested along its whole path, so that a slow frame cannot carry it through anything.
        const glm::dvec3 way = glm::normalize(ball.velocity);
        const double length = glm::length(ball.velocity) * seconds;
        const double toGround = ground.intersect(ball.position, way).value_or(length + 1);
        const glm::dvec3 bullseye = target + kTargetRadius * kUp;
        const double nearest =
            std::clamp(glm::dot(bullseye - ball.position, way), 0.0, std::min(length, toGround));
        const bool hit = glm::distance(ball.position + nearest * way, bullseye) < kTargetRadius;
        ball.position += way * (hit ? nearest : std::min(length, toGround));
        if (!hit && toGround > length) continue;
        ball.burstFor = 0;
        ++(hit ? targetHits : groundHits);
        if (hit) target += 45.0 * talus::directionOf(heading + (targetHits % 2 == 0 ? -35 : 35), 0);
    }
    std::erase_if(balls, [](const Ball& ball) { return ball.burstFor > kBurstSeconds; });
}

glm::dmat3 Game::mountAxes(const talus::Ground& ground) const {
    const glm::dvec3 up = ground.normalAt(mount.x, mount.z);
    const glm::dvec3 right = glm::normalize(glm::cross(talus::directionOf(heading, 0), up));
    return {right, up, glm::cross(right, up)};
}

talus::Camera Game::camera(const talus::Ground& ground) const {
    glm::dvec3 eye = onGround(ground, mount - 8.0 * talus::directionOf(heading - 14, 0));
    eye.y = std::max(eye.y + 1.5, mount.y + 3.6);
    return {eye, heading - 6, -9, 55};
}

}  // namespace ride
