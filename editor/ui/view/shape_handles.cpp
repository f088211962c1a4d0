#include "ui/view/shape_handles.hpp"

#include "ui/widgets/theme.hpp"
#include "ui/widgets/windows.hpp"

namespace talus::ui {
namespace {

/// World x and z of a pixel, on a level plane. Empty where the plane is not seen, or only at a
/// graze.
std::optional<glm::dvec2> onLevel(glm::dvec2 pixel, double level, const HandleScene& scene) {
    constexpr double kGrazing = 0.01;
    if (scene.plan != nullptr) return scene.plan->toWorld(pixel);
    const glm::dvec3 ray =
        scene.camera.rayThrough(scene.area.normalised(pixel), scene.area.aspect());
    const double distance = (level - scene.camera.position.y) / ray.y;
    if (std::abs(ray.y) < kGrazing || distance <= 0) return std::nullopt;
    const glm::dvec3 at = scene.camera.position + distance * ray;
    return glm::dvec2(at.x, at.z);
}

/// East, turned clockwise as seen from above.
glm::dvec2 turned(double degrees) {
    return {std::cos(glm::radians(degrees)), std::sin(glm::radians(degrees))};
}

}  // namespace

std::optional<glm::dvec2> ShapeHandles::knob(const char* label, glm::dvec2 world,
                                             const HandleScene& scene, bool overGround) {
    const double radius = ems(0.75F);
    const glm::dvec2 pointer = point(ImGui::GetMousePos());
    const std::optional<glm::dvec2> seen = scene.onLand(world);
    const bool held = held_ == label && ImGui::IsMouseDown(ImGuiMouseButton_Left);
    if (!seen && !held) return std::nullopt;
    // One that is out of view waits at the edge.
    const glm::dvec2 middle =
        glm::max(glm::min(seen.value_or(pointer), scene.area.corner + scene.area.size - radius),
                 scene.area.corner + radius);

    beginGrip(label, middle, radius);
    name(fmt::format("{} handle", label));
    const bool lit = ImGui::IsItemHovered() || ImGui::IsItemActive();
    if (ImGui::IsItemActivated()) {
        level_ = scene.terrain.heightAt(world);
        grip_ = pointer - *seen;
        held_ = label;
    }
    const bool dragged = ImGui::IsItemActive() && ImGui::IsMouseDragging(ImGuiMouseButton_Left, 1);
    if (ImGui::IsItemDeactivated()) held_ = {};
    ImGui::End();

    ImDrawList& list = *ImGui::GetBackgroundDrawList();
    drawKnob(middle, ems(0.42F), lit);
    for (const auto& [shift, hex] : {std::pair(1.0, 0x000000U), {0.0, 0xffffffU}})
        list.AddText(vec(middle + glm::dvec2(ems(0.75F), -ems(0.55F)) + shift), ImColor(color(hex)),
                     label);
    if (!dragged) return std::nullopt;
    return overGround ? scene.groundAt(pointer - grip_) : onLevel(pointer - grip_, level_, scene);
}

void ShapeHandles::draw(const Handles& handles, const HandleScene& scene) {
    constexpr double kTurnAt = 0.6;  // of the radius
    const glm::dvec2 centre = handles.centre();
    const double radius = *handles.radius;
    const double angle = handles.angle != nullptr ? *handles.angle : 0;
    const glm::dvec2 south = kTurnAt * radius * turned(angle + 90);
    ImDrawList& list = *ImGui::GetBackgroundDrawList();
    list.PushClipRect(vec(scene.area.corner), vec(scene.area.corner + scene.area.size));
    scene.drape([&](double turns) { return centre + radius * turned(360 * turns); });
    if (handles.angle != nullptr) scene.drape([&](double along) { return centre + along * south; });

    // Whole metres read better, where they are fine enough.
    const auto rounded = [radius](auto metres) {
        return radius > 100 ? glm::round(metres) : metres;
    };
    if (const auto to = knob("Move", centre, scene)) handles.moveTo(rounded(*to));
    if (const auto to = knob("Scale", centre + radius * turned(angle), scene))
        handles.resize(rounded(glm::distance(*to, centre)));
    if (const auto to =
            handles.angle != nullptr ? knob("Turn", centre + south, scene) : std::nullopt)
        *handles.angle = std::round(glm::degrees(std::atan2(centre.x - to->x, to->y - centre.y)));
    list.PopClipRect();
}

}  // namespace talus::ui
