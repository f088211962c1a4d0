// Displacement, and the land around a bounded world.

#include "talus/look/shading/relief.hpp"

#include "scenery_fixture.hpp"
#include "talus/core/hash.hpp"

namespace talus::test {
namespace {

/// It rises to the north at 60 degrees, between two plains.
Terrain escarpment() {
    return landOf(1024, 129,
                  [](double, double z) { return std::clamp(-std::sqrt(3.0) * z, -300.0, 300.0); });
}

using Displacement = Rendering;

TEST_F(Displacement, TheDrawnRockIsWhereThePlantsAndTheCameraAreToldItIs) {
    show(escarpment());
    Frame frame{.camera = {{0, 75, 130}, 0, -30}, .size = {400, 400}};
    frame.look.render.quality = Quality::High;
    const Grid<float> displaced = depths(frame);
    const Relief relief(terrain, frame.look);
    frame.look.ground.displacement = 0;
    const Grid<float> plain = depths(frame);

    std::vector<double> misses;
    std::vector<double> moves;
    Random random(1);
    for (int i = 0; i < 400; ++i) {
        const glm::dvec2 at{random.between(-50, 50), random.between(-25, 25)};
        const glm::dvec3 flat(at.x, terrain.heightAt(at), at.y);
        const glm::dvec3 point = relief.displaced(at);
        EXPECT_NEAR(seenAt(plain, frame, flat), std::hypot(75, 130), 0.01);
        EXPECT_NEAR(glm::length(glm::cross(point - flat, glm::dvec3(0, 0.5, std::sqrt(0.75)))), 0,
                    1e-3);
        misses.push_back(std::abs(seenAt(displaced, frame, point) - projected(frame, point).z));
        moves.push_back(glm::distance(point, flat));
    }
    std::ranges::sort(misses);
    std::ranges::sort(moves);
    EXPECT_GT(moves[200], 2);
    EXPECT_LT(misses[200], 0.25);
}

TEST(Relief, LeavesLevelGroundAloneAndKeepsACameraOutOfTheRock) {
    const Terrain terrain = escarpment();
    const Relief relief(terrain, {});
    EXPECT_EQ(relief.displaced({30, 400}), glm::dvec3(30, -300, 400));
    int lifted = 0;
    int missed = 0;
    for (int x = -200; x < 200; x += 7) {
        // The top may overhang this point. The search for it may step over a thin lip.
        const glm::dvec3 point = relief.displaced({x, 10});
        const double lower = point.y - relief.heightAt({point.x, point.z});
        EXPECT_LT(lower, 1) << x;
        missed += lower > 0.3 ? 1 : 0;

        const Camera camera{{x, terrain.heightAt({x, 10}) + 2, 10}, 0, 0};
        const double height = relief.lifted(camera, 1.7).position.y;
        EXPECT_NEAR(height, std::max(camera.position.y, relief.heightAt({x, 10}) + 1.7), 1e-9);
        lifted += height > camera.position.y ? 1 : 0;
    }
    EXPECT_GT(lifted, 5);
    EXPECT_LT(missed, 3);
}

TEST_F(Displacement, OpensNoCrackAndIsNotCulled) {
    show(escarpment());
    Random random(2);
    for (int i = 0; i < 12; ++i) {
        const double away = random.between(25, 160);
        Frame frame{.camera = {{random.between(-100, 100), 0.5 * away, 0.87 * away},
                               random.between(-15, 15),
                               random.between(-40, -20)},
                    .size = {320, 240}};
        const Grid<float> culled = depths(frame);
        EXPECT_EQ(std::ranges::count(culled, 0.0F), 0) << i;
        frame.cullHidden = false;
        EXPECT_EQ(largestDifference(culled, depths(frame)), 0) << i;
    }
}

TEST_F(Displacement, HoldsStillAsTheCameraNears) {
    show(escarpment());
    Frame frame{.camera = {{0, 75, 130}, 0, -30}, .size = {320, 240}};
    // Only the camera that chooses the levels moves, so every change of depth is swimming.
    frame.lodCamera = frame.camera;
    frame.lodCamera->position -= 150.0 * frame.camera.forward();
    Grid<float> before = depths(frame);
    for (int step = 0; step < 50; ++step) {
        frame.lodCamera->position += 3.0 * frame.camera.forward();
        Grid<float> after = depths(frame);
        double sum = 0;
        for (std::size_t i = 0; i < after.size(); ++i) sum += std::abs(after[i] - before[i]);
        const double pixelMetres = (297 - 3 * step) / frame.camera.focalLength(frame.size.y);
        EXPECT_LT(sum / static_cast<double>(after.size()), 0.5 * pixelMetres) << step;
        before = std::move(after);
    }
}

TEST(Surroundings, JoinTheLandAndHaveTheSlopesOfTheirHeights) {
    glsl::Scene rules{};
    Random random(3);
    int compared = 0;
    for (int i = 0; i < 200; ++i) {
        const float along = random.next();
        EXPECT_LT(glm::distance(rules.foldOf({-1e-4F, along}).at, {0, along}), 1e-3);
        EXPECT_LT(glm::distance(rules.foldOf({along, 1.0001F}).at, {along, 1}), 1e-3);

        constexpr float kStep = 2e-3F;
        const glm::vec2 at{random.between(1.05F, 4), random.between(-4, 4)};
        const glsl::Scene::Fold fold = rules.foldOf(at);
        if (fold.at != glm::clamp(fold.at, 0.02F, 0.98F)) continue;  // on a crease
        ++compared;
        const glm::vec2 gradient(0.3F, -0.8F);
        const auto rise = [&](glm::vec2 step) {
            return glm::dot(gradient, rules.foldOf(at + step).at - rules.foldOf(at - step).at) /
                   (2 * kStep);
        };
        EXPECT_LT(glm::distance(fold.slopes * gradient, {rise({kStep, 0}), rise({0, kStep})}),
                  0.01);
    }
    EXPECT_GT(compared, 150);
}

TEST_F(Rendering, TheLandGoesOnBeyondItsEdgeUnlessTheSeaDoes) {
    show(landOf(2000, 129, [](double x, double z) {
        return 100 + 40 * std::sin(x / 170) * std::cos(z / 230);
    }));
    Frame frame{.camera = {{900, 1500, 900}, 135, -60}, .size = {320, 240}};
    const auto emptyPixels = [&] {
        picture(frame);
        return std::ranges::count(renderer.readDepths(), 0.0F);
    };
    EXPECT_EQ(emptyPixels(), 0);
    frame.look.render.surroundings = false;
    EXPECT_GT(emptyPixels(), 320 * 240 / 2);

    show(landOf(2000, 129, [](double x, double z) { return 200 - 0.3 * std::hypot(x, z); }));
    frame.look.sea.enabled = frame.look.render.surroundings = true;
    frame.camera = fromAbove(9000);
    picture(frame);
    EXPECT_NEAR(seenAt(renderer.readDepths(), frame, {0, 200, 0}), 8800, 15);
    for (int x = 1200; x < 4000; x += 100)
        EXPECT_NEAR(seenAt(renderer.readDepths(), frame, {x, 0, 0}), 9000, 2) << x;
}

}  // namespace
}  // namespace talus::test
