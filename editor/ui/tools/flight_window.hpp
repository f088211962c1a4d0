#pragma once

#include "ui/offscreen.hpp"
#include "ui/workspace.hpp"

namespace talus::ui {

/// Camera bookmarks, and the fly-through between them.
class FlightWindow {
public:
    void draw(Workspace& workspace, bool& open);

    bool busy() const { return playing_ || task_.running(); }
    bool writing() const { return task_.running(); }

private:
    void drawBookmarks(Project& project);
    void drawFlight(Workspace& workspace);
    void exportFrames(Workspace& workspace);

    FlightOptions options_;
    std::string path_;
    std::filesystem::path suggested_;
    std::optional<Stopwatch> playing_;
    BackgroundTask<FlightReport> task_;
};

}  // namespace talus::ui
