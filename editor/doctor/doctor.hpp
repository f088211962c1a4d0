#pragma once

#include <vector>

#include "talus/gpu/context.hpp"

/// Finds out whether Talus works on this machine.
namespace talus::doctor {

struct Check {
    std::string name;
    bool passed = false;
    std::string detail;  ///< What was found, or what is wrong.

    static Check from(std::string name, const Result<std::string>& outcome) {
        return {std::move(name), outcome.has_value(), outcome ? *outcome : outcome.error().message};
    }
};

struct Report {
    std::string display;
    gpu::Capabilities driver{.renderer = "none"};
    std::vector<std::pair<std::string, int>> limits{};
    std::vector<Check> checks{};

    bool passed() const;
    std::string text() const;
};

/// Draws with the first context on this thread, which must have none, and beside that with the
/// second on another. `display` names where they come from.
Report examine(std::string display, const gpu::ContextSource& first,
               const gpu::ContextSource& second);

}  // namespace talus::doctor
