#pragma once

#include "talus/core/camera.hpp"
#include "talus/look/shading/relief.hpp"

namespace talus {

enum class Drag { None, Look, Orbit, Pan };

/// What the user asks of the camera during one frame.
struct CameraInput {
    glm::dvec3 move{};  ///< -1..1: right, up and forward.
    glm::dvec2 turn{};  ///< -1..1: right and up.
    bool fast = false;
    bool walking = false;  ///< The eye stays at head height.
    double wheel = 0;      ///< Notches forward.
    Drag drag = Drag::None;
    glm::dvec2 pointer{};  ///< -1..1 across the view, +y up.
    glm::dvec2 dragged{};  ///< Since the last frame, in view heights, +y up.
    double aspect = 16.0 / 9;
};

/// The least height that the camera keeps above the ground.
double eyeClearance(const Terrain& ground);

/// Flies, orbits and pans a camera, and keeps it out of the ground.
class CameraControl {
public:
    void update(Camera& camera, const CameraInput& input, const Relief& relief, double seconds);

private:
    Drag drag_ = Drag::None;
    glm::dvec3 pivot_{};
};

}  // namespace talus
