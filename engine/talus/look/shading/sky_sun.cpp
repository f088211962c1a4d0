// A panorama's light is clamped, so its brightest pixel is anywhere on a plateau. The sun is taken
// to be the centroid of the densest cluster of pixels above half the peak.

#include "talus/look/shading/sky_sun.hpp"

#include <glm/glm.hpp>

#include <numbers>
#include <vector>

#include "talus/core/camera.hpp"

namespace talus {
namespace {

/// Above the white of an 8-bit picture, which is 22.8, and below the clamp at 30. The median of a
/// sky is 0.3.
constexpr float kDimmestSun = 25;
/// With its aureole.
constexpr double kLargestSunRadiusDegrees = 5;
/// Anything lower is a reflection or a lamp.
constexpr double kLowestSunDegrees = -2;
/// Of all the light above half the peak. With less, there are several sources.
constexpr double kLeastSunShare = 0.6;

struct BrightPixel {
    glm::dvec3 direction;
    double weight = 0;  ///< Its light above the threshold, times its solid angle.
};

struct SunCluster {
    glm::dvec3 moment{};
    double weight = 0;
};

/// A low sun is red, so its luminance would undersell it.
float brightestChannel(glm::vec3 light) {
    return std::max({light.r, light.g, light.b});
}

/// Those of the first `rows` above `threshold`, or none if they cover more than a sun can.
std::vector<BrightPixel> compactBrightPixels(const Panorama& sky, int rows, float threshold) {
    const double squareDegreesAtHorizon = 360.0 / sky.columns() * 180.0 / sky.rows();
    double areaLeft = std::numbers::pi * kLargestSunRadiusDegrees * kLargestSunRadiusDegrees;
    std::vector<BrightPixel> pixels;
    for (int row = 0; row < rows; ++row) {
        const double pitch = 90 - 180 * (row + 0.5) / sky.rows();
        const double area = squareDegreesAtHorizon * std::cos(glm::radians(pitch));
        for (int column = 0; column < sky.columns(); ++column) {
            const float excess = brightestChannel(sky(column, row)) - threshold;
            if (!(excess > 0)) continue;
            areaLeft -= area;
            if (areaLeft < 0) return {};
            pixels.push_back(
                {directionOf(360 * (column + 0.5) / sky.columns() - 180, pitch), excess * area});
        }
    }
    return pixels;
}

SunCluster clusterAround(glm::dvec3 centre, const std::vector<BrightPixel>& pixels) {
    const double leastCosine = std::cos(glm::radians(kLargestSunRadiusDegrees));
    SunCluster cluster;
    for (const BrightPixel& pixel : pixels) {
        if (glm::dot(pixel.direction, centre) < leastCosine) continue;
        cluster.moment += pixel.weight * pixel.direction;
        cluster.weight += pixel.weight;
    }
    return cluster;
}

}  // namespace

std::optional<glm::dvec3> findSun(const Panorama& sky) {
    const auto rows = static_cast<int>(std::ceil(sky.rows() * (90 - kLowestSunDegrees) / 180));
    float peak = 0;
    for (int row = 0; row < rows; ++row) {
        for (const glm::vec3 light : sky.row(row)) peak = std::max(peak, brightestChannel(light));
    }
    if (peak < kDimmestSun) return std::nullopt;
    const std::vector<BrightPixel> pixels = compactBrightPixels(sky, rows, peak / 2);
    if (pixels.empty()) return std::nullopt;

    constexpr std::size_t kSeeds = 64;
    SunCluster sun;
    for (std::size_t i = 0; i < pixels.size(); i += pixels.size() / kSeeds + 1) {
        const SunCluster cluster = clusterAround(pixels[i].direction, pixels);
        if (cluster.weight > sun.weight) sun = cluster;
    }
    sun = clusterAround(glm::normalize(sun.moment), pixels);

    double total = 0;
    for (const BrightPixel& pixel : pixels) total += pixel.weight;
    if (sun.weight < kLeastSunShare * total) return std::nullopt;
    return glm::normalize(sun.moment);
}

bool followSkySun(Look& look, const LookImages& images) {
    if (!look.sun.followsSky || !images.skySun || look.sky.image.empty()) return false;
    const glm::dvec3 sun = *images.skySun;
    const auto tenths = [](double degrees) { return std::round(10 * degrees) / 10; };
    look.sun.time = 12;
    look.sun.noonElevation = tenths(std::max(glm::degrees(std::asin(sun.y)), 0.0));
    look.sun.noonAzimuth =
        tenths(glm::mod(glm::degrees(std::atan2(sun.x, -sun.z)) + look.sky.imageRotation, 360.0));
    return true;
}

}  // namespace talus
