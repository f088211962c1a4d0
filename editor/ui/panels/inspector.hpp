#pragma once

#include "model/session.hpp"
#include "ui/panels/layer_stack.hpp"
#include "ui/panels/node_inspector.hpp"
#include "ui/view/map_view.hpp"
#include "ui/view_state.hpp"

namespace talus::ui {

/// The panel on the right: the map, and every setting.
class Inspector {
public:
    /// Leaves `bottom` pixels free below it. Returns its width.
    float draw(Workspace& workspace, ViewState& state, const DrawableTerrain* shown, float bottom);

private:
    MapView map_;
    LayerStack layers_;
    NodeInspector inspector_;
    std::string search_;
};

}  // namespace talus::ui
