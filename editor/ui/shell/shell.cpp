#include "ui/shell/shell.hpp"

#include <GLFW/glfw3.h>

#include "ui/panels/panels.hpp"
#include "ui/widgets/icons.hpp"
#include "ui/widgets/keyboard.hpp"
#include "ui/widgets/theme.hpp"
#include "ui/widgets/windows.hpp"

namespace talus::ui {
namespace {

enum class Side : std::uint8_t { Left, Top, Right, Bottom };

int axisOf(Side side) {
    return static_cast<int>(side) % 2;
}

/// Takes a strip off one side of an area.
ViewArea cutOff(ViewArea& area, Side side, double pixels) {
    const int axis = axisOf(side);
    ViewArea strip = area;
    strip.size[axis] = std::clamp(std::floor(pixels), 1.0, std::max(area.size[axis] - 1, 1.0));
    area.size[axis] = std::max(area.size[axis] - strip.size[axis], 1.0);
    if (side < Side::Right) area.corner[axis] += strip.size[axis];
    if (side >= Side::Right) strip.corner[axis] += area.size[axis];
    return strip;
}

/// The same with a divider beside it, which sets `length` when it is dragged. That is in `unit`s of
/// pixels, and is shown within `limits`.
ViewArea cutOffDivided(const char* id, ViewArea& area, Side side, double& length, double unit,
                       glm::dvec2 limits) {
    const int axis = axisOf(side);
    const auto limited = [&](double value) {
        return std::min(std::max(value, limits.x), limits.y);
    };
    const double edge = area.corner[axis] + (side < Side::Right ? 0 : area.size[axis]);
    const ViewArea strip = cutOff(area, side, limited(length) * unit);
    const ViewArea gap = cutOff(area, side, ems(0.3F));
    if (divider(id, vec(gap.corner), vec(gap.size)))
        length =
            limited(((point(ImGui::GetMousePos())[axis] - edge) * (side < Side::Right ? 1 : -1) -
                     gap.size[axis] / 2) /
                    unit);
    return strip;
}

void beginPanel(const char* id, const ViewArea& area, glm::vec2 paddingInEms) {
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding,
                        {std::floor(ems(paddingInEms.x)), std::floor(ems(paddingInEms.y))});
    beginFixed(id, vec(area.corner), vec(area.size));
    ImGui::PopStyleVar();
    nameWindow(id);
}

constexpr glm::vec2 kBarPadding(0.3F, 0.25F);

double barHeight() {
    return ImGui::GetFrameHeight() + 2 * std::floor(ems(kBarPadding.y));
}

}  // namespace

void Shell::refresh() {
    workspace_.graph.refresh();
    const Document& document = workspace_.session.document();
    if (std::exchange(work_, document.identity).lock() == document.identity) return;
    if (!isEditableAsStack(document.project.terrain.graph)) layout().drawer = Drawer::Graph;
    workspace_.outline.select(Page::Land);
    state_.strokeTarget.clear();
    graph_.frame();
}

bool Shell::takeKey(KeyPress key) {
    if (key.key == GLFW_KEY_ENTER && std::exchange(state_.drawingPath, false)) return true;
    if (!workspace_.outline.selectedEntries().empty() && actionFor(key) == Action::Duplicate)
        return false;
    // Delete is an action too, which also knows bookmarks.
    return layout().drawer == Drawer::Graph && key.key != GLFW_KEY_DELETE && graph_.takeKey(key);
}

/// Selecting something puts the tool down, and shows that thing.
void Shell::followSelection() {
    if (const int count = workspace_.graph.selectionCount();
        std::exchange(selectionCount_, count) == count)
        return;
    state_.tool = Tool::Select;
    state_.drawingPath = false;
    state_.settingSearch.clear();
}

void Shell::chooseTool(Action tool) {
    Session& session = workspace_.session;
    const std::optional<BrushKind> brush = brushOf(tool);
    const Node* node = workspace_.graph.selectedNode();
    const bool onStrokes = node != nullptr && node->is<EditsNode>();
    const bool drawsPath = !brush && tool != Action::SelectTool && tool != Action::RulerTool;
    if (brush && onStrokes) state_.strokeTarget = workspace_.graph.pathOf(node->id);
    if (drawsPath) workspace_.outline.select(addPathOf(tool, session));
    if (!drawsPath && onStrokes) workspace_.graph.select({});
    followSelection();
    state_.tool = brush ? Tool::Brush : tool == Action::RulerTool ? Tool::Ruler : Tool::Select;
    state_.drawingPath = drawsPath;
    state_.pathTool = tool;
    state_.settingSearch.clear();
    session.brush.kind = brush.value_or(session.brush.kind);
}

