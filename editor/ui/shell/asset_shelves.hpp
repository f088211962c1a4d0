#pragma once

#include "ui/workspace.hpp"

namespace talus::ui {

/// The library's materials, models and skies: the built-in ones, and those in the user's folders.
class AssetShelves {
public:
    /// Fills the current window.
    void draw(Asset::Kind kind, Workspace& workspace);

    /// Has the folders searched again when they are next shown.
    void refresh() { searched_.reset(); }

private:
    void follow(Workspace& workspace);
    void drawFolders(Workspace& workspace);

    std::optional<std::vector<std::string>> searched_;
    FoundAssets found_;
    std::string words_;
};

}  // namespace talus::ui
