#pragma once

#include <filesystem>
#include <functional>
#include <vector>

namespace talus::ui {

/// The one question that the editor asks before it replaces files.
class ReplacePrompt {
public:
    using Files = std::vector<std::filesystem::path>;

    /// Calls `write` at once if there are no `files`, and otherwise when the user has agreed.
    void ask(Files files, std::function<void(const Files& agreed)> write);

    bool active() const { return !files_.empty(); }
    void draw();

private:
    Files files_;
    std::function<void(const Files&)> write_;
};

}  // namespace talus::ui
