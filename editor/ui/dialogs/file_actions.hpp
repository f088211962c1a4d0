#pragma once

#include "talus/io/projects/collect.hpp"
#include "ui/actions.hpp"
#include "ui/dialogs/export_dialog.hpp"
#include "ui/dialogs/picture_dialog.hpp"
#include "ui/dialogs/scene_dialog.hpp"

namespace talus::ui {

/// Carries out the File menu, with the dialogs that it needs.
class FileActions {
public:
    explicit FileActions(Workspace& workspace)
        : workspace_(workspace), session_(workspace.session) {}

    void perform(Action action);

    /// Opens, after asking what to do about unsaved changes.
    void open(const ProjectRequest& request);

    /// Adds files of lines, models and texture sets to the project, and opens any others.
    void drop(std::span<const std::filesystem::path> paths);

    /// Asks first if there are unsaved changes, or if files are being written here or `elsewhere`.
    void quit(bool writingElsewhere);

    void drawDialogs(Viewport& viewport);

    bool busy() const { return export_.running() || scene_.running() || collecting_.running(); }
    bool quitting() const { return quitting_; }

private:
    using Step = std::function<void()>;

    void whenSafe(Step step);
    void save(bool askForName, const Step& then = {});
    void collect();
    void pollCollecting();
    void drawUnsavedPrompt();
    void drawStillWritingPrompt();
    void drawRecoveryPrompt();

    Workspace& workspace_;
    Session& session_;
    ExportDialog export_;
    SceneDialog scene_;
    PictureDialog picture_;
    BackgroundTask<CollectReport> collecting_;
    Step waiting_;  ///< What happens once the user has answered the prompt.
    bool askingToStop_ = false;
    bool quitting_ = false;
};

}  // namespace talus::ui
