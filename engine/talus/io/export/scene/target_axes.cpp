#include "talus/io/export/scene/target_axes.hpp"

#include <glm/glm.hpp>

namespace talus::exporting {

glm::dvec3 TargetAxes::fromOrigin(glm::dvec3 world) const {
    return (world - glm::dvec3(origin.x, 0, origin.y)) * scale;
}

glm::dvec3 TargetAxes::direction(glm::dvec3 world) const {
    return coordinates().axes * world;
}

glm::dvec3 TargetAxes::position(glm::dvec3 world) const {
    return direction(fromOrigin(world)) * unitsPerMetre();
}

glm::dvec3 TargetAxes::directionInGltf(glm::dvec3 world) const {
    return coordinates().turnsGltf ? glm::dvec3(-world.x, world.y, -world.z) : world;
}

glm::dvec3 TargetAxes::positionInGltf(glm::dvec3 world) const {
    return directionInGltf(fromOrigin(world));
}

double TargetAxes::yawOfModel(double radians) const {
    const double clockwise = glm::degrees(radians) + (coordinates().turnsGltf ? 180 : 0);
    const bool leftHanded = glm::determinant(coordinates().axes) < 0;
    return glm::mod(leftHanded ? clockwise : -clockwise, 360.0);
}

glm::dvec3 TargetAxes::rotation(glm::dvec3 forward) const {
    const double bearing = glm::degrees(std::atan2(forward.x, -forward.z));
    const double pitch = glm::degrees(std::asin(std::clamp(forward.y, -1.0, 1.0)));
    return coordinates().rotation(bearing, pitch);
}

}  // namespace talus::exporting
