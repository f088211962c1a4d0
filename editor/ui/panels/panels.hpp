#pragma once

#include "ui/setting_editor.hpp"
#include "ui/view_area.hpp"
#include "ui/view_state.hpp"
#include "ui/viewport.hpp"
#include "ui/widgets/widgets.hpp"

/// The parts of the interface that keep no state of their own. Those that take no area fill the
/// current window.
namespace talus::ui {

void menuBar(Workspace& workspace, ViewState& state);

/// The row above the view.
void viewBar(Workspace& workspace, ViewState& state);

void toolShelf(Workspace& workspace, ViewState& state);

/// A button that asks for an action, with its icon, its shortcut, and the reason if it is disabled.
/// An empty `label` leaves only the icon.
void actionButton(Action action, std::string_view label, Workspace& workspace, ViewState& state);

/// Adds the node of a tool that draws a path, and returns its name.
std::string addPathOf(Action tool, Session& session);

/// Returns its height.
float statusBar(Session& session, const Viewport& viewport, const ViewState& state);

/// Shows where north is in the 3D view. A click turns the camera that way.
void compass(Camera& camera, const ViewArea& area);
void legend(View view, const ViewArea& area);
void gridComparison(const Viewport& viewport, const Camera& camera, const ViewState& state,
                    const ViewArea& area);
void noticeStack(Notices& notices, const ViewArea& area);

/// What is wrong now, with the way to each cause and the means to mend it.
void warningsList(Workspace& workspace, ViewState& state, std::span<const Warning> warnings);

/// The pages of the inspector.
void landPage(SettingEditor& settings, Workspace& workspace, ViewState& state);
void pathsPage(Workspace& workspace, ViewState& state);
/// `Page::Look` has all the parts, and each page within it one.
void lookPage(Page page, SettingEditor& settings, Workspace& workspace, ViewState& state);
void displayPage(SettingEditor& settings, Session& session, ViewState& state);
/// The brushes, and the list of what they can work on.
void brushPage(Workspace& workspace, ViewState& state);

/// The switch for drawing a path, and how to do it.
void pathDrawingRow(ViewState& state);

/// The rows of one node's own settings, outside the canvas.
void nodeRows(Workspace& workspace, Node& node);

/// The brushes alone.
void brushPanel(Workspace& workspace);

}  // namespace talus::ui
