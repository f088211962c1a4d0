#pragma once

#include "model/session.hpp"
#include "ui/offscreen.hpp"

namespace talus::ui {

/// Camera bookmarks, and the fly-through between them.
class FlightWindow {
public:
    void draw(Session& session, bool& open);

    bool busy() const { return playing_ || task_.running(); }

private:
    void drawBookmarks(Project& project);
    void drawFlight(Session& session);

    FlightOptions options_;
    std::string path_ = "flight.png";
    std::optional<Stopwatch> playing_;
    BackgroundTask<void> task_;
};

}  // namespace talus::ui
