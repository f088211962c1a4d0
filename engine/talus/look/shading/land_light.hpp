#pragma once

#include "talus/core/camera.hpp"
#include "talus/terrain/terrain.hpp"

/// How much of the land in a view the sun falls on, for the exposure.
namespace talus {

/// Roughly where some rays, spread evenly over a view, meet the land. Empty for those that miss it.
using ViewSample = std::vector<std::optional<glm::dvec3>>;
ViewSample sampleView(const Terrain& terrain, const Camera& camera, double aspect);

/// What a view sees, as an incident light meter would have it.
struct Metering {
    float landShare = 0;    ///< Of the frame.
    float sunlitShare = 1;  ///< Of that land.
};

Metering meter(const Terrain& terrain, const ViewSample& hits, glm::dvec3 sunDirection);

/// The factor by which a view of shade is brightened. The more sky shows, the less it is.
float adaptedExposure(Metering metering);

}  // namespace talus
