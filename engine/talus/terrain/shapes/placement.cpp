#include "talus/terrain/shapes/placement.hpp"

#include "talus/terrain/field/setting_ranges.hpp"

namespace talus {

glm::dmat2 Placement::localFromWorld() const {
    const double c = std::cos(glm::radians(angle)) / radius;
    const double s = std::sin(glm::radians(angle)) / radius;
    return {c, -s, s, c};
}

void describePlace(const SettingScope& scope, glm::dvec2& centre, double& radius) {
    scope.add("x", centre.x, kPlaceInfo.named("East", "Where its centre is."));
    scope.add("z", centre.y, kPlaceInfo.named("South", "Where its centre is."));
    scope.add("radius", radius, kLengthInfo.named("Radius", "How far it reaches."));
}

void describe(const SettingScope& scope, Placement& placement) {
    describePlace(scope, placement.centre, placement.radius);
    scope.add("angle", placement.angle,
              {.label = "Angle",
               .help = "Turns it clockwise, seen from above.",
               .unit = "deg",
               .min = -360,
               .max = 360,
               .sliderMin = -180,
               .sliderMax = 180});
}

Result<Grid<float>> placedNoise(const Module& noise, const Placement& placement,
                                const SampleGrid& points, const Progress& progress) {
    using enum ModuleType;
    constexpr double kMetresPerUnit = 1000;
    constexpr glm::dvec3 kOffLattice(0.37, 0.41, 0.71);  // gradient noise is zero on its lattice
    ModuleNetwork network;
    int member =
        network.add({.type = TranslatePoint, .translation = kOffLattice}, {network.add(noise)});
    member = network.add(
        {.type = ScalePoint, .scales = glm::dvec3(kMetresPerUnit / placement.radius)}, {member});
    if (placement.angle != 0)
        member = network.add({.type = RotatePoint, .angles = {0, placement.angle, 0}}, {member});
    member = network.add(
        {.type = TranslatePoint,
         .translation = glm::dvec3(-placement.centre.x, 0, -placement.centre.y) / kMetresPerUnit},
        {member});
    return network.evaluate(member, points, progress);
}

}  // namespace talus
