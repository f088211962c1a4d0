#pragma once

#include "model/session.hpp"
#include "talus/io/export/terrain_export.hpp"
#include "ui/file_browser.hpp"

namespace talus::ui {

class ExportDialog {
public:
    void open(const Session& session);
    void draw(const Session& session, FileBrowser& browser);
    bool running() const { return task_.running(); }

private:
    void drawOptions(FileBrowser& browser);
    void drawMeshOptions(std::string_view extension);
    void drawOutcome();
    ExportOptions options() const;

    bool open_ = false;
    std::string path_;
    std::filesystem::path project_;  ///< That `path_` was chosen for.
    std::string exported_;           ///< The path that `outcome_` is about.
    int target_ = 0;
    int map_ = 0;
    glm::ivec2 tiles_{1, 1};
    bool adaptive_ = true;
    double maxError_ = 0.5;
    bool solid_ = true;
    double base_ = 10;
    BackgroundTask<ExportReport> task_;
    std::optional<Result<ExportReport>> outcome_;
};

}  // namespace talus::ui
