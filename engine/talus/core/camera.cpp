#include "talus/core/camera.hpp"

#include <glm/geometric.hpp>
#include <glm/trigonometric.hpp>

namespace talus {

glm::dvec3 directionOf(double yaw, double pitch) {
    const double level = std::cos(glm::radians(pitch));
    return {level * std::sin(glm::radians(yaw)), std::sin(glm::radians(pitch)),
            -level * std::cos(glm::radians(yaw))};
}

glm::dvec3 Camera::forward() const {
    return directionOf(yaw, pitch);
}

glm::dvec3 Camera::right() const {
    return directionOf(yaw + 90, 0);
}

glm::dvec3 Camera::up() const {
    return directionOf(yaw, pitch + 90);
}

glm::dvec3 Camera::rayThrough(glm::dvec2 point, double aspect) const {
    const double reach = std::tan(glm::radians(fieldOfView) / 2);
    return glm::normalize(forward() + reach * (point.x * aspect * right() + point.y * up()));
}

double Camera::focalLength(int height) const {
    return height / (2 * std::tan(glm::radians(fieldOfView) / 2));
}

}  // namespace talus