void Shell::toggleOnlyView() {
    Layout& now = layout();
    const bool bare = !now.outliner && !now.inspector && now.drawer == Drawer::Closed;
    if (!bare) beforeOnlyView_ = now;
    now.outliner = bare && beforeOnlyView_.outliner;
    now.inspector = bare && beforeOnlyView_.inspector;
    now.drawer = bare ? beforeOnlyView_.drawer : Drawer::Closed;
}

bool Shell::perform(Action action) {
    if (const std::optional<Drawer> drawer = drawerOf(action)) {
        layout().drawer = layout().drawer == drawer ? Drawer::Closed : *drawer;
        openedForWarning_ = false;
    } else if (isTool(action)) {
        chooseTool(action);
    } else if (action == Action::Palette) {
        palette_.open();
    } else if (action == Action::OnlyView) {
        toggleOnlyView();
    } else if (action == Action::ResetLayout) {
        layout() = {};
    } else if (action == Action::Rename) {
        layout().outliner = true;
        outliner_.renameSelected(workspace_.outline);
    } else if (action == Action::Hide) {
        for (const OutlineItem& item : workspace_.outline.items()) {
            if (item.shown && workspace_.outline.isSelected(item.subject))
                workspace_.outline.show(item.subject, !*item.shown);
        }
    } else if (action == Action::Duplicate) {
        workspace_.outline.duplicateEntries();
    } else if (action == Action::AddMarker) {
        workspace_.outline.selectAdded(
            addObject(workspace_.session.project(), "", groundInView(workspace_)));
    } else if (action == Action::Delete) {
        workspace_.graph.selection().empty()
            ? workspace_.outline.remove(workspace_.outline.selected())
            : workspace_.graph.removeSelection();
    } else {
        return false;
    }
    return true;
}

/// Settles what the brush and the handles work on, and so which land is shown.
void Shell::aimTools() {
    Session& session = workspace_.session;
    const Node* target = findNode(session.project().terrain.graph, state_.strokeTarget);
    if (target == nullptr || !target->is<EditsNode>()) state_.strokeTarget.clear();
    const Node* node = state_.tool == Tool::Select ? workspace_.graph.selectedNode() : nullptr;
    state_.placing = node != nullptr ? workspace_.graph.pathOf(node->id) : "";
    state_.sculpting = state_.tool == Tool::Brush || (node != nullptr && node->is<EditsNode>());
    session.strokeTarget = state_.tool == Tool::Brush ? state_.strokeTarget
                           : state_.sculpting         ? state_.placing
                                                      : "";
    session.showOutput(state_.sculpting                   ? session.sculptedOutput()
                       : layout().drawer == Drawer::Graph ? workspace_.graph.shownOutput()
                                                          : "");
}

void Shell::drawLeft(ViewArea area, const DrawableTerrain* shown) {
    const double most = 0.7 * area.size.y / ems(1);
    const ViewArea mapArea = layout().map ? cutOffDivided("map divider", area, Side::Bottom,
                                                          layout().mapHeight, ems(1), {8, most})
                                          : cutOff(area, Side::Bottom, barHeight());
    beginPanel("Outliner", area, kBarPadding);
    ImGui::SetCursorPosX(ems(0.6F));
    ImGui::AlignTextToFramePadding();
    boldText(workspace_.session.name() + (workspace_.session.modified() ? " *" : ""));
    ImGui::BeginChild("rows");
    outliner_.draw(workspace_);
    ImGui::EndChild();
    ImGui::End();

    beginPanel("Small map", mapArea, {0.5F, kBarPadding.y});
    if (iconButton(layout().map ? icon::kDown : icon::kUp,
                   layout().map ? "Fold the map" : "Unfold the map"))
        layout().map = !layout().map;
    ImGui::SameLine(0, 0);
    boldText("Map");
    if (layout().map) map_.draw(workspace_, shown);
    ImGui::End();
}

