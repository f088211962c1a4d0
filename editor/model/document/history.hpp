#pragma once

#include <deque>
#include <unordered_map>

#include "model/document/document.hpp"
#include "talus/io/projects/project_files.hpp"

namespace talus {

/// Undo and redo, as a list of whole projects. They are cheap because they share their large parts.
class History {
public:
    struct Step {
        std::string label;
        Project project;
        std::shared_ptr<Identity> identity;
        ProjectFiles files;
    };

    /// Adds a step if the document differs from the current one, dropping what could have been
    /// redone. Without a `label`, it is named after what changed.
    void record(const Document& document, const ProjectFiles& files, std::string label = {});

    void clear();

    /// Makes a step the current one. The index is kept within the list.
    const Step& goTo(int index);

    const std::deque<Step>& steps() const { return steps_; }
    int current() const { return current_; }

    /// The memory that forgetting all but the current step would free.
    std::size_t bytes() const { return allBytes_ - currentBytes_; }

    /// The oldest steps are dropped to stay within this, but one undo is always kept.
    std::size_t budget = std::size_t{512} << 20;

private:
    void retain(const Step& step);
    void release(const Step& step);

    std::deque<Step> steps_;
    int current_ = 0;
    std::unordered_map<const void*, int> holders_;  ///< How many steps share each block of memory.
    std::size_t allBytes_ = 0;
    std::size_t currentBytes_ = 0;
};

}  // namespace talus
