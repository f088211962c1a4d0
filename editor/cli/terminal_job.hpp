#pragma once

#include <string>
#include <thread>

#include "talus/jobs/monitor.hpp"

namespace talus::cli {

/// While one lives, Ctrl-C cancels its job cleanly, and a slow job shows its progress on standard
/// error. There can be only one at a time.
class TerminalJob : public JobStage {
public:
    explicit TerminalJob(std::string label);
    TerminalJob(const TerminalJob&) = delete;
    TerminalJob& operator=(const TerminalJob&) = delete;
    ~TerminalJob() override;

    Progress progress() const override;

private:
    std::jthread printer_;
};

}  // namespace talus::cli
