#pragma once

#include <functional>
#include <optional>

#include "model/search.hpp"
#include "ui/widgets/widgets.hpp"

/// Choosing by picture, and by typing.
namespace talus::ui {

constexpr float kWideCard =
    16.0F / 9;  ///< For a view of the land. Other cards take square pictures.

struct Card {
    std::string label;
    unsigned picture = 0;        ///< A texture.
    const char* icon = nullptr;  ///< Stands in while there is no picture.
    std::string_view help{};
    bool chosen = false;
};

/// Lays cards out in rows that fill the window's width.
class CardGrid {
public:
    CardGrid(float leastWidthInEms, float aspect);

    /// True if it is clicked.
    bool add(const Card& card);

    /// Whether the next card is on show, or nearly.
    bool nextIsVisible() const {
        const ImVec2 at = ImGui::GetCursorScreenPos();
        return ImGui::IsRectVisible({at.x, at.y - 2 * size_.y}, {at.x + size_.x, at.y + size_.y});
    }

private:
    int columns_;
    int count_ = 0;
    ImVec2 size_;
};

/// A popup with a text field, over a list of what matches it. The arrows and Enter choose.
class SearchPopup {
public:
    struct Entry {
        Searchable found;
        std::string detail{};  ///< On the right, such as a shortcut.
        std::string_view help{};
        const char* icon = nullptr;
        std::string pictureKey{};
        std::string obstacle{};  ///< Why it cannot be chosen now.
    };
    using PictureOf = std::function<unsigned(std::string_view key)>;

    /// `id` names its text field, and `hint` is shown there.
    SearchPopup(const char* id, const char* hint) : id_(id), hint_(hint) {}

    void open(std::vector<Entry> entries);
    bool isOpen() const { return ImGui::IsPopupOpen(id_); }

    /// Returns the index of an entry that was chosen.
    std::optional<int> draw(const PictureOf& pictureOf);

private:
    bool drawRow(int row, const PictureOf& pictureOf);

    const char* id_;
    const char* hint_;
    bool opening_ = false;
    std::vector<Entry> entries_;
    std::vector<Searchable> searchables_;
    std::string words_;
    std::vector<int> found_;
    int chosen_ = 0;  ///< Among those found.
};

}  // namespace talus::ui
