#pragma once

#include "ui/panels/layer_stack.hpp"
#include "ui/panels/node_inspector.hpp"

namespace talus::ui {

/// The settings of the tool in hand, or else of what is selected. It fills the current window.
class Inspector {
public:
    void draw(Workspace& workspace, ViewState& state);

private:
    void drawPage(Page page, Workspace& workspace, ViewState& state);

    LayerStack layers_;
    NodeInspector node_;
};

}  // namespace talus::ui
