#include "talus/io/export/scene/parts/sky.hpp"

#include <stb_image_write.h>

#include <bit>

#include "talus/core/parallel.hpp"
#include "talus/look/shading/cloudscape.hpp"
#include "talus/look/shading/land_light.hpp"
#include "talus/look/shading/weather_light.hpp"

namespace talus::exporting {
namespace {

/// A map by bearing, with north in its middle, at a fractional row.
glm::vec3 atBearing(const Grid<glm::vec3>& map, double turns, double row) {
    const double column = glm::fract(turns + 0.5 - 0.5 / map.columns()) * map.columns();
    const auto down = [&](double x) {
        return bilinear<glm::dvec3>(map, {std::fmod(x, map.columns()), row});
    };
    return glm::mix(down(std::floor(column)), down(std::floor(column) + 1), glm::fract(column));
}

/// Turns clockwise from north. East is in the middle, as Blender and three.js have it.
double bearingOf(int column, const Grid<glm::vec3>& panorama) {
    return (column + 0.5) / panorama.columns() - 0.25;
}

Grid<glm::vec3> turned(const Panorama& own, const Look& look) {
    Grid<glm::vec3> panorama(own.columns(), own.rows());
    forEachSample(panorama, [&](int column, int row) {
        panorama(column, row) =
            static_cast<float>(std::exp2(look.render.exposure)) *
            atBearing(own, bearingOf(column, panorama) - look.sky.imageRotation / 360, row);
    });
    return panorama;
}

/// The clouds are those that the camera sees.
Result<Grid<glm::vec3>> drawSky(const BuiltScene& scene, const Daylight& daylight,
                                const Progress& progress) {
    constexpr int kMostColumns = 2048;
    const int columns = std::clamp(static_cast<int>(std::bit_floor(scene.layout.textureSize / 2U)),
                                   64, kMostColumns);
    const Cloudscape clouds(scene.project.sceneLook(), scene.terrain, daylight,
                            scene.project.camera.position);
    Grid<glm::vec3> panorama(columns, columns / 2);
    TALUS_TRY(forEachRowOf(panorama.rows(), progress, [&](int row) {
        const double pitch = 90 - 180 * (row + 0.5) / panorama.rows();
        const double rise = std::sin(glm::radians(pitch));
        const double y =
            (0.5 + 0.5 * std::copysign(std::sqrt(std::abs(rise)), rise)) * Daylight::kRows - 0.5;
        // Near the zenith a row is short, and one ray serves several texels.
        const int stride = std::max(static_cast<int>(1 / std::cos(glm::radians(pitch))), 1);
        for (int column = 0; column < columns; column += stride) {
            const double turns = bearingOf(column, panorama);
            glm::vec3 light = atBearing(daylight.sky, turns, y);
            if (pitch > 0)
                light = clouds.lightAlong(
                    directionOf(360 * turns, pitch), light, atBearing(daylight.haze, turns, y),
                    0.25F * static_cast<float>((column / stride + 2 * row) % 4));
            std::fill_n(&panorama(column, row), std::min(stride, columns - column), light);
        }
    }));
    // The mean of four neighbours has each jitter once.
    for (int row = 0; row + 1 < panorama.rows() / 2; ++row) {
        for (int column = 0; column + 1 < columns; ++column)
            panorama(column, row) = (panorama(column, row) + panorama(column + 1, row) +
                                     panorama(column, row + 1) + panorama(column + 1, row + 1)) /
                                    4.0F;
    }
    return panorama;
}

Result<std::string> encodeSky(const BuiltScene& scene, const Progress& progress) {
    const Panorama* own = scene.files.look.sky.get();
    TALUS_ASSIGN(const Grid<glm::vec3> panorama, own != nullptr
                                                     ? turned(*own, scene.project.look)
                                                     : drawSky(scene, daylightOf(scene), progress));
    std::string bytes;
    stbi_write_hdr_to_func(appendToString, &bytes, panorama.columns(), panorama.rows(), 3,
                           &panorama[0].x);
    // Godot warns of this line of the header, which says nothing.
    if (const std::size_t line = bytes.find("EXPOSURE="); line < bytes.find("\n\n"))
        bytes.erase(line, bytes.find('\n', line) + 1 - line);
    return bytes;
}

Result<> writeSky(BuiltScene& scene, const Progress& progress) {
    const Look& look = scene.project.look;
    const Daylight& daylight = daylightOf(scene);

    const TargetAxes& axes = scene.layout.axes;
    const SunLight sun = sunOf(daylight);
    scene.manifest["sun"] = {{"forward", jsonOf(axes.direction(-look.sun.keyLight()))},
                             {"rotation", jsonOf(axes.rotation(-look.sun.keyLight()))},
                             {"color", jsonOf(sun.color)},
                             {"irradiance", sun.strength}};
    const Camera& camera = scene.project.camera;
    const auto altitude =
        static_cast<float>(camera.position.y +
                           scene.terrain.heightAt({camera.position.x, camera.position.z})) /
        2;
    scene.manifest["haze"] = {
        {"color", jsonOf(atBearing(daylight.haze, camera.yaw / 360, Daylight::kRows * 0.4))},
        {"density_per_metre", hazeDensity(look.sky.haze, altitude) / axes.scale.y}};
    scene.manifest["exposure"] =
        std::pow(adaptedExposure(meter(scene.terrain, sampleView(scene.terrain, camera, 16.0 / 9),
                                       look.sun.keyLight())),
                 look.render.adaptation);
    return scene.folder.writeAside(
        [&scene, progress] { return encodeSky(scene, progress.aside()); });
}

}  // namespace

const Daylight& daylightOf(const BuiltScene& scene) {
    if (scene.daylight) return *scene.daylight;
    const Look& look = scene.project.look;
    return scene.daylight.emplace(exposedDaylight(
        lightAboveClouds(Atmosphere(look.sky.haze), SkyConditions::of(look, scene.terrain.range)),
        look, Deck::over(look.clouds, scene.project.camera.position.y),
        scene.files.look.sky.get()));
}

SunLight sunOf(const Daylight& daylight) {
    const float strength =
        std::max({daylight.sunlight.r, daylight.sunlight.g, daylight.sunlight.b});
    // An exported scene has no shadows of clouds, so a deck dims its sun.
    return {strength > 0 ? daylight.sunlight / strength : glm::vec3(1),
            strength * (1 - daylight.overcast)};
}

void planSky(const ScenePlan& plan, SceneParts& parts) {
    const double texels = std::min(std::pow(plan.layout.textureSize, 2) / 8, 2e6);
    parts.push_back({{{"sky.hdr", "sky", 1.2 * texels}}, 0, writeSky});
}

}  // namespace talus::exporting
