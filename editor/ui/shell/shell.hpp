#pragma once

#include "ui/panels/inspector.hpp"
#include "ui/panels/outliner.hpp"
#include "ui/shell/library.hpp"
#include "ui/shell/palette.hpp"
#include "ui/view/map_view.hpp"

namespace talus::ui {

/// The panels around the view: the tool shelf, the outliner over the map, the inspector and the
/// drawer. It lays them out, and keeps the tool in step with the selection.
class Shell {
public:
    Shell(Workspace& workspace, ViewState& state) : workspace_(workspace), state_(state) {}

    /// Call it whenever the project may have been replaced. One that the inspector's pages do not
    /// suit opens with its graph on show.
    void refresh();

    /// True if it was the graph's, or finished a path.
    bool takeKey(KeyPress key);
    bool dragging() const { return layout().drawer == Drawer::Graph && graph_.dragging(); }

    /// False if the action is not about tools, panels or the selection.
    bool perform(Action action);

    /// Draws them within `area`, and returns what is left for the view.
    ViewArea draw(ViewArea area, const DrawableTerrain* shown);

    /// After all other windows, which have the first claim to Escape.
    void finishFrame();

private:
    Layout& layout() const { return workspace_.session.preferences.layout; }
    void chooseTool(Action tool);
    void followSelection();
    void aimTools();
    void toggleOnlyView();
    void drawLeft(ViewArea area, const DrawableTerrain* shown);
    void drawDrawer(ViewArea& area);

    Workspace& workspace_;
    ViewState& state_;
    Outliner outliner_;
    MapView map_;
    Inspector inspector_;
    GraphPane graph_{workspace_};
    Library library_;
    Palette palette_{workspace_, state_, graph_};
    Layout beforeOnlyView_;
    std::weak_ptr<const Identity> work_;
    int selectionCount_ = 0;
    std::size_t warningCount_ = 0;
    bool openedForWarning_ = false;
};

}  // namespace talus::ui
