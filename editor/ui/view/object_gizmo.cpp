#include "ui/view/object_gizmo.hpp"

#include "talus/look/plants/catalogue.hpp"
#include "talus/terrain/field/distance.hpp"
#include "ui/widgets/icons.hpp"
#include "ui/widgets/theme.hpp"
#include "ui/widgets/widgets.hpp"

namespace talus::ui {
namespace {

/// Where a point is in the window that lies `above` an object's origin.
std::optional<glm::dvec2> pixelOf(const ObjectOptions& object, double above,
                                  const HandleScene& scene) {
    if (scene.plan != nullptr) return scene.onLand(object.at);
    return scene.area.project(
        {object.at.x, scene.terrain.heightAt(object.at) + object.lift + above, object.at.y},
        scene.camera);
}

double metresPerPixelAt(glm::dvec2 world, const HandleScene& scene) {
    if (scene.plan != nullptr)
        return glm::distance(scene.plan->toWorld({0, 0}), scene.plan->toWorld({1, 0}));
    return glm::distance({world.x, scene.terrain.heightAt(world), world.y}, scene.camera.position) /
           scene.camera.focalLength(static_cast<int>(scene.area.size.y));
}

glm::dvec2 bearing(double degrees) {
    return {std::sin(glm::radians(degrees)), -std::cos(glm::radians(degrees))};
}

void outlinedText(glm::dvec2 at, const std::string& words, unsigned hex) {
    for (const auto& [shift, ink] : {std::pair(1.0, 0x000000U), {0.0, hex}})
        ImGui::GetBackgroundDrawList()->AddText(vec(glm::floor(at) + shift), ImColor(color(ink)),
                                                words.c_str());
}

/// A knob at the end of an arm on screen, which is as easy to drag from any view. While it is
/// dragged, this returns by how many pixels.
std::optional<glm::dvec2> armKnob(const char* label, glm::dvec2 origin, glm::dvec2 arm,
                                  const HandleScene& scene) {
    const glm::dvec2 middle =
        glm::clamp(origin + arm, scene.area.corner + double{ems(1)},
                   scene.area.corner + glm::max(scene.area.size - double{ems(1)}, double{ems(1)}));
    beginGrip(label, middle, ems(0.75F));
    name(fmt::format("{} handle", label));
    const bool lit = ImGui::IsItemHovered() || ImGui::IsItemActive();
    const bool dragged = ImGui::IsItemActive() && ImGui::IsMouseDragging(ImGuiMouseButton_Left, 1);
    ImGui::End();
    ImGui::GetBackgroundDrawList()->AddLine(vec(origin), vec(middle), ImColor(color(kAccent, 0.9F)),
                                            ems(0.12F));
    drawKnob(middle, ems(0.42F), lit);
    outlinedText(middle + glm::dvec2(ems(0.75F), -ems(0.55F)), label, 0xffffff);
    if (!dragged) return std::nullopt;
    return point(ImGui::GetMouseDragDelta(ImGuiMouseButton_Left, 1));
}

}  // namespace

std::optional<ListEntry> ObjectGizmo::objectAt(glm::dvec2 pixel, const HandleScene& scene) const {
    const Look& look = workspace_.session.project().look;
    if (look.objects.empty()) return std::nullopt;
    const Catalogue catalogue(look, workspace_.session.files().look);
    std::optional<ListEntry> nearest;
    double least = HUGE_VAL;
    for (std::size_t i = 0; i < look.objects.size(); ++i) {
        const ObjectOptions& object = look.objects[i];
        const PlantKind* kind =
            catalogue.ofObjects[i] < 0 ? nullptr : &catalogue.kinds[catalogue.ofObjects[i]];
        const double height = kind != nullptr ? kind->metres * object.scale : 0;
        const double foot = kind != nullptr ? -height * pivotOf(*kind).y : 0;
        const std::optional<glm::dvec2> low = pixelOf(object, foot, scene);
        const std::optional<glm::dvec2> high = pixelOf(object, foot + height, scene);
        if (!object.enabled || !low || !high) continue;
        const double scale = metresPerPixelAt(object.at, scene);
        const double reach =
            std::max<double>(ems(1), kind != nullptr ? height * kind->footRadius / scale : 0);
        const double away =
            glm::distance(pixel, glm::mix(*low, *high, nearestAlong(pixel, *low, *high)));
        if (away < reach && away / reach < least) {
            least = away / reach;
            nearest = {List::Objects, object.id};
        }
    }
    return nearest;
}

void ObjectGizmo::drawPins(const HandleScene& scene) const {
    for (const ObjectOptions& object : workspace_.session.project().look.objects) {
        const bool selected = workspace_.outline.isSelected(ListEntry{List::Objects, object.id});
        const bool marker = object.model.path.empty();
        if (!object.enabled || (!marker && !selected && scene.plan == nullptr)) continue;
        const std::optional<glm::dvec2> pixel = pixelOf(object, 0, scene);
        if (!pixel || !scene.area.contains(*pixel)) continue;
        drawKnob(*pixel, ems(0.18F), selected);
        if (marker)
            outlinedText(*pixel - glm::dvec2(ems(0.5F), ems(1.5F)),
                         fmt::format("{} {}", icon::kMarker, object.id),
                         selected ? kAccent : 0xffffff);
    }
}

std::optional<ObjectMove> ObjectGizmo::drawKnobs(const ObjectOptions& object,
                                                 const HandleScene& scene) {
    constexpr double kSnapMetres = 1;
    constexpr double kSnapDegrees = 15;
    constexpr double kSnapScale = 0.25;
    constexpr double kFineStep = 0.01;
    const double metresPerPixel = metresPerPixelAt(object.at, scene);
    const double radius = ems(6) * metresPerPixel;
    if (!ImGui::IsMouseDown(ImGuiMouseButton_Left) || !grabbed_ || grabbed_->id != object.id)
        grabbed_ = object;
    const auto stepped = [snaps = state_.snaps || ImGui::GetIO().KeyCtrl](auto value, double step) {
        return snaps ? glm::round(value / step) * step : glm::round(value / kFineStep) * kFineStep;
    };
    scene.drape([&](double turns) { return object.at + radius * bearing(360 * turns); }, 48);

    std::optional<ObjectMove> move;
    if (const auto to = knobs_.knob("Move", object.at, scene, true))
        move = {.shift = stepped(*to, kSnapMetres) - object.at};
    if (const auto to = knobs_.knob("Turn", object.at + radius * bearing(object.yaw + 90), scene)) {
        const double yaw = glm::degrees(std::atan2(to->y - object.at.y, to->x - object.at.x));
        move = {.pivot = object.at, .turn = stepped(yaw, kSnapDegrees) - object.yaw};
    }
    const std::optional<glm::dvec2> origin = pixelOf(object, 0, scene);
    if (!origin || !scene.area.contains(*origin)) return move;
    const glm::dvec2 arm = glm::round(glm::dvec2(ems(-6.5F), ems(-4)));
    if (const auto drag = armKnob("Scale", *origin, arm * object.scale / grabbed_->scale, scene)) {
        const double scale = grabbed_->scale * glm::dot(arm + *drag, arm) / glm::dot(arm, arm);
        const double rounded = stepped(scale, kSnapScale);
        move = {.pivot = object.at,
                .growth = (rounded >= kSnapScale ? rounded : std::max(scale, 1e-4)) / object.scale};
    }
    if (const auto drag =
            scene.plan == nullptr ? armKnob("Lift", *origin, {0, ems(-4)}, scene) : std::nullopt)
        move = {.lift =
                    stepped(grabbed_->lift - drag->y * metresPerPixel, kSnapMetres) - object.lift};
    return move;
}

void ObjectGizmo::takeDrop(const HandleScene& scene) {
    const glm::dvec2 pointer = point(ImGui::GetMousePos());
    const std::optional<glm::dvec2> at =
        scene.area.contains(pointer) ? scene.groundAt(pointer) : std::nullopt;
    if (ImGui::IsMouseDown(ImGuiMouseButton_Left)) {
        if (!at) return;
        drawKnob(pointer, ems(0.3F), true);
        return outlinedText(pointer + glm::dvec2(ems(0.8F), -ems(0.55F)), workspace_.dragged->name,
                            0xffffff);
    }
    const Asset asset = *std::exchange(workspace_.dragged, std::nullopt);
    if (!at) return;
    if (asset.kind != Asset::Kind::Model || asset.path.empty())
        return workspace_.outline.add(asset);
    workspace_.outline.selectAdded(addObject(workspace_.session.project(), asset.path, *at));
}

void ObjectGizmo::draw(const HandleScene& scene) {
    Session& session = workspace_.session;
    if (session.beingReplaced()) return;
    if (workspace_.dragged) takeDrop(scene);
    drawPins(scene);
    const std::set<ListEntry> selected = workspace_.outline.selectedEntries();
    if (selected.empty() || selected.begin()->list != List::Objects || state_.tool != Tool::Select)
        return;
    const Look& look = session.project().look;
    if (const auto move = drawKnobs(look.objects[indexOf(look, *selected.begin())], scene))
        moveObjects(session.project(), selected, *move);
}

}  // namespace talus::ui
