#pragma once

#include "ui/view_state.hpp"
#include "ui/widgets/thumbnail.hpp"
#include "ui/workspace.hpp"

namespace talus::ui {

/// The list of layers, in the order that they apply, and the settings of the selected one.
class LayerStack {
public:
    void draw(Workspace& workspace, ViewState& state);

private:
    void drawButtons(Project& project, Pictures& pictures);
    void drawRow(Node& node, int index, const Nodes& graph, const NodePreviews& previews);

    int selected_ = 0;
    std::array<Thumbnail, kMaxLayers> thumbnails_;
};

}  // namespace talus::ui
