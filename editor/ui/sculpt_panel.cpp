// The Sculpt tab, and the brush's cursor in the view.

#include <glm/glm.hpp>

#include "ui/panels.hpp"
#include "ui/setting_editor.hpp"
#include "ui/theme.hpp"

namespace talus::ui {
namespace {

constexpr auto kHelp = choices("Builds the ground up.", "Digs the ground out.", "Evens out bumps.",
                               "Levels the ground to where the stroke began.",
                               "Levels the ground to a height that you give.",
                               "Roughens the ground.", "Cuts gullies and lets steep rock slide.",
                               "Drag from one point to another to lay an even slope between them.",
                               "Click to press a heightmap into the ground.",
                               "Paints a material over what the rules have laid.",
                               "Adds trees, where they are switched on and grass grows.",
                               "Removes trees and blades of grass.");

std::optional<ImVec2> onScreen(glm::dvec3 point, const Camera& camera, const ViewArea& area) {
    const glm::dvec3 offset = point - camera.position;
    const double depth = glm::dot(offset, camera.forward());
    if (depth < 0.1) return std::nullopt;
    const glm::dvec2 across(glm::dot(offset, camera.right()), -glm::dot(offset, camera.up()));
    return vec(area.corner + area.size / 2.0 +
               across * camera.focalLength(static_cast<int>(area.size.y)) / depth);
}

}  // namespace

void sculptTab(Workspace& workspace) {
    Session& session = workspace.session;
    Brush& brush = session.brush;
    ImGui::Spacing();
    const float width =
        (ImGui::GetContentRegionAvail().x - 2 * ImGui::GetStyle().ItemSpacing.x) / 3;
    for (std::size_t i = 0; i < kBrushNames.size(); ++i) {
        if (i % 3 != 0) ImGui::SameLine();
        const auto kind = static_cast<BrushKind>(i);
        if (accentButton(kBrushNames[i].data(), width, brush.kind == kind)) brush.kind = kind;
    }
    dimText(kHelp[static_cast<int>(brush.kind)]);
    ImGui::Separator();
    if (brush.kind == BrushKind::Material) {
        constexpr auto kPaints =
            choices("soil", "grass", "sand", "scree", "rock", "snow", "rub out");
        rowLabel("Material");
        combo("##paint", brush.material, kPaints);
    }
    Brush defaults;
    std::string noStamp;
    SettingEditor(workspace, settingsOf(brush, session.stampPath), settingsOf(defaults, noStamp))
        .rest("brush.");
    ImGui::Separator();
    dimText(
        "Left-drag strokes while this tab is open; Ctrl and left-drag orbits. [ and ] change the "
        "size.");
    if (const std::string_view why = session.sculptingObstacle(); !why.empty() && !session.busy())
        errorText(why);
    if (!session.project().terrain.edits.empty() && button("Remove all hand edits"))
        session.project().terrain.edits = {};
}

void brushCursor(const Session& session, glm::dvec2 at, std::optional<glm::dvec2> rampStart,
                 const ViewArea& area) {
    constexpr int kSegments = 72;
    const Terrain& terrain = session.terrain()->terrain;
    ImDrawList& list = *ImGui::GetBackgroundDrawList();
    const auto drape = [&](float alpha, const auto& pointAt) {
        std::optional<ImVec2> from;
        for (int i = 0; i <= kSegments; ++i) {
            const glm::dvec2 point = pointAt(1.0 * i / kSegments);
            const std::optional<ImVec2> to = onScreen({point.x, terrain.heightAt(point), point.y},
                                                      session.project().camera, area);
            if (from && to) list.AddLine(*from, *to, ImColor(color(kAccent, alpha)), ems(0.14F));
            from = to;
        }
    };
    const auto circle = [&](double radius) {
        return [=](double turns) {
            return at + radius * glm::dvec2(std::cos(glm::radians(360 * turns)),
                                            std::sin(glm::radians(360 * turns)));
        };
    };
    drape(1, circle(session.brush.radius));
    drape(0.55F, circle(session.brush.radius * std::max(1 - session.brush.falloff, 0.02)));
    if (rampStart) drape(1, [&](double along) { return glm::mix(*rampStart, at, along); });
}

}  // namespace talus::ui
