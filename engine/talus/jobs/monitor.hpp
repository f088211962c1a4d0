#pragma once

#include <functional>
#include <memory>
#include <span>
#include <string>

#include "talus/core/progress.hpp"

namespace talus {

/// A slow part of a job, for as long as it runs. This one shows nothing, and is never cancelled.
class JobStage {
public:
    virtual ~JobStage() = default;
    virtual Progress progress() const { return {}; }
};

/// How a job talks to whoever started it. Jobs never print.
struct JobMonitor {
    /// Something that was assumed, reduced or moved aside, in a sentence.
    std::function<void(const std::string& sentence)> note = [](const std::string&) {};
    /// What has been written or kept, in whole lines.
    std::function<void(const std::string& lines)> report = [](const std::string&) {};
    /// A job has one stage at a time. `label` is a word such as "Building".
    std::function<std::unique_ptr<JobStage>(const std::string& label)> begin =
        [](const std::string&) { return std::make_unique<JobStage>(); };

    void noteAll(std::span<const std::string> sentences) const {
        for (const std::string& sentence : sentences) note(sentence);
    }
};

}  // namespace talus
