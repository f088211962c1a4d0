#pragma once

#include "ui/graph/graph_pane.hpp"
#include "ui/view/path_handles.hpp"
#include "ui/view/shape_handles.hpp"

namespace talus::ui {

/// All that shows the graph, as the main loop sees it: the pane, the top-down view and the handles.
class GraphViews {
public:
    GraphViews(Workspace& workspace, ViewState& state)
        : workspace_(workspace), state_(state), pane_(workspace) {}

    /// Call it whenever the project may have been replaced. One that the tabs do not suit
    /// opens with its graph on show.
    void refresh();

    bool takeKey(KeyPress key);
    bool dragging() const { return state_.graph && pane_.dragging(); }
    void frameTopDown() { topDown_.frame(); }

    /// After the side panel. It takes the pane out of `area`, and tells the session what to show.
    void drawPane(ViewArea& area);

    /// After the 3D view.
    void drawOverView(const ViewArea& area);

private:
    Workspace& workspace_;
    ViewState& state_;
    GraphPane pane_;
    PlanView topDown_;
    ShapeHandles handles_;
    PathHandles pathHandles_;
    std::weak_ptr<const Identity> work_;
};

}  // namespace talus::ui
