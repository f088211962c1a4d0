#pragma once

#include "bench/benchmarks.hpp"
#include "model/work/background_task.hpp"
#include "ui/workspace.hpp"

namespace talus::ui {

/// Runs the command line's benchmarks on a thread, and charts their rows.
class BenchWindow {
public:
    void draw(Workspace& workspace, bool& open);
    bool running() const { return task_.running(); }

private:
    int chosen_ = 0;
    bool quick_ = true;
    BackgroundTask<bench::Report> task_;
    std::optional<bench::Report> report_;
};

}  // namespace talus::ui
