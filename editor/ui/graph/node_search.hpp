#pragma once

#include "model/graph/node_choice.hpp"
#include "ui/widgets/choosers.hpp"
#include "ui/workspace.hpp"

namespace talus::ui {

SearchPopup::Entry entryOf(const NodeChoice& choice);

/// True if it was added.
bool addChoice(Workspace& workspace, const NodeChoice& choice, std::optional<glm::dvec2> place = {},
               const GraphEditor::Attachment& attachment = {.atEnd = true});

/// The popup that adds a node or a saved group, found by typing.
class NodeSearch {
public:
    /// The new node goes to `place` on the canvas, if there is one.
    void open(std::optional<glm::dvec2> place, GraphEditor::Attachment attachment);

    /// True if it has added a node.
    bool draw(Workspace& workspace);

private:
    void listChoices(const GraphEditor& editor);

    SearchPopup popup_{"##node search", "Search nodes"};
    bool opening_ = false;
    std::optional<glm::dvec2> place_;
    GraphEditor::Attachment attachment_;
    std::vector<NodeChoice> choices_;
};

}  // namespace talus::ui
