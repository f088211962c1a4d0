#include "talus/project/views/framing.hpp"

#include <glm/geometric.hpp>
#include <glm/trigonometric.hpp>

#include <vector>

#include "talus/project/project.hpp"

namespace talus {
namespace {

/// A coarse sampling of the ground, enough to find its outline on screen.
std::vector<glm::dvec3> outlinePoints(const Terrain& terrain) {
    constexpr int kSteps = 24;
    const Heightfield& field = *terrain.finestLevel().heights;
    std::vector<glm::dvec3> points;
    for (int row = 0; row <= kSteps; ++row) {
        for (int column = 0; column <= kSteps; ++column) {
            const glm::dvec2 share = glm::dvec2(column, row) / double{kSteps} - 0.5;
            const glm::dvec2 at =
                terrain.extent ? share * terrain.extent->size : field.centre + share * field.size;
            points.emplace_back(at.x, terrain.heightAt(at), at.y);
            if (row % kSteps == 0 && column % kSteps == 0) {
                points.emplace_back(at.x, terrain.range.min, at.y);
            }
        }
    }
    return points;
}

}  // namespace

Camera framing(Camera camera, const Terrain& terrain, double aspect) {
    constexpr double kPitch = -27;
    constexpr double kPitchOverCountry =
        -55;  // from lower down, the planet's curve would hide much of it
    constexpr double kFill = 0.92;
    camera.pitch = terrain.extent ? kPitchOverCountry : kPitch;
    const double tanVertical = kFill * std::tan(glm::radians(camera.fieldOfView) / 2);
    const glm::dvec2 tangent(tanVertical * aspect, tanVertical);

    // Pushes each side of the frustum in until it touches the terrain. Each pair of sides then
    // meets at one point; the pair that meets further back sets the distance.
    glm::dvec2 low(std::numeric_limits<double>::infinity());
    glm::dvec2 high = -low;
    for (const glm::dvec3& point : outlinePoints(terrain)) {
        const glm::dvec2 across(glm::dot(point, camera.right()), glm::dot(point, camera.up()));
        const glm::dvec2 spread = tangent * glm::dot(point, camera.forward());
        low = glm::min(low, across + spread);
        high = glm::max(high, across - spread);
    }
    const glm::dvec2 centre = (low + high) / 2.0;
    const glm::dvec2 depth = (low - high) / (2.0 * tangent);
    camera.position = centre.x * camera.right() + centre.y * camera.up() +
                      std::min(depth.x, depth.y) * camera.forward();
    return withinLimits(camera);
}

Camera centredFraming(Camera camera, const Terrain& terrain, double aspect) {
    constexpr int kRefinements = 8;
    camera = framing(camera, terrain, aspect);
    const std::vector<glm::dvec3> points = outlinePoints(terrain);
    for (int i = 0; i < kRefinements; ++i) {
        glm::dvec2 low(std::numeric_limits<double>::infinity());
        glm::dvec2 high = -low;
        double nearest = low.x;
        for (const glm::dvec3& point : points) {
            const glm::dvec3 to = point - camera.position;
            const double depth = glm::dot(to, camera.forward());
            const glm::dvec2 onScreen =
                glm::dvec2(glm::dot(to, camera.right()), glm::dot(to, camera.up())) / depth;
            low = glm::min(low, onScreen);
            high = glm::max(high, onScreen);
            nearest = std::min(nearest, depth);
        }
        const glm::dvec2 shift = nearest * (low + high) / 2.0;
        if (!std::isfinite(shift.x + shift.y)) break;
        camera.position += shift.x * camera.right() + shift.y * camera.up();
    }
    return withinLimits(camera);
}

Camera overview(Camera camera, const Terrain& terrain, double aspect) {
    camera.yaw = 20;
    return framing(camera, terrain, aspect);
}

Camera aboveGround(Camera camera, const Terrain& terrain) {
    const glm::dvec2 at(camera.position.x, camera.position.z);
    const double ground = terrain.surfaceAt(at);
    if (terrain.heights->contains(at) && camera.position.y <= ground) {
        camera.position.y = ground + std::max(2.0, 0.2 * terrain.range.span());
        camera = withinLimits(camera);
    }
    return camera;
}

}  // namespace talus
