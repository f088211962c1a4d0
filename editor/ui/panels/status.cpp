// The status bar, and the notices and legend that lie over the view.

#include <glm/trigonometric.hpp>

#include "talus/jobs/sheets/map_sheet.hpp"
#include "ui/key_layout.hpp"
#include "ui/panels/panels.hpp"
#include "ui/view/handle_scene.hpp"
#include "ui/widgets/theme.hpp"
#include "ui/widgets/windows.hpp"
#include "ui/widgets/wording.hpp"

namespace talus::ui {
namespace {

std::string groundText(const Session& session, glm::dvec3 at) {
    const Terrain& terrain = session.terrain()->terrain;
    const auto& source = session.files().source;
    const glm::dvec2 size = terrain.extent ? terrain.extent->size : terrain.heights->size;
    const auto degrees =
        source ? source->degreesAt(glm::dvec2(at.x, at.z) / size + 0.5) : std::nullopt;
    const glm::dvec3 normal = terrain.normalAt({at.x, at.z});
    return fmt::format("{}{:.0f} m east, {:.0f} m south    height {:.1f} m    slope {:.0f} deg",
                       degrees ? degreesText(*degrees) + "    " : "", at.x, at.z,
                       terrain.exaggeration.undone(at.y),
                       glm::degrees(std::atan2(std::hypot(normal.x, normal.z),
                                               normal.y * terrain.exaggeration.factor)));
}

/// What is out of the ordinary now; null if nothing is.
const char* modeText(const ViewState& state) {
    if (state.drawingPath) return "Click to add a point. Escape finishes.";
    if (state.plan) return nullptr;
    if (state.walking) return "Walking: G flies again";
    if (state.frozenLod) return "LOD is frozen: F4 releases it";
    return state.cloudsHidden && state.tool == Tool::Select
               ? "Clouds are hidden until you fly below them"
               : nullptr;
}

std::string mouseHints(const ViewState& state) {
    const char* left = state.sculpting             ? "strokes"
                       : state.tool == Tool::Ruler ? "measures"
                       : state.plan                ? "pans"
                                                   : "orbits";
    if (state.plan) return fmt::format("Left-drag {}, right-drag pans, the wheel zooms.", left);
    return fmt::format("Left-drag {}, right-drag looks, {}{}{}{} flies. F1 has more.", left,
                       labelOfKey('W'), labelOfKey('A'), labelOfKey('S'), labelOfKey('D'));
}

void progress(Session& session) {
    ImGui::TextUnformatted(session.loading() ? "Reading" : "Building");
    ImGui::SameLine();
    ImGui::ProgressBar(session.fraction(), {ems(10), ems(1)}, "");
    if (!session.loading()) return;
    ImGui::SameLine();
    if (ImGui::SmallButton("Cancel")) session.cancelLoading();
}

}  // namespace

float statusBar(Session& session, const Viewport& viewport, const ViewState& state) {
    const ImGuiViewport& main = *ImGui::GetMainViewport();
    const float height = std::floor(ems(1.6F));
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {ems(0.75F), std::floor(ems(0.3F))});
    ImGui::PushStyleColor(ImGuiCol_WindowBg, ImGui::GetStyleColorVec4(ImGuiCol_MenuBarBg));
    beginFixed("Status", {0, main.Size.y - height}, {main.Size.x, height});
    ImGui::PopStyleColor();
    ImGui::PopStyleVar();

    if (session.busy()) {
        progress(session);
    } else if (const char* mode = modeText(state)) {
        ImGui::TextColored(color(kAccent), "%s", mode);
    } else {
        ImGui::TextDisabled("%s", mouseHints(state).c_str());
    }
    if (state.underPointer && session.terrain() != nullptr) {
        ImGui::SameLine(0, ems(2));
        ImGui::TextUnformatted(groundText(session, *state.underPointer).c_str());
    }
    const Viewport::Statistics& statistics = viewport.statistics();
    if (!statistics.recentMilliseconds.empty()) {
        const std::string figures = fmt::format(
            "{} triangles    {:.0f} ms", shortCount(static_cast<double>(statistics.triangles)),
            statistics.recentMilliseconds.back());
        ImGui::SameLine();
        ImGui::SetCursorPosX(
            std::max(ImGui::GetCursorPosX(),
                     main.Size.x - ImGui::CalcTextSize(figures.c_str()).x - ems(0.75F)));
        ImGui::TextDisabled("%s", figures.c_str());
    }
    ImGui::End();
    return height;
}

