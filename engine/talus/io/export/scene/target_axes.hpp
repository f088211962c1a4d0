#pragma once

#include <glm/vec3.hpp>

#include "talus/io/export/target_profile.hpp"

namespace talus::exporting {

/// From our world, in metres with x east, y up and z south, to that of a tool.
struct TargetAxes {
    ExportTarget target = ExportTarget::Any;
    glm::dvec2 origin{};  ///< The world x and z of the tool's origin.
    glm::dvec3 scale{1};  ///< Not 1 only where the tool cannot hold the land at its true size.

    /// A direction in the tool's axes.
    glm::dvec3 direction(glm::dvec3 world) const;
    /// A point in the tool's axes and units.
    glm::dvec3 position(glm::dvec3 world) const;

    /// The direction and the point in a glTF file that the tool's importer turns into those.
    glm::dvec3 directionInGltf(glm::dvec3 world) const;
    glm::dvec3 positionInGltf(glm::dvec3 world) const;

    /// The tool's angle about its up axis, in degrees, for an imported glTF model that we turn by
    /// `radians`, clockwise from above.
    double yawOfModel(double radians) const;

    /// The angles, in degrees as the tool's inspector lists them, of a camera or a light.
    glm::dvec3 rotation(glm::dvec3 forward) const;

    double unitsPerMetre() const { return coordinates().unitsPerMetre; }
    std::string_view description() const { return coordinates().description; }

private:
    const Coordinates& coordinates() const { return profileOf(target).coordinates; }
    glm::dvec3 fromOrigin(glm::dvec3 world) const;
};

}  // namespace talus::exporting
