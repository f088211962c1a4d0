#pragma once

#include "doctor/doctor.hpp"
#include "ui/workspace.hpp"

namespace talus::ui {

/// The report of `talus doctor`, made afresh each time that it opens.
class AboutWindow {
public:
    explicit AboutWindow(std::string_view display) : display_(display) {}

    void draw(Workspace& workspace, bool& open);
    bool running() const { return task_.running(); }

private:
    std::string display_;
    BackgroundTask<doctor::Report> task_;
    std::optional<Result<doctor::Report>> report_;
};

}  // namespace talus::ui
