#pragma once

#include "ui/view_state.hpp"
#include "ui/workspace.hpp"

namespace talus::ui {

/// The selected node's name, problem and settings.
class NodeInspector {
public:
    void draw(Workspace& workspace, ViewState& state);

private:
    /// False if the graph has changed, so that the node must be looked up again.
    bool drawHeading(Workspace& workspace, const Node& node);

    std::string name_;  ///< As it is being typed.
    bool typing_ = false;
    std::string named_;  ///< The node whose name that is.
};

}  // namespace talus::ui
