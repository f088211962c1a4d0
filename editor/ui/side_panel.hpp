#pragma once

#include "app/session.hpp"
#include "app/view_state.hpp"
#include "panels/layer_stack.hpp"
#include "panels/map_view.hpp"

namespace talus::ui {

/// The panel on the right: the map, and every setting.
class SidePanel {
public:
    /// Leaves `bottom` pixels free below it. Returns its width.
    float draw(Session& session, ViewState& state, const DrawableTerrain* shown, float bottom);

private:
    MapView map_;
    LayerStack layers_;
    std::string search_;
};

}  // namespace talus::ui
