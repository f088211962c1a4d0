#include "doctor/known_answers.hpp"

#include <glm/trigonometric.hpp>

#include "talus/gpu/context.hpp"

namespace talus::doctor {
namespace {

constexpr double kWorldMetres = 4000;

/// Shows a world whose height is `heightAt(x, z)`.
template <class Function>
Result<> show(Renderer& renderer, int samples, Function heightAt) {
    Grid<float> metres(samples, samples);
    const auto place = [&](int index) { return (index / (samples - 1.0) - 0.5) * kWorldMetres; };
    for (int row = 0; row < samples; ++row) {
        for (int column = 0; column < samples; ++column)
            metres(column, row) = static_cast<float>(heightAt(place(column), place(row)));
    }
    TALUS_ASSIGN(DrawablePtr drawable,
                 makeDrawable(Terrain::from({std::move(metres), glm::dvec2(kWorldMetres)})));
    renderer.setTerrain(std::move(drawable));
    return {};
}

Result<Grid<float>> depthsOf(Renderer& renderer, Frame frame) {
    frame.view = View::Coverage;
    frame.cullHidden = false;
    TALUS_TRY(renderer.draw(frame));
    Grid<float> depths = renderer.readDepths();
    TALUS_TRY(gpu::checkErrors());
    return depths;
}

}  // namespace

Result<std::string> checkTessellation(Renderer& renderer) {
    // Rough in some places and smooth in others, so that neighbours differ in level.
    TALUS_TRY(show(renderer, 513, [](double x, double z) {
        return 30 * std::sin(x / 17) * std::sin(z / 23) * std::pow(std::sin(x / 190 + z / 270), 2);
    }));
    Frame frame{.camera = {{0, 500, 600}, 20, -55, 40}, .size = {512, 384}};
    frame.look.lod.pixelError = 3;
    TALUS_ASSIGN(const Grid<float> depths, depthsOf(renderer, frame));
    // The land fills the view.
    if (const auto holes = std::ranges::count(depths, 0.0F); holes > 0)
        return fail("{} pixels show through cracks in the land", holes);
    return fmt::format("{} triangles, without a crack", renderer.triangles());
}

Result<std::string> checkHeights(Renderer& renderer) {
    constexpr double kToleranceMetres = 0.05;
    const glm::dvec2 rise(0.31, -0.17);
    const auto plane = [&](double x, double z) { return 3001 + rise.x * x + rise.y * z; };
    TALUS_TRY(show(renderer, 33, plane));
    const Frame frame{.camera = {{40, plane(40, 70) + 100, 70}, 0, -90, 60}, .size = {128, 128}};
    TALUS_ASSIGN(const Grid<float> depths, depthsOf(renderer, frame));
    double worst = 0;
    for (int row = 0; row < depths.rows(); ++row) {
        for (int column = 0; column < depths.columns(); ++column) {
            // Looking straight down, a ray goes this far east and south for each metre of depth.
            const glm::dvec2 lean = (glm::dvec2(column, row) + 0.5 - glm::dvec2(frame.size) / 2.0) /
                                    frame.camera.focalLength(frame.size.y);
            const double error = std::abs(depths(column, row) - 100 / (1 + glm::dot(rise, lean)));
            worst = std::isnan(error) ? INFINITY : std::max(worst, error);
        }
    }
    if (worst > kToleranceMetres)
        return fail("a slope is drawn {:.2f} m from where it lies", worst);
    return fmt::format("a slope is drawn within {:.0f} mm", std::ceil(1000 * worst));
}

Result<std::string> checkShadow(Renderer& renderer) {
    constexpr double kWallMetres = 100;
    constexpr double kSunDegrees = 20;
    constexpr double kMetresPerPixel = 5;
    constexpr double kToleranceMetres = 20;
    TALUS_TRY(show(renderer, 801,
                   [](double x, double) { return x > -321 && x < -299 ? kWallMetres : 0; }));
    // From so high up, the middle 1000 m have hardly any perspective.
    Frame frame{.camera = {{0, 20000, 0}, 0, -90, glm::degrees(2 * std::atan(500.0 / 20000))},
                .size = {200, 200}};
    frame.look.sun = {.time = 12, .noonElevation = kSunDegrees, .noonAzimuth = 270};
    frame.look.sky.enabled = frame.look.render.texturing = frame.look.render.occlusion = false;
    TALUS_ASSIGN(const Grid<Color> seen, renderer.picture(frame));
    constexpr int kFootOfWall = 41;
    const std::span<const Color> east = seen.row(100).subspan(kFootOfWall);
    const double metres =
        kMetresPerPixel * static_cast<double>(std::ranges::count_if(east, [&](Color color) {
            return color.red < 0.8 * east.back().red;
        }));
    const double expected = kWallMetres / std::tan(glm::radians(kSunDegrees));
    if (std::abs(metres - expected) > kToleranceMetres)
        return fail("a wall's shadow is {:.0f} m long, and should be {:.0f} m", metres, expected);
    return fmt::format("a wall's shadow is {:.0f} m long; {:.0f} m on paper", metres, expected);
}

Result<std::string> checkDepth(Renderer& renderer) {
    // Ridges 200 m high, every 500 m. Their sides are 100 m up at 150 m from the middle.
    constexpr double kNearestMetres = 150;
    TALUS_TRY(show(renderer, 401, [](double x, double) {
        return std::max(200 - std::abs(std::fmod(std::abs(x), 500) - 250), 0.0);
    }));
    // Both ways, so that no order of drawing can stand in for the depth test.
    for (const double yaw : {90, 270}) {
        Frame frame{.camera = {{0, 100, 0}, yaw, 0, 20}, .size = {65, 65}};
        frame.look.lod.pixelError = 0.25;
        TALUS_ASSIGN(const Grid<float> depths, depthsOf(renderer, frame));
        if (const double metres = depths(32, 32); !(std::abs(metres - kNearestMetres) < 5))
            return fail("a ridge {:.0f} m away shows through one at {:.0f} m", metres,
                        kNearestMetres);
    }
    return std::string("a ridge hides those behind it");
}

}  // namespace talus::doctor
