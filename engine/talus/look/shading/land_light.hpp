#pragma once

#include "talus/core/camera.hpp"
#include "talus/terrain/terrain.hpp"

/// Where sunlight falls on the land as a whole: for what it bounces, and for the exposure.
namespace talus {

/// Corner to corner over the land, the sunlight on the land that is seen from each point, as a
/// share of that facing the sun: its mean all round, and what looking east and south adds to it.
Grid<glm::vec3> sunlightAround(const Heightfield& field, glm::vec3 sunDirection);

/// Roughly where some rays, spread evenly over a view, meet the land. Empty for those that miss it.
std::vector<std::optional<glm::dvec3>> sampleView(const Terrain& terrain, const Camera& camera,
                                                  double aspect);

/// What a view sees, as an incident light meter would have it.
struct Metering {
    float landShare = 0;    ///< Of the frame.
    float sunlitShare = 1;  ///< Of that land.
};

Metering meter(const Terrain& terrain, const Camera& camera, double aspect,
               glm::dvec3 sunDirection);

/// The factor by which a view of shade is brightened. The more sky shows, the less it is.
float adaptedExposure(Metering metering);

}  // namespace talus
