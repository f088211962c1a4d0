#include "app/camera_control.hpp"

#include <glm/geometric.hpp>

#include "support.hpp"

namespace talus::test {
namespace {

Terrain slope() {
    return terrainOf(33, 10000, [](double, double z) { return -0.5 * z; });
}

Camera flown(Camera camera, const CameraInput& input, int frames, double seconds) {
    const Terrain terrain = slope();
    CameraControl control;
    const Relief relief(terrain, {});
    for (int i = 0; i < frames; ++i) control.update(camera, input, relief, seconds / frames);
    return camera;
}

TEST(CameraControl, SpeedFollowsAltitudeAndNotFrameRate) {
    const CameraInput input{.move = {1, 1, 0}, .turn = {0.5, 0}};
    const Camera start{{0, 100, 0}, 0, 0};
    const glm::dvec3 slow = flown(start, input, 3, 2).position;
    EXPECT_LT(glm::distance(slow, flown(start, input, 288, 2).position),
              0.005 * glm::distance(slow, start.position));

    const auto sideways = [](double height, bool fast) {
        return flown({{0, height, 0}, 0, 0}, {.move = {1, 0, 0}, .fast = fast}, 1, 0.1).position.x;
    };
    EXPECT_NEAR(sideways(1000, false) / sideways(100, false), 10, 0.5);
    EXPECT_GT(sideways(100, true), 2 * sideways(100, false));
}

TEST(CameraControl, NeverEntersTheGround) {
    for (const CameraInput& input :
         {CameraInput{.move = {0, -1, 1}, .fast = true}, CameraInput{.wheel = 30},
          CameraInput{.drag = Drag::Orbit, .dragged = {0, 0.02}},
          CameraInput{.drag = Drag::Pan, .dragged = {0, 0.2}}}) {
        const Camera end = flown({{0, 50, 0}, 0, -30}, input, 20, 4);
        EXPECT_GE(end.position.y, -0.5 * end.position.z + 1.69);
    }
}

TEST(CameraControl, WalkingCrossesABridgeOrPassesUnderIt) {
    Terrain gorge =
        terrainOf(101, 1000, [](double, double z) { return std::abs(z) < 50 ? -20 : 0; });
    Roads roads = Roads::after(nullptr, gorge.heights->samples());
    roads.all.push_back({{{{0, 60}, 0, 6}, {{0, -60}, 0, 6}}, Paving::Gravel, RoadKind::Bridge});
    gorge.features.roads = std::make_shared<const Roads>(std::move(roads));
    const Relief relief(gorge, {});
    const auto heightInMiddle = [&](Camera camera) {
        CameraControl control;
        for (int i = 0; i < 30; ++i)
            control.update(camera, {.move = {0, 0, 1}, .walking = true}, relief, 1);
        EXPECT_LT(std::hypot(camera.position.x, camera.position.z), 1);
        return camera.position.y;
    };
    EXPECT_NEAR(heightInMiddle({{0, 1.7, 66}, 0, 0}), 1.7, 0.01);
    EXPECT_NEAR(heightInMiddle({{-66, 1.7, 0}, 90, 0}), -18.3, 0.3);
}

TEST(CameraControl, WalkingKeepsTheEyeAtHeadHeight) {
    const Camera end = flown({{0, 900, 0}, 0, 40}, {.move = {0, 1, 1}, .walking = true}, 10, 10);
    EXPECT_NEAR(end.position.z, -22, 1e-6);
    const double ground = Relief(slope(), {}).heightAt({0, -22});
    EXPECT_NEAR(ground, 11, 0.5);
    EXPECT_NEAR(end.position.y, ground + 1.7, 1e-3);
}

TEST(CameraControl, OrbitKeepsLookingAtTheSamePoint) {
    const Camera start{{0, 500, 500}, 0, -45};  // at the origin
    const Camera end = flown(start, {.drag = Drag::Orbit, .dragged = {0.05, -0.01}}, 10, 1);
    EXPECT_NEAR(end.yaw, 80, 1e-6);
    EXPECT_LT(glm::length(end.position + end.forward() * glm::length(start.position)), 1e-3);
}

TEST(CameraControl, PanKeepsTheGroundUnderThePointer) {
    const Camera end =
        flown({{0, 500, 500}, 0, -45}, {.drag = Drag::Pan, .dragged = {0.1, 0}, .aspect = 1}, 1, 1);
    EXPECT_LT(glm::distance(end.rayThrough({0.2, 0}, 1), glm::normalize(-end.position)), 1e-6);
}

}  // namespace
}  // namespace talus::test
