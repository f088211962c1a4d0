#include "ui/view/plan_view.hpp"

#include "ui/widgets/theme.hpp"
#include "ui/widgets/windows.hpp"

namespace talus::ui {

std::optional<glm::dvec3> PlanView::draw(const DrawableTerrain& drawable, const ViewArea& area) {
    constexpr int kTexels = 1025;
    constexpr double kZoomPerNotch = 1.2;
    constexpr double kMostZoom = 16;
    constexpr double kFill = 0.94;
    const Terrain& terrain = drawable.terrain;
    const auto& field = terrain.finestLevel().heights;

    // The window only takes the pointer. The picture lies behind it, where handles can be drawn
    // over it.
    beginFixed("Top-down", vec(area.corner), vec(area.size), ImGuiWindowFlags_NoBackground);
    ImGui::SetCursorScreenPos(vec(area.corner));
    ImGui::InvisibleButton("##map", vec(area.size),
                           ImGuiButtonFlags_MouseButtonLeft | ImGuiButtonFlags_MouseButtonRight |
                               ImGuiButtonFlags_MouseButtonMiddle);
    name("top-down view");
    const ImGuiIO& io = ImGui::GetIO();
    const bool hovered = ImGui::IsItemHovered();
    if (ImGui::IsItemActive() && !ImGui::IsItemActivated())
        pan_ -= point(io.MouseDelta) / pixelsPerMetre_ / field->size;
    ImGui::End();

    const double growth =
        std::clamp(zoom_ * std::pow(kZoomPerNotch, hovered ? io.MouseWheel : 0), 0.25, kMostZoom) /
        zoom_;
    if (growth != 1)
        pan_ += (toWorld(point(io.MousePos)) - centre_) * (1 - 1 / growth) / field->size;
    zoom_ *= growth;
    pan_ = glm::clamp(pan_, -0.5, 0.5);
    middle_ = area.corner + area.size / 2.0;
    centre_ = field->centre + pan_ * field->size;
    pixelsPerMetre_ =
        zoom_ * kFill * std::min(area.size.x / field->size.x, area.size.y / field->size.y);

    // A stroke changes the heights in place, and gives the drawable a new identity when it ends.
    if (std::exchange(drawnFor_, drawable.world).lock() != drawable.world) picture_ = {};
    ImDrawList& list = *ImGui::GetBackgroundDrawList();
    list.PushClipRect(vec(area.corner), vec(area.corner + area.size));
    list.AddRectFilled(vec(area.corner), vec(area.corner + area.size), ImColor(color(0x101215)));
    list.AddImage(
        textureId(picture_.textureOf({field, terrain.colors}, PortType::Height, kTexels).name()),
        vec(toScreen(field->centre - field->size / 2.0)),
        vec(toScreen(field->centre + field->size / 2.0)));
    list.PopClipRect();

    const glm::dvec2 at = toWorld(point(io.MousePos));
    return hovered && field->contains(at)
               ? std::optional(glm::dvec3(at.x, field->heightAt(at), at.y))
               : std::nullopt;
}

}  // namespace talus::ui