void Shell::drawDrawer(ViewArea& area) {
    Drawer& drawer = layout().drawer;
    if (!workspace_.libraryShelf.empty()) drawer = Drawer::Library;
    // A new warning opens a closed drawer, until nothing is wrong any more. Those that are marked
    // on the land come and go while one draws, and the view must not move under the pointer then.
    const std::vector<Warning> warnings = workspace_.session.warnings();
    const auto count =
        static_cast<std::size_t>(std::ranges::count(warnings, false, &Warning::markedOnLand));
    if (count > std::exchange(warningCount_, count) && drawer == Drawer::Closed) {
        drawer = Drawer::Warnings;
        openedForWarning_ = true;
    }
    if (count == 0 && std::exchange(openedForWarning_, false) && drawer == Drawer::Warnings)
        drawer = Drawer::Closed;

    constexpr double kWarningsShare = 0.3;
    double share = openedForWarning_ ? kWarningsShare : layout().drawerShare;
    const double before = share;
    beginPanel("Drawer",
               drawer == Drawer::Closed ? cutOff(area, Side::Bottom, barHeight())
                                        : cutOffDivided("drawer divider", area, Side::Bottom, share,
                                                        area.size.y, {0.15, 0.95}),
               kBarPadding);
    if (share != before) {
        layout().drawerShare = share;
        openedForWarning_ = false;
    }
    ImGui::PushStyleColor(ImGuiCol_Button, 0);
    actionButton(Action::Graph, "Graph", workspace_, state_);
    ImGui::SameLine(0, ems(0.15F));
    actionButton(Action::Library, "Library", workspace_, state_);
    ImGui::SameLine(0, ems(0.15F));
    ImGui::PushStyleColor(ImGuiCol_Text, warnings.empty() || drawer == Drawer::Warnings
                                             ? ImGui::GetStyleColorVec4(ImGuiCol_Text)
                                             : color(kErrorColor));
    actionButton(Action::Warnings,
                 warnings.empty() ? "Warnings" : fmt::format("Warnings ({})", warnings.size()),
                 workspace_, state_);
    ImGui::PopStyleColor(2);
    if (drawer != Drawer::Closed) {
        constexpr double kTallShare = 0.85;
        const bool tall = share >= kTallShare;
        ImGui::SameLine(0, ems(0.15F));
        if (iconButton(tall ? icon::kDown : icon::kUp,
                       tall ? "Lower the drawer" : "Raise the drawer")) {
            layout().drawerShare = tall ? Layout().drawerShare : kTallShare;
            openedForWarning_ = false;
            graph_.frame();
        }
    }
    if (drawer == Drawer::Graph) {
        graph_.draw();
    } else if (drawer != Drawer::Closed) {
        const Disabled disabled(workspace_.session.beingReplaced(), kOpeningReason);
        ImGui::SetCursorPosX(ems(0.75F));
        ImGui::BeginChild("page", {-ems(0.4F), 0});
        drawer == Drawer::Library ? library_.draw(workspace_)
                                  : warningsList(workspace_, state_, warnings);
        ImGui::EndChild();
    }
    ImGui::End();
}

ViewArea Shell::draw(ViewArea area, const DrawableTerrain* shown) {
    const double em = ems(1);
    const double across = area.size.x / em;
    // The inspector comes first, so that what is being typed there is stored before a click
    // elsewhere selects something else.
    followSelection();
    aimTools();
    if (layout().inspector) {
        const Quality quality = workspace_.session.project().look.render.quality;
        beginPanel("Inspector",
                   cutOffDivided("inspector divider", area, Side::Right, layout().inspectorWidth,
                                 em, {16, 0.45 * across}),
                   {0.7F, kBarPadding.y});
        inspector_.draw(workspace_, state_);
        ImGui::End();
        if (workspace_.session.project().look.render.quality != quality) state_.forceDraft = false;
    }
    if (layout().outliner)
        drawLeft(cutOffDivided("outliner divider", area, Side::Left, layout().outlinerWidth, em,
                               {9, 0.3 * across}),
                 shown);
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0, std::floor(ems(0.13F))});
    beginPanel("Tools", cutOff(area, Side::Left, ems(2.6F)), kBarPadding);
    ImGui::BeginChild("shelf", {0, 0}, false, ImGuiWindowFlags_NoScrollbar);
    toolShelf(workspace_, state_);
    ImGui::EndChild();
    ImGui::End();
    ImGui::PopStyleVar();
    drawDrawer(area);
    beginPanel("View bar", cutOff(area, Side::Top, barHeight()), kBarPadding);
    viewBar(workspace_, state_);
    ImGui::End();
    palette_.draw();

    return area;
}

void Shell::finishFrame() {
    if (!isOn(Action::SelectTool, workspace_.session, state_) && !ImGui::IsAnyMouseDown() &&
        takeSpareEscape())
        chooseTool(Action::SelectTool);
}

}  // namespace talus::ui
