#pragma once

#include "talus/io/export/scene/scene_export.hpp"
#include "ui/workspace.hpp"

namespace talus::ui {

/// Exports the whole scene. Its choices are the project's `export.*` settings.
class SceneDialog {
public:
    void open(const Session& session);
    /// Exports at once with the project's choices, if it has a folder. Otherwise it only opens.
    void repeat(Workspace& workspace);
    bool isOpen() const { return open_; }
    /// Call every frame, whichever dialog is showing.
    void poll(Session& session);
    void draw(Workspace& workspace);
    bool running() const { return job_.running(); }

private:
    void drawChoices(Workspace& workspace);
    void drawPreview(Session& session);
    void start(Workspace& workspace);

    bool open_ = false;
    bool repeating_ = false;  ///< It closes by itself once the export has succeeded.
    std::string folder_;
    std::optional<std::pair<Project, const DrawableTerrain*>> previewed_;
    Result<ScenePreview> preview_;
    BackgroundTask<ExportReport> job_;
    std::optional<Result<ExportReport>> outcome_;
};

}  // namespace talus::ui
