#include "talus/project/views/fly_through.hpp"

#define GLM_ENABLE_EXPERIMENTAL
#include <glm/gtx/spline.hpp>

#include <array>

#include <algorithm>

namespace talus {

Camera flyThrough(std::span<const Bookmark> bookmarks, double share) {
    const int last = static_cast<int>(bookmarks.size()) - 1;
    const double along = std::clamp(share, 0.0, 1.0) * last;
    const int leg = static_cast<int>(along);
    std::array<glm::dvec3, 4> positions{};
    std::array<glm::dvec3, 4> angles{};
    for (int i = 0; i < 4; ++i) {
        const Camera& mark = bookmarks[std::clamp(leg - 1 + i, 0, last)].camera;
        const double before = i > 0 ? angles[i - 1].x : mark.yaw;
        positions[i] = mark.position;
        angles[i] = {before + std::remainder(mark.yaw - before, 360), mark.pitch, mark.fieldOfView};
    }
    const auto curve = [&](const std::array<glm::dvec3, 4>& p) {
        return glm::catmullRom(p[0], p[1], p[2], p[3], along - leg);
    };
    const glm::dvec3 angle = curve(angles);
    return {curve(positions), glm::mod(angle.x, 360.0), std::clamp(angle.y, -90.0, 90.0),
            std::clamp(angle.z, 1.0, 140.0)};
}

}  // namespace talus
