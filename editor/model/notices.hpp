#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "talus/core/error.hpp"

namespace talus {

/// Messages for the user. Errors stay until dismissed; the rest fade.
struct Notices {
    struct Notice {
        std::string text;
        bool error = false;
        double secondsShown = 0;
    };

    std::vector<Notice> shown;

    void say(std::string text, bool error = false) {
        constexpr std::size_t kMost = 4;
        std::erase_if(shown, [&](const Notice& old) { return old.text == text; });
        if (shown.size() == kMost) shown.erase(shown.begin());
        shown.push_back({std::move(text), error});
    }

    void sayAll(const std::vector<std::string>& texts) {
        for (const std::string& text : texts) say(text);
    }

    /// Lets time pass, and removes those that have been read. True if there were any. A window that
    /// hangs shows nothing, so one step counts for a second at most.
    bool fade(double seconds) {
        constexpr double kShownFor = 6;
        for (Notice& notice : shown) notice.secondsShown += std::min(seconds, 1.0);
        return std::erase_if(shown, [](const Notice& notice) {
                   return !notice.error && notice.secondsShown > kShownFor;
               }) > 0;
    }

    /// Shows the failure, if there is one. True on success.
    template <class T>
    bool check(const Result<T>& result) {
        if (!result && !result.error().cancelled) say(result.error().message, true);
        return result.has_value();
    }
};

}  // namespace talus
