#pragma once

#include "ui/graph/graph_pane.hpp"

namespace talus::ui {

/// Finds any command, setting or node by typing.
class Palette {
public:
    Palette(Workspace& workspace, ViewState& state, GraphPane& graph)
        : workspace_(workspace), state_(state), graph_(graph) {}

    void open();
    void draw();

private:
    void add(SearchPopup::Entry entry, std::function<void()> deed);
    void addCommands();
    void addSwitches();
    void addContents();

    Workspace& workspace_;
    ViewState& state_;
    GraphPane& graph_;
    SearchPopup popup_{"##palette", "Type a command, a setting or a node"};
    std::weak_ptr<const Identity> work_;  ///< What its entries were made for.
    std::vector<SearchPopup::Entry> entries_;
    std::vector<std::function<void()>> deeds_;
};

}  // namespace talus::ui
