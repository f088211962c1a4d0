#pragma once

#include "model/session.hpp"
#include "talus/graph/editing.hpp"

namespace talus {

/// One input of one node on the canvas.
struct SocketRef {
    std::string node;
    int socket = 0;

    bool operator==(const SocketRef&) const = default;
};

/// What the canvas does to a session's graph, and what is selected on it. It has no widgets. Each
/// change is made whole or, with a notice, not at all.
class GraphEditor {
public:
    explicit GraphEditor(Session& session) : session_(session) {}

    /// Forgets nodes that are gone, as after an undo. Call it before each frame.
    void refresh();

    /// The open group's members, or else the project's graph.
    const Nodes& nodes() const;

    /// The same, with a place for every node.
    Nodes placedNodes() const;

    std::string pathOf(std::string_view id) const {
        return group_.empty() ? std::string(id) : fmt::format("{}/{}", group_, id);
    }

    /// The path of the open group; empty at the top.
    const std::string& group() const { return group_; }
    void openGroup(std::string path);

    const NodeIds& selection() const { return selection_; }
    void select(NodeIds ids, int output = 0);
    /// Selects one node, and opens the group that it lies in.
    void selectPath(std::string_view path);

    /// It grows with each call of `select`, even one that changes nothing.
    int selectionCount() const { return selectionCount_; }

    /// Null unless exactly one is selected.
    Node* selectedNode();

    /// The selected node's output, with its path; empty if there is none.
    std::string selectedOutput() const;

    /// Keeps the selected output on show while others are edited. With none selected, it pins the
    /// result.
    void togglePin();
    const std::optional<std::string>& pinned() const { return pinned_; }

    /// The pinned output, or else the selected one. Empty for the result.
    std::string shownOutput() const { return pinned_.value_or(selectedOutput()); }

    /// Where a new node is to be wired. With neither part, it follows the selected node.
    struct Attachment {
        std::string from{};  ///< A link that is to feed it.
        std::optional<SocketRef> to{};
        bool atEnd =
            false;  ///< With nothing selected, a filter or a shape goes at the end of the land.
    };

    /// Adds and selects a node. Without a `place` it goes beside what it is wired to. A frame goes
    /// around the selection.
    void add(Node node, std::optional<glm::dvec2> place, const Attachment& attachment);

    /// An empty link unwires the socket.
    void connect(const SocketRef& to, const std::string& link);

    /// Whether a node that nothing is wired to fits on the wire that ends at a socket.
    bool fitsOnWire(std::string_view id, const SocketRef& wire) const;
    void insertOnWire(std::string_view id, const SocketRef& wire);

    void moveSelection(glm::dvec2 by, const NodeIds& carried = {});
    /// What the selected frames hold, and so carry when they move.
    NodeIds framedBySelection() const;
    void resizeNote(std::string_view id, glm::dvec2 size);
    void removeSelection();
    void toggleBypass();
    void rename(const std::string& id, std::string_view name);
    void arrange();
    void groupSelection();
    void ungroupSelection();

    /// Offers a setting of the selected node on the open group, or takes it back.
    void toggleExposed(std::string_view setting);
    bool isExposed(std::string_view setting) const;

    /// The selection, as text for the clipboard. Empty if there is none.
    std::string copy() const;
    void paste(std::string_view text, std::optional<glm::dvec2> place);

    /// The type that an output has in the current plan.
    PortType typeOf(std::string_view link) const;

private:
    /// Applies `change` to the open list of a copy of the graph, which replaces it if all is well.
    bool edit(const std::function<Result<>(Nodes& open, Nodes& graph)>& change);
    void attach(Nodes& nodes, Node& node, Attachment attachment) const;

    Session& session_;
    std::weak_ptr<const Identity> work_;
    std::string group_;
    NodeIds selection_;
    int selectedPort_ = 0;
    int selectionCount_ = 0;
    std::optional<std::string> pinned_;
};

}  // namespace talus