void compass(Camera& camera, const ViewArea& area) {
    const double radius = ems(1.4F);
    const glm::dvec2 middle =
        area.corner + glm::dvec2(area.size.x - radius - ems(0.6F), radius + ems(0.6F));
    beginGrip("Compass", middle, radius);
    name("compass");
    if (ImGui::IsItemClicked()) camera.yaw = 0;
    const bool lit = ImGui::IsItemHovered();
    tooltip("Click to face north.");
    ImGui::End();
    ImDrawList& list = *ImGui::GetBackgroundDrawList();
    const glm::dvec3 way = directionOf(-camera.yaw, 0);
    const glm::dvec2 north = 0.8 * radius * glm::dvec2(way.x, way.z);
    const glm::dvec2 side = 0.3 * glm::dvec2(-north.y, north.x);
    list.AddCircleFilled(vec(middle), static_cast<float>(radius),
                         ImColor(color(0x16181c, lit ? 0.8F : 0.5F)));
    list.AddTriangleFilled(vec(middle + north), vec(middle + side), vec(middle - side),
                           ImColor(color(0xe8604c)));
    list.AddTriangleFilled(vec(middle - north), vec(middle - side), vec(middle + side),
                           ImColor(color(0xe4e6ea)));
}

void legend(View view, const ViewArea& area) {
    const std::vector<LegendEntry> entries = legendOf(view);
    if (entries.empty()) return;
    ImGui::SetNextWindowPos(vec(area.corner + glm::dvec2(area.size.x - ems(0.75F), ems(4))),
                            ImGuiCond_Always, {1, 0});
    ImGui::Begin("Legend", nullptr,
                 ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoInputs |
                     ImGuiWindowFlags_AlwaysAutoResize | ImGuiWindowFlags_NoFocusOnAppearing);
    for (const auto& [label, swatch] : entries) {
        ImGui::ColorButton(label.data(), ImColor(swatch.red, swatch.green, swatch.blue),
                           ImGuiColorEditFlags_NoTooltip, {ems(1), ems(1)});
        ImGui::SameLine();
        ImGui::TextUnformatted(label.data());
    }
    ImGui::End();
}

void gridComparison(const Viewport& viewport, const Camera& camera, const ViewState& state,
                    const ViewArea& area) {
    if (state.method != GridMethod::PlainEveryCell || !state.tessellated || state.plan) return;
    ImGui::SetNextWindowPos(vec(area.corner + double{ems(0.75F)}));
    ImGui::SetNextWindowSize({ems(22), 0});
    ImGui::Begin("Comparison", nullptr,
                 ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoInputs |
                     ImGuiWindowFlags_NoFocusOnAppearing);
    const auto row = [](const char* label, std::int64_t triangles, double milliseconds) {
        fact(label, fmt::format("{} triangles{}", shortCount(static_cast<double>(triangles)),
                                milliseconds > 0 ? fmt::format(", {:.0f} ms", milliseconds) : ""));
        name(fmt::format("{}: {} triangles", label, triangles));
    };
    row("Plain grid", viewport.statistics().triangles, viewport.fullFrameMilliseconds());
    row("Tessellated", state.tessellated->triangles, state.tessellated->milliseconds);
    if (state.tessellated->camera != camera) dimText("That was before the camera moved.");
    ImGui::End();
}

void noticeStack(Notices& notices, const ViewArea& area) {
    if (notices.shown.empty()) return;
    ImGui::SetNextWindowPos(
        vec(area.corner + glm::dvec2(area.size.x / 2, area.size.y - ems(0.75F))), ImGuiCond_Always,
        {0.5F, 1});
    ImGui::SetNextWindowSize({std::min(ems(36), static_cast<float>(area.size.x) - ems(1)), 0});
    ImGui::Begin("Notices", nullptr,
                 ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove |
                     ImGuiWindowFlags_NoFocusOnAppearing);
    for (const Notices::Notice& notice : notices.shown)
        notice.error ? errorText(notice.text) : text(withLabels(notice.text));
    if (std::ranges::any_of(notices.shown, &Notices::Notice::error) && button("Dismiss"))
        notices.shown.clear();
    ImGui::End();
}

}  // namespace talus::ui
