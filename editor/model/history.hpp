#pragma once

#include <deque>

#include "talus/io/project_loader.hpp"

namespace talus {

/// Whether two projects differ in nothing but the camera, which is neither undone nor "unsaved".
bool sameWork(const Project& a, const Project& b);

/// Undo and redo, as a list of whole projects. They are cheap because they share their large parts.
class History {
public:
    struct Step {
        std::string label;
        Project project;
        ProjectFiles files;
        std::size_t bytes = 0;  ///< What it holds that the step before does not.
    };

    /// Adds a step if `project` differs from the current one, dropping what could have been redone.
    /// Without a `label`, it is named after what changed.
    void record(const Project& project, const ProjectFiles& files, std::string label = {});

    void clear() {
        steps_.clear();
        current_ = 0;
    }

    /// Makes a step the current one. The index is kept within the list.
    const Step& goTo(int index);

    const std::deque<Step>& steps() const { return steps_; }
    int current() const { return current_; }
    std::size_t bytes() const;

    /// The oldest steps are dropped to stay within this, but one undo is always kept.
    std::size_t budget = std::size_t{512} << 20;

private:
    std::deque<Step> steps_;
    int current_ = 0;
};

}  // namespace talus
