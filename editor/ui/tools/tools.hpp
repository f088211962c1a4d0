#pragma once

#include "model/session.hpp"
#include "ui/view_area.hpp"
#include "ui/view_state.hpp"
#include "ui/viewport.hpp"
#include "ui/widgets/widgets.hpp"
#include "ui/workspace.hpp"

/// The small windows that keep no state of their own.
namespace talus::ui {

void statisticsWindow(const Viewport& viewport, ViewState& state);
void helpWindow(bool& open);

void historyWindow(Session& session, bool& open);
void tourWindow(ViewState& state);

/// Strips a frame down to one stage of "How it works".
void showTourStage(int stage, const Terrain& terrain, Frame& frame);

}  // namespace talus::ui
