#pragma once

#include "model/session.hpp"
#include "talus/io/export/terrain_export.hpp"
#include "ui/workspace.hpp"

namespace talus::ui {

class ExportDialog {
public:
    void open(const Session& session);
    bool isOpen() const { return open_; }
    /// Call every frame, whichever dialog is showing.
    void poll();
    void draw(Workspace& workspace);
    bool running() const { return job_.running(); }

private:
    void drawOptions(Workspace& workspace);
    bool chooseNode(const Nodes& graph);
    void drawMeshOptions(std::string_view extension);
    bool suitsPrinting() const;
    bool offersBits() const;
    void drawPrintOptions();
    void drawOutcome();
    void start(Workspace& workspace);
    ExportOptions options() const;

    bool open_ = false;
    std::string path_;
    std::filesystem::path project_;  ///< That `path_` was chosen for.

    int target_ = 0;
    int map_ = 0;
    std::string node_;
    glm::ivec2 tiles_{1, 1};
    bool adaptive_ = true;
    double maxError_ = 0.5;
    bool solid_ = true;
    double base_ = 10;
    bool sixteenBits_ = false;
    bool printing_ = false;
    PrintOptions print_;
    bool onLevel_ = false;
    double baseLevel_ = 0;
    bool inPieces_ = false;
    glm::dvec2 bed_{220, 220};
    std::vector<std::string> forecast_;
    ExportJob job_;
    std::optional<Result<ExportReport>> outcome_;
};

}  // namespace talus::ui
