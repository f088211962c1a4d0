#pragma once

#include "model/graph/node_choice.hpp"
#include "ui/shell/asset_shelves.hpp"

namespace talus::ui {

/// What can be added or started from, by its picture. It fills the current window.
class Library {
public:
    void draw(Workspace& workspace);

private:
    std::vector<NodeChoice> choices_;
    std::string_view shelf_ = kNodeFamilyNames[static_cast<int>(NodeFamily::Shape)];
    AssetShelves assets_;
    int lastFrame_ = -2;
};

}  // namespace talus::ui
