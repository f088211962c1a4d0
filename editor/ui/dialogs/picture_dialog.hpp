#pragma once

#include "ui/viewport.hpp"
#include "ui/workspace.hpp"

namespace talus::ui {

/// Saves the view as a PNG, at any size and quality.
class PictureDialog {
public:
    /// Proposes the first free numbered name, in the folder used last.
    void open(const Session& session);
    bool isOpen() const { return open_; }
    void draw(Workspace& workspace, Viewport& viewport);

private:
    void save(Workspace& workspace, Viewport& viewport);

    bool open_ = false;
    std::string path_;
    std::filesystem::path folder_;
    int sizeChoice_ = 0;
    glm::ivec2 size_{};
    int qualityChoice_ = 0;
    std::string error_;
};

}  // namespace talus::ui
