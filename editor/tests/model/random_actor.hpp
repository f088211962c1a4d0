#pragma once

#include <deque>
#include <map>

#include "support.hpp"
#include "talus/core/hash.hpp"

namespace talus::test {

using Files = std::map<std::string, std::string>;  ///< Bytes by name.

inline void require(bool promise, std::string_view what) {
    if (!promise) throw std::runtime_error(fmt::format("Broken promise: {}", what));
}

/// A user who acts at random, and remembers the last few things that happened.
class RandomActor {
public:
    explicit RandomActor(int seed) : random_(seed) {}

    std::string recentSteps() const {
        std::string text;
        for (const std::string& line : log_) text += line + "\n";
        return text;
    }

    /// How often each outcome was reached, to show that the steps are not all refusals.
    std::map<std::string, int> counts;

protected:
    /// What follows a colon is a detail, and is not counted apart.
    void note(const std::string& outcome) {
        constexpr std::size_t kRemembered = 40;
        ++counts[outcome.substr(0, outcome.find(':'))];
        log_.push_back(outcome);
        if (log_.size() > kRemembered) log_.pop_front();
    }

    float between(float low, float high) { return random_.between(low, high); }
    bool chance(float share) { return random_.next() < share; }
    int below(std::size_t count) {
        return static_cast<int>(random_.next() * static_cast<float>(count));
    }
    std::string oneOf(std::initializer_list<const char*> names) {
        return names.begin()[below(names.size())];
    }

private:
    Random random_;
    std::deque<std::string> log_;
};

}  // namespace talus::test
