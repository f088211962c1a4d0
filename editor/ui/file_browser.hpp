#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

namespace talus::ui {

/// A dialog that picks a file to open, or a name to save under.
class FileBrowser {
public:
    struct Question {
        std::string title;
        std::filesystem::path suggested{};  ///< Set when saving.
        std::string extension{};            ///< Added to a saved name that lacks it.
    };
    using Answer = std::function<void(const std::filesystem::path&)>;

    void ask(Question question, Answer answer);
    bool active() const { return answer_ != nullptr; }
    void draw();

private:
    struct Entry {
        bool file = false;
        std::string sortKey;
        std::string name;
        auto operator<=>(const Entry&) const = default;
    };

    void enter(const std::filesystem::path& folder);
    bool drawEntries();
    /// The file that the name field stands for; empty if there is more to settle first.
    std::filesystem::path confirm();

    Question question_;
    Answer answer_;
    std::filesystem::path folder_;
    std::vector<Entry> entries_;
    std::string name_;
    std::string warning_;
    std::filesystem::path replacing_;
    bool focusName_ = false;
};

}  // namespace talus::ui
