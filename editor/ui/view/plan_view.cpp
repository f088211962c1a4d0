#include "ui/view/plan_view.hpp"

#include "ui/widgets/theme.hpp"
#include "ui/widgets/windows.hpp"

namespace talus::ui {
namespace {

constexpr unsigned kPlanInk = 0x1c2630;

/// A streamed map's overview, with the levels on show where they reach.
Terrain withLevelsOnShow(Terrain whole, const Terrain& shown) {
    if (whole.heights == shown.heights) return whole;
    whole.insets = shown.insets;
    return whole;
}

}  // namespace

void drawCameraMark(ImDrawList& list, glm::dvec2 pixel, const Camera& camera) {
    constexpr double kHalfDegrees = 28;
    const auto towards = [&](double degrees) {
        const glm::dvec3 way = directionOf(camera.yaw + degrees, 0);
        return vec(pixel + glm::dvec2(way.x, way.z) * double{ems(1.5F)});
    };
    list.AddTriangleFilled(vec(pixel), towards(-kHalfDegrees), towards(kHalfDegrees),
                           ImColor(color(kPlanInk, 0.35F)));
    list.AddCircleFilled(vec(pixel), ems(0.3F), ImColor(color(kPlanInk)));
    list.AddCircleFilled(vec(pixel), ems(0.2F), ImColor(color(kAccent)));
}

void PlanView::steer(const Heightfield& field, const ViewArea& area, bool leftIsTaken) {
    constexpr double kZoomPerNotch = 1.2;
    constexpr double kLeastZoom = 0.25;
    constexpr double kMostPixelsToACell = 24;
    constexpr double kFill = 0.94;

    // The window only takes the pointer. The picture lies behind it, where handles can be drawn
    // over it.
    beginFixed("Plan", vec(area.corner), vec(area.size), ImGuiWindowFlags_NoBackground);
    ImGui::SetCursorScreenPos(vec(area.corner));
    ImGui::InvisibleButton("##map", vec(area.size),
                           ImGuiButtonFlags_MouseButtonLeft | ImGuiButtonFlags_MouseButtonRight |
                               ImGuiButtonFlags_MouseButtonMiddle);
    name("plan view");
    const ImGuiIO& io = ImGui::GetIO();
    hovered_ = ImGui::IsItemHovered();
    if (panning_ && ImGui::IsItemActive())
        pan_ -= point(io.MouseDelta) / pixelsPerMetre_ / field.size;
    if (ImGui::IsItemActivated())
        panning_ = !leftIsTaken || !ImGui::IsMouseDown(ImGuiMouseButton_Left);
    panning_ &= ImGui::IsItemActive();
    ImGui::End();

    const double fit = kFill * std::min(area.size.x / field.size.x, area.size.y / field.size.y);
    const double mostZoom = std::max(kMostPixelsToACell / field.meanCell() / fit, 2.0);
    const double growth = std::clamp(zoom_ * std::pow(kZoomPerNotch, hovered_ ? io.MouseWheel : 0),
                                     kLeastZoom, mostZoom) /
                          zoom_;
    if (growth != 1)
        pan_ += (toWorld(point(io.MousePos)) - centre_) * (1 - 1 / growth) / field.size;
    zoom_ *= growth;
    pan_ = glm::clamp(pan_, -0.5, 0.5);
    middle_ = area.corner + area.size / 2.0;
    centre_ = field.centre + pan_ * field.size;
    pixelsPerMetre_ = zoom_ * fit;
}

double PlanView::gridMetres() const {
    return roundFigure(ems(4) / pixelsPerMetre_);
}

/// Over that part of the land, with metres east along its top and metres south down its left.
void PlanView::drawGrid(glm::dvec2 low, glm::dvec2 high) const {
    ImDrawList& list = *ImGui::GetBackgroundDrawList();
    const double step = gridMetres();
    for (int axis = 0; axis < 2; ++axis) {
        const double first = std::ceil(low[axis] / step);
        for (int i = 0; (first + i) * step < high[axis]; ++i) {
            glm::dvec2 from = low;
            glm::dvec2 to = high;
            from[axis] = to[axis] = (first + i) * step + 0.0;
            const glm::dvec2 start = glm::floor(toScreen(from));
            list.AddLine(vec(start), vec(glm::floor(toScreen(to))), ImColor(color(kPlanInk, 0.2F)));
            if (glm::distance(start, toScreen(low)) > ems(1.2F))
                list.AddText(nullptr, ems(0.8F), vec(start + glm::dvec2(ems(0.2F), ems(0.05F))),
                             ImColor(color(kPlanInk, 0.8F)),
                             fmt::format("{:.7g}", from[axis]).c_str());
        }
    }
}

void PlanView::drawScale(const ViewArea& area) const {
    ImDrawList& list = *ImGui::GetBackgroundDrawList();
    const double pad = ems(0.5F);
    const double bar = gridMetres() * pixelsPerMetre_;
    const std::string words =
        fmt::format("{}    Contours every {}    North is up", lengthText(gridMetres()),
                    lengthText(inView_.key().contourInterval));
    const glm::dvec2 size(bar + ImGui::CalcTextSize(words.c_str()).x + 3 * pad, ems(1) + pad);
    const glm::dvec2 low = glm::floor(area.corner + glm::dvec2(pad, area.size.y - size.y - pad));
    list.AddRectFilled(vec(low), vec(low + size), ImGui::GetColorU32(ImGuiCol_WindowBg, 0.85F),
                       ems(0.25F));
    const glm::dvec2 start = low + glm::dvec2(pad, size.y / 2 - ems(0.15F));
    const glm::dvec2 end = start + glm::dvec2(bar, ems(0.3F));
    const ImU32 ink = ImGui::GetColorU32(ImGuiCol_Text);
    list.AddRect(vec(start), vec(end), ink);
    list.AddRectFilled(vec(start), vec(end - glm::dvec2(bar / 2, 0)), ink);
    list.AddText(vec(glm::floor(glm::dvec2(end.x + pad, low.y + pad / 2))), ink, words.c_str());
    nameBox("scale of " + lengthText(gridMetres()), start, end);
}

void PlanView::draw(Workspace& workspace, const DrawableTerrain& shown, const ViewArea& area,
                    std::optional<glm::dvec2> brushAt) {
    constexpr double kCoarsePixels = 256;
    constexpr double kMostPixels = 2.2e6;
    const Session& session = workspace.session;
    const Terrain terrain = withLevelsOnShow(workspace.wholeOf(shown.terrain), shown.terrain);
    const Heightfield& field = plannedField(terrain);
    const SeaOptions& sea = session.project().terrain.sea;
    const glm::dvec2 landLow = field.centre - field.size / 2.0;
    const glm::dvec2 landHigh = field.centre + field.size / 2.0;
    const glm::dvec2 low = glm::clamp(toWorld(area.corner), landLow, landHigh);
    const glm::dvec2 high = glm::clamp(toWorld(area.corner + area.size), landLow, landHigh);

    // A stroke changes the land in place, and gives it a new identity when it ends.
    const std::optional<glm::dvec2> before = std::exchange(lastBrushAt_, brushAt);
    if (brushAt) {
        inView_.patch(terrain, glm::min(*brushAt, before.value_or(*brushAt)) - session.brush.radius,
                      glm::max(*brushAt, before.value_or(*brushAt)) + session.brush.radius);
    } else if (!panning_ || !inView_.isOf(shown.world)) {
        // While something is dragged or the wheel turns, a coarse picture keeps up better.
        const bool changing = (ImGui::IsAnyItemActive() && !hovered_ &&
                               ImGui::IsMouseDragging(ImGuiMouseButton_Left)) ||
                              ImGui::GetIO().MouseWheel != 0;
        const double most = changing ? kMostPixels / 16 : kMostPixels;
        const double coarseness = std::max(std::sqrt(area.size.x * area.size.y / most), 1.0);
        inView_.update(terrain, shown.world, {low, high, coarseness / pixelsPerMetre_, sea});
    }
    if (panning_)
        whole_.update(
            terrain, shown.world,
            {landLow, landHigh, std::max(field.size.x, field.size.y) / kCoarsePixels, sea});

    ImDrawList& list = *ImGui::GetBackgroundDrawList();
    list.PushClipRect(vec(area.corner), vec(area.corner + area.size));
    list.AddRectFilled(vec(area.corner), vec(area.corner + area.size), ImColor(color(0x2b2f35)));
    for (const PlanPicture* picture : {&whole_, &inView_}) {
        if (picture == &inView_ || panning_)
            list.AddImage(textureId(picture->texture()), vec(toScreen(picture->low())),
                          vec(toScreen(picture->high())));
    }
    drawGrid(low, high);
    const Camera& camera = session.project().camera;
    drawCameraMark(list, toScreen({camera.position.x, camera.position.z}), camera);
    drawScale(area);
    list.PopClipRect();
}

}  // namespace talus::ui
