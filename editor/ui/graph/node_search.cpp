#include "ui/graph/node_search.hpp"

namespace talus::ui {

SearchPopup::Entry entryOf(const NodeChoice& choice) {
    const std::string family(choice.family);
    return {{choice.name, family},
            family,
            choice.kind->help,
            iconOf(*choice.kind),
            "node " + choice.kind->name};
}

bool addChoice(Workspace& workspace, const NodeChoice& choice, std::optional<glm::dvec2> place,
               const GraphEditor::Attachment& attachment) {
    Result<Node> node = choice.make();
    if (!workspace.session.notices.check(node)) return false;
    workspace.graph.add(std::move(*node), place, attachment);
    return true;
}

void NodeSearch::open(std::optional<glm::dvec2> place, GraphEditor::Attachment attachment) {
    opening_ = true;
    place_ = place;
    attachment_ = std::move(attachment);
}

/// Only those that fit the wire that was dragged out, if one was.
void NodeSearch::listChoices(const GraphEditor& editor) {
    choices_ = nodeChoices(!editor.group().empty());
    std::erase_if(choices_, [&](const NodeChoice& choice) {
        if (!choice.file.empty()) return false;
        const Node node = Node::of("node", choice.name);
        if (!attachment_.from.empty())
            return std::ranges::none_of(socketsOf(node), [&](const auto& socket) {
                return fits(editor.typeOf(attachment_.from), socket.port.type);
            });
        if (!attachment_.to) return false;
        const Node& target = *findNode(editor.nodes(), attachment_.to->node);
        return choice.kind->outputs.empty() ||
               !fits(choice.kind->outputs[0].type,
                     socketsOf(target)[attachment_.to->socket].port.type);
    });
    std::vector<SearchPopup::Entry> entries(choices_.size());
    std::ranges::transform(choices_, entries.begin(), entryOf);
    popup_.open(std::move(entries));
}

bool NodeSearch::draw(Workspace& workspace) {
    if (std::exchange(opening_, false)) listChoices(workspace.graph);
    const std::optional<int> chosen =
        popup_.draw(std::bind_front(&Pictures::ofSample, &workspace.pictures));
    return chosen && addChoice(workspace, choices_[*chosen], place_, attachment_);
}

}  // namespace talus::ui
