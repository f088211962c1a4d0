#include "ui/view/path_handles.hpp"

#include "talus/core/point_list.hpp"
#include "ui/widgets/windows.hpp"

namespace talus::ui {
namespace {

double gripRadius() {
    return ems(0.6F);
}

}  // namespace

/// Returns the one under the pointer.
std::optional<PathHandles::Knob> PathHandles::drawKnobs(const Polyline& points, Form form,
                                                        const HandleScene& scene) const {
    constexpr int kMostSegments = 600;
    const glm::dvec2 pointer = point(ImGui::GetMousePos());
    std::vector<Knob> knobs;
    for (std::size_t i = 0; i < points.size(); ++i) {
        const std::optional<glm::dvec2> seen = scene.onLand(points[i]);
        if (i > 0 || (form.closed && points.size() > 2)) {
            const glm::dvec2 before = points[(i + points.size() - 1) % points.size()];
            scene.drape([&](double along) { return glm::mix(before, points[i], along); },
                        std::clamp(kMostSegments / static_cast<int>(points.size()), 1, 32));
            const std::optional<glm::dvec2> middle = scene.onLand((before + points[i]) / 2.0);
            if (middle && seen && glm::distance(*middle, *seen) > 3 * gripRadius() &&
                !form.drawing && points.size() < kMaxPlacedPoints)
                knobs.push_back({i, true, *middle});
        }
        // Of a crowd of points, only some can be told apart.
        if (seen && (knobs.empty() || glm::distance(*seen, knobs.back().pixel) > gripRadius() / 2))
            knobs.push_back({i, false, *seen});
    }
    std::erase_if(knobs, [&](const Knob& knob) { return !scene.area.contains(knob.pixel); });
    const auto away = [&](const Knob& knob) { return glm::distance(knob.pixel, pointer); };
    const auto nearest = std::ranges::min_element(knobs, {}, away);
    const bool under = nearest != knobs.end() && away(*nearest) < gripRadius();
    for (const Knob& knob : knobs) {
        drawKnob(knob.pixel, ems(knob.isNew ? 0.16F : 0.32F), under && &knob == &*nearest);
        nameBox(fmt::format("{} {}", knob.isNew ? "before point" : "point", knob.index),
                knob.pixel - 1.0, knob.pixel + 1.0);
    }
    return under ? std::optional(*nearest) : std::nullopt;
}

bool PathHandles::handle(Polyline& points, const Knob& knob, const HandleScene& scene) {
    beginGrip("Path point", knob.pixel, gripRadius());
    const bool pressed = ImGui::IsItemActivated();
    const bool dragged = ImGui::IsItemActive() && ImGui::IsMouseDragging(ImGuiMouseButton_Left, 2);
    const bool removed = ImGui::IsItemClicked(ImGuiMouseButton_Right) && !knob.isNew && !held_;
    const bool active = ImGui::IsItemActive();
    ImGui::End();

    const auto place = points.begin() + static_cast<std::ptrdiff_t>(knob.index);
    if (pressed && knob.isNew)
        points.insert(place,
                      (points[(knob.index + points.size() - 1) % points.size()] + *place) / 2.0);
    if (removed) points.erase(place);
    held_ = active ? std::optional(Knob{knob.index, false, knob.pixel}) : std::nullopt;
    const std::optional<glm::dvec2> to =
        dragged ? scene.groundAt(point(ImGui::GetMousePos())) : std::nullopt;
    // The ground changes under a point that is held still, which must not move it again.
    const bool moved = to && point(ImGui::GetIO().MouseDelta) != glm::dvec2(0);
    if (moved) points[knob.index] = *to;
    return (pressed && knob.isNew) || removed || moved;
}

bool PathHandles::draw(Polyline& points, Form form, const HandleScene& scene) {
    ImDrawList& list = *ImGui::GetBackgroundDrawList();
    list.PushClipRect(vec(scene.area.corner), vec(scene.area.corner + scene.area.size));
    std::optional<Knob> knob = drawKnobs(points, form, scene);
    list.PopClipRect();
    if (held_ && held_->index >= points.size()) held_.reset();
    if (held_) knob = held_;
    hovered_ = knob.has_value();
    if (knob && (held_ || scene.pointerIsFree(true))) return handle(points, *knob, scene);
    if (!click_.happened(scene) || !form.drawing || points.size() == kMaxPlacedPoints) return false;
    const std::optional<glm::dvec2> at = scene.groundAt(point(ImGui::GetMousePos()));
    if (at) points.push_back(*at);
    return at.has_value();
}

}  // namespace talus::ui
