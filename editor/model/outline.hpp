#pragma once

#include <variant>

#include "model/graph_editor.hpp"
#include "model/library/list_edits.hpp"

namespace talus {

/// A part of the project that is no single node, and has a page in the inspector.
enum class Page : std::uint8_t {
    Land,
    Layers,
    Paths,
    Plants,
    Objects,
    Look,
    Sky,
    Clouds,
    Water,
    Materials,
    Trees,
    Grass,
    Rocks,
    Aerial,
    Camera,
    Display
};

constexpr std::string_view nameOf(Page page) {
    return choices("Land", "Layers", "Paths", "Scatters", "Objects", "Look", "Sun and sky",
                   "Clouds", "Water", "Materials", "Trees", "Grass", "Rocks", "Imagery", "Camera",
                   "Display")[static_cast<int>(page)];
}

struct BookmarkIndex {
    std::size_t index = 0;
    bool operator==(const BookmarkIndex&) const = default;
};

/// A page, the path of a node, a bookmark, or an entry of one of the user's lists.
using Subject = std::variant<Page, std::string, BookmarkIndex, ListEntry>;

struct OutlineItem {
    Subject subject;
    std::string label;
    int depth = 0;
    std::optional<bool> shown{};   ///< Nothing if it cannot be hidden.
    std::optional<bool> locked{};  ///< Nothing if it cannot be locked.
    const NodeKind* kind = nullptr;
    std::string_view detail{};

    /// Whether it can be renamed and deleted.
    bool isUsers() const {
        const auto* entry = std::get_if<ListEntry>(&subject);
        return entry != nullptr ? !entry->isBuiltIn() : !std::holds_alternative<Page>(subject);
    }
};

/// All that is in a project as a tree, and the one selection that the outliner, the graph and the
/// land share. It has no widgets. A change that cannot be made gets a notice.
class ProjectOutline {
public:
    ProjectOutline(Session& session, GraphEditor& graph) : session_(session), graph_(graph) {}

    /// Each is followed by those within it.
    std::vector<OutlineItem> items() const;

    /// Selecting a bookmark also goes there.
    void select(const Subject& subject);
    /// Adds an object to those that are selected, or takes it out of them. Anything else is
    /// selected.
    void toggle(const Subject& subject);
    /// Several only if they are objects.
    std::set<ListEntry> selectedEntries() const;
    bool isSelected(const Subject& subject) const;
    /// The one selected node, or else the bookmark or the page.
    Subject selected() const;
    /// What the inspector shows while no one node is selected.
    Page page() const { return page_; }

    /// Selects the path or the shape at world x and z, or else the land. A path may be up to
    /// `reachMetres` away.
    void selectAt(glm::dvec2 world, double reachMetres);

    void show(const Subject& subject, bool shown);
    void lock(const Subject& subject, bool locked);
    void rename(const Subject& subject, std::string_view name);
    void remove(const Subject& subject);

    /// Selects an entry that has just been added, or reports why it was not.
    void selectAdded(const Result<ListEntry>& added);
    /// Adds a material or a scatter, or names the sky.
    void add(const Asset& asset);
    /// Copies the selected entries, and selects the copies.
    void duplicateEntries();

private:
    Node* nodeOf(const Subject& subject);

    Session& session_;
    GraphEditor& graph_;
    Page page_ = Page::Land;
    std::optional<BookmarkIndex> bookmark_;
    std::set<ListEntry> entries_;  ///< Undo may have removed some.
};

}  // namespace talus
