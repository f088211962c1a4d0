#include "app/camera_control.hpp"

#include <glm/glm.hpp>

namespace talus {
namespace {

constexpr double kTurnPerSecond = 70;  // degrees
constexpr double kLookPerViewHeight = 110;
constexpr double kOrbitPerViewHeight = 160;
constexpr double kAltitudesPerSecond = 0.9;
constexpr double kSecondsPerNotch = 0.2;
constexpr double kFastFactor = 4;

/// Metres to the ground below, or to the world's edge from outside it.
double altitude(glm::dvec3 position, const Terrain& ground) {
    const glm::dvec2 at(position.x, position.z);
    const double beside = ground.heights->distanceOutside(at);
    return std::hypot(position.y - ground.surfaceAt(at), beside);
}

void keepAboveGround(Camera& camera, const Terrain& ground) {
    constexpr double kFurthest = 1e8;  // metres: within what a project can hold
    const double clearance = eyeClearance(ground);
    camera.position = glm::clamp(camera.position, -kFurthest, kFurthest);
    const glm::dvec2 at(camera.position.x, camera.position.z);
    if (ground.heights->distanceOutside(at) > clearance) return;
    camera.position.y = std::max(camera.position.y, ground.surfaceAt(at) + clearance);
}

void turn(Camera& camera, glm::dvec2 degrees) {
    if (degrees == glm::dvec2(0)) return;
    camera.yaw = glm::mod(camera.yaw + degrees.x, 360.0);
    camera.pitch = std::clamp(camera.pitch + degrees.y, -89.0, 89.0);
}

/// Speed changes with altitude on the way, so a long frame is flown as many short steps.
void fly(Camera& camera, glm::dvec3 move, glm::dvec2 turning, double pace, const Terrain& ground,
         double seconds) {
    constexpr double kLongestStep = 1.0 / 500;
    const int steps = static_cast<int>(std::ceil(seconds / kLongestStep));
    for (int i = 0; i < steps; ++i) {
        const double step = seconds / steps;
        turn(camera, turning * kTurnPerSecond * step);
        const double speed =
            kAltitudesPerSecond * (altitude(camera.position, ground) + 3 * eyeClearance(ground));
        const glm::dvec3 direction =
            move.x * camera.right() + glm::dvec3(0, move.y, 0) + move.z * camera.forward();
        camera.position += direction / std::max(glm::length(direction), 1.0) * pace * speed * step;
        keepAboveGround(camera, ground);
    }
}

void walk(Camera& camera, const CameraInput& input, const Relief& relief, double pace,
          double seconds) {
    constexpr double kMetresPerSecond = 2.2;
    const Terrain& ground = relief.terrain();
    turn(camera, input.turn * kTurnPerSecond * seconds);
    const glm::dvec3 way =
        input.move.x * camera.right() + input.move.z * directionOf(camera.yaw, 0);
    const glm::dvec3 to =
        camera.position + way / std::max(glm::length(way), 1.0) * kMetresPerSecond * pace * seconds;
    const Heightfield& field = *ground.heights;
    const glm::dvec2 at =
        glm::clamp({to.x, to.z}, field.centre - field.size / 2.0, field.centre + field.size / 2.0);
    double floor = relief.surfaceAt(at);
    // One who is lower than a bridge's deck walks under it.
    if (const auto deck = ground.features.roads ? ground.features.roads->deckAt(at) : std::nullopt;
        deck && *deck < camera.position.y)
        floor = std::max(floor, *deck);
    camera.position = {at.x, floor + eyeClearance(ground), at.y};
}

glm::dvec3 pointUnder(const Camera& camera, glm::dvec2 pointer, double aspect,
                      const Terrain& ground) {
    for (const glm::dvec3 ray : {camera.rayThrough(pointer, aspect), camera.forward()}) {
        if (const auto distance = ground.intersect(camera.position, ray))
            return camera.position + *distance * ray;
    }
    const glm::dvec2 middle = ground.heights->centre;
    const glm::dvec3 centre(middle.x, ground.heightAt(middle), middle.y);
    return camera.position + camera.forward() * std::max(glm::distance(camera.position, centre),
                                                         altitude(camera.position, ground));
}

/// Turns the camera about `pivot`, which stays where it is on screen.
void orbit(Camera& camera, glm::dvec3 pivot, glm::dvec2 degrees) {
    const auto axes = [&] { return glm::dmat3(camera.right(), camera.up(), camera.forward()); };
    const glm::dvec3 inView = (pivot - camera.position) * axes();
    turn(camera, degrees);
    camera.position = pivot - axes() * inView;
}

}  // namespace

double eyeClearance(const Terrain& ground) {
    return std::min(1.7, ground.heights->size.x / 200);
}

void CameraControl::update(Camera& camera, const CameraInput& input, const Relief& relief,
                           double seconds) {
    const Terrain& ground = relief.terrain();
    if (std::exchange(drag_, input.drag) != input.drag && input.drag != Drag::None) {
        pivot_ = pointUnder(camera, input.drag == Drag::Pan ? input.pointer : glm::dvec2(0),
                            input.aspect, ground);
    }
    if (input.drag == Drag::Look) turn(camera, input.dragged * kLookPerViewHeight);
    if (input.drag == Drag::Orbit && input.dragged != glm::dvec2(0))
        orbit(camera, pivot_, input.dragged * kOrbitPerViewHeight);
    if (input.drag == Drag::Pan) {
        const double viewHeight =
            glm::dot(pivot_ - camera.position, camera.forward()) / camera.focalLength(1);
        camera.position -=
            viewHeight * (input.dragged.x * camera.right() + input.dragged.y * camera.up());
    }

    const double pace = input.fast ? kFastFactor : 1;
    if (input.walking) return walk(camera, input, relief, pace, seconds);
    if (input.move != glm::dvec3(0) || input.turn != glm::dvec2(0))
        fly(camera, input.move, input.turn, pace, ground, seconds);
    fly(camera, {0, 0, glm::sign(input.wheel)}, {}, pace, ground,
        kSecondsPerNotch * std::abs(input.wheel));
    keepAboveGround(camera, ground);
    camera = relief.lifted(camera, eyeClearance(ground));
}

}  // namespace talus
