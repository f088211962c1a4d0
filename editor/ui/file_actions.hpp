#pragma once

#include "model/autosave.hpp"
#include "ui/actions.hpp"
#include "ui/export_dialog.hpp"
#include "ui/file_browser.hpp"

namespace talus {

/// Carries out the File menu, with the dialogs that it needs.
class FileActions {
public:
    void perform(Action action, Session& session);

    /// Opens, after asking what to do about unsaved changes.
    void open(Session& session, const ProjectRequest& request);

    void drawDialogs(Session& session);

    Autosave& autosave() { return autosave_; }
    bool busy() const { return export_.running(); }
    bool quitting() const { return quitting_; }

private:
    using Step = std::function<void()>;

    void whenSafe(const Session& session, Step step);
    void save(Session& session, bool askForName, const Step& then = {});
    void drawUnsavedPrompt(Session& session);
    void drawRecoveryPrompt(Session& session);

    Autosave autosave_;
    ui::FileBrowser browser_;
    ui::ExportDialog export_;
    Step waiting_;  ///< What happens once the user has answered the prompt.
    bool quitting_ = false;
};

/// Saves under the first free name `talus-NNN.png` in the working folder.
void saveScreenshot(const Result<Grid<Color>>& pixels, Notices& notices);

}  // namespace talus
