#pragma once

#include "model/graph_editor.hpp"

namespace talus::ui {

/// The popup that adds a node or a saved group, found by typing.
class NodeSearch {
public:
    /// The new node goes to `place` on the canvas, if there is one.
    void open(std::optional<glm::dvec2> place, GraphEditor::Attachment attachment);

    /// True if it has added a node.
    bool draw(GraphEditor& editor, Session& session);

private:
    struct Entry {
        std::string name;
        std::string_view family;
        std::string_view help;
        std::filesystem::path file{};  ///< Of a saved group.
    };

    void listEntries(const GraphEditor& editor);
    std::vector<const Entry*> matches() const;
    const Entry* drawList(const std::vector<const Entry*>& found, bool scrolls);

    bool opening_ = false;
    std::optional<glm::dvec2> place_;
    GraphEditor::Attachment attachment_;
    std::vector<Entry> entries_;
    std::string words_;
    int chosen_ = 0;
};

}  // namespace talus::ui
