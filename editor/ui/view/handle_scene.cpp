#include "ui/view/handle_scene.hpp"

#include "ui/widgets/theme.hpp"
#include "ui/widgets/windows.hpp"

namespace talus::ui {

std::optional<glm::dvec2> HandleScene::onLand(glm::dvec2 world) const {
    if (topDown != nullptr) return topDown->toScreen(world);
    return area.project({world.x, terrain.heightAt(world), world.y}, camera);
}

std::optional<glm::dvec2> HandleScene::groundAt(glm::dvec2 pixel) const {
    if (topDown != nullptr) {
        const glm::dvec2 world = topDown->toWorld(pixel);
        return terrain.heights->contains(world) ? std::optional(world) : std::nullopt;
    }
    const glm::dvec3 ray = camera.rayThrough(area.normalised(pixel), area.aspect());
    const std::optional<double> metres = terrain.intersect(camera.position, ray);
    if (!metres) return std::nullopt;
    const glm::dvec3 at = camera.position + *metres * ray;
    return glm::dvec2(at.x, at.z);
}

void HandleScene::drape(const std::function<glm::dvec2(double)>& placeAt, int segments) const {
    std::optional<glm::dvec2> from;
    for (int i = 0; i <= segments; ++i) {
        const std::optional<glm::dvec2> to = onLand(placeAt(1.0 * i / segments));
        if (from && to)
            ImGui::GetBackgroundDrawList()->AddLine(vec(*from), vec(*to),
                                                    ImColor(color(kAccent, 0.85F)), ems(0.12F));
        from = to;
    }
}

void beginGrip(const char* label, glm::dvec2 middle, double radius) {
    ImGui::SetNextWindowPos(vec(middle - radius));
    ImGui::SetNextWindowSize(vec(glm::dvec2(2 * radius)));
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {0, 0});
    ImGui::PushStyleVar(ImGuiStyleVar_WindowMinSize, {1, 1});
    ImGui::Begin(label, nullptr,
                 ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoBackground |
                     ImGuiWindowFlags_NoMove | ImGuiWindowFlags_NoFocusOnAppearing);
    ImGui::PopStyleVar(2);
    ImGui::InvisibleButton("##knob", vec(glm::dvec2(2 * radius)));
}

void drawKnob(glm::dvec2 middle, float radius, bool lit) {
    ImDrawList& list = *ImGui::GetBackgroundDrawList();
    list.AddCircleFilled(vec(middle), radius + ems(0.13F), ImColor(color(0x16181c)));
    list.AddCircleFilled(vec(middle), radius, ImColor(color(lit ? 0xffffff : kAccent)));
}

}  // namespace talus::ui
