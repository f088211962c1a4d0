#pragma once

#include "model/session.hpp"
#include "ui/view_area.hpp"
#include "ui/view_state.hpp"
#include "ui/viewport.hpp"
#include "ui/widgets/widgets.hpp"
#include "ui/workspace.hpp"

/// The small windows that keep no state of their own.
namespace talus::ui {

/// What is wrong now, with the means to mend it.
void warningsWindow(Workspace& workspace, const ViewArea& area);

void statisticsWindow(const Viewport& viewport, bool& open);
void helpWindow(const ViewArea& area, bool& open);

void historyWindow(Session& session, bool& open);
void tourWindow(ViewState& state);

/// Strips a frame down to one stage of "How it works".
void showTourStage(int stage, const Terrain& terrain, Frame& frame);

}  // namespace talus::ui
