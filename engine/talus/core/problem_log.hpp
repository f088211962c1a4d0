#pragma once

#include <map>
#include <mutex>
#include <string>
#include <vector>

namespace talus {

/// What went wrong on any thread while the work went on: the first sentence about each subject.
class ProblemLog {
public:
    void add(const std::string& subject, const std::string& sentence) {
        const std::scoped_lock lock(mutex_);
        sentences_.try_emplace(subject, sentence);
    }

    std::vector<std::string> all() const {
        const std::scoped_lock lock(mutex_);
        std::vector<std::string> list;
        list.reserve(sentences_.size());
        for (const auto& [subject, sentence] : sentences_) list.push_back(sentence);
        return list;
    }

private:
    mutable std::mutex mutex_;
    std::map<std::string, std::string> sentences_;
};

}  // namespace talus
