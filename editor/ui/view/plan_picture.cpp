#include "ui/view/plan_picture.hpp"

#include <glm/common.hpp>

namespace talus::ui {

Grid<Color> PlanPicture::pixelsOf(const Terrain& terrain, glm::ivec2 first, glm::ivec2 size) const {
    return drawPlan(terrain, key_, low() + request_.metresPerPixel * (glm::dvec2(first) + 0.5),
                    request_.metresPerPixel, size);
}

void PlanPicture::update(const Terrain& terrain, const std::shared_ptr<const void>& identity,
                         const Request& request) {
    if (isOf(identity) && request_ == request) return;
    identity_ = identity;
    request_ = request;
    key_ = planKey(terrain, request.sea, request.metresPerPixel);
    const glm::ivec2 size =
        glm::max(glm::round((request.high - request.low) / request.metresPerPixel), 2.0);
    texture_ = gpu::Texture({gpu::kRgb8, size}, pixelsOf(terrain, {0, 0}, size).begin());
}

void PlanPicture::patch(const Terrain& terrain, glm::dvec2 low, glm::dvec2 high) const {
    constexpr double kMargin = 4;  // pixels, for the shading at its edge
    const glm::dvec2 size = texture_.size();
    const auto pixelAt = [&](glm::dvec2 world, double margin) -> glm::ivec2 {
        return glm::clamp((world - request_.low) / request_.metresPerPixel + margin, glm::dvec2(0),
                          size);
    };
    const glm::ivec2 first = pixelAt(low, -kMargin);
    const glm::ivec2 pixels = pixelAt(high, kMargin) - first;
    if (std::min(pixels.x, pixels.y) >= 2)
        texture_.upload({first, pixels}, pixelsOf(terrain, first, pixels).begin());
}

}  // namespace talus::ui
