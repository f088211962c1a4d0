#pragma once

#include <string>
#include <vector>

#include "talus/core/error.hpp"
#include "talus/core/stopwatch.hpp"

namespace talus {

/// Messages for the user. Errors stay until dismissed; the rest fade.
struct Notices {
    struct Notice {
        std::string text;
        bool error = false;
        Stopwatch age{};
    };

    std::vector<Notice> shown;

    void say(std::string text, bool error = false) {
        constexpr std::size_t kMost = 4;
        std::erase_if(shown, [&](const Notice& old) { return old.text == text; });
        if (shown.size() == kMost) shown.erase(shown.begin());
        shown.push_back({std::move(text), error});
    }

    /// Shows the failure, if there is one. True on success.
    template <class T>
    bool check(const Result<T>& result) {
        if (!result && !result.error().cancelled) say(result.error().message, true);
        return result.has_value();
    }
};

}  // namespace talus
