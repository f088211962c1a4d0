#pragma once

#include "model/session.hpp"
#include "ui/view_area.hpp"
#include "ui/view_state.hpp"
#include "ui/viewport.hpp"
#include "ui/widgets/widgets.hpp"
#include "ui/workspace.hpp"

/// The parts of the interface that keep no state of their own.
namespace talus::ui {

/// Returns what the user chose. A recent file or an example goes into `toOpen`.
std::vector<Action> menuBar(Session& session, ViewState& state,
                            std::optional<ProjectRequest>& toOpen);

/// Returns its height.
float statusBar(Session& session, const Viewport& viewport, const ViewState& state);

void legend(View view, const ViewArea& area);
void noticeStack(Notices& notices, const ViewArea& area);

/// Roads, sites, drawn rivers and ridge lines.
void pathsTab(Workspace& workspace, ViewState& state);

/// The switch for drawing a path, and how to do it.
void pathDrawingRow(ViewState& state);

/// The rows of one node's own settings, outside the canvas.
void nodeRows(Workspace& workspace, Node& node);

/// The brushes, and the list of what they can work on.
void sculptTab(Workspace& workspace, ViewState& state);

/// The brushes alone, for the node at `path`: the last hand edits if that is empty.
void brushPanel(Workspace& workspace, ViewState& state, const std::string& path);

/// The brush's outline, draped on the ground around world x and z.
void brushCursor(const Session& session, glm::dvec2 at, std::optional<glm::dvec2> rampStart,
                 const ViewArea& area);

}  // namespace talus::ui
